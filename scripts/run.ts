import type { Command } from "commander";
import { Checker } from "../src/check/running/checker.ts";
import { judge } from "../src/check/verdicts/judge-example.ts";
import { loadKnowledge } from "../src/link/knowledge.ts";
import { exampleNamed } from "../src/link/lookup.ts";
import type { Result } from "../src/model/result.ts";
import { formatProblems } from "../src/report/problems.ts";
import { inert, print, remark, showProgress } from "../src/report/terminal.ts";
import { openProject } from "../src/store/project.ts";
import { define, type Rooted, rootOf, typedIn } from "./shared.ts";

export function register(program: Command): void {
  const examples = [
    "run 2023-01-18-json-stringify-1",
    "run content/examples/retry.ts",
    "run content/notes/2024-05-02.md:41",
  ];
  define(program, "run <example>", "run one example, by id or file, in the sandbox", examples).action(
    async (name: string, flags: Rooted) => {
      const project = openProject(rootOf(flags));
      const example = {
        ...exampleNamed(project, await loadKnowledge(project, showProgress), name, typedIn()),
        marked: true,
      };
      await using checker = new Checker(project, showProgress);
      const [result] = (await checker.evaluate([example], { run: "always" })) as [Result];
      print(inert(result.run?.output.join("\n") ?? ""));
      const { problems } = judge(example, result);
      remark(await formatProblems(project, problems));
      if (result.run?.output.length === 0 && problems.length === 0)
        remark("The example ran, and printed nothing.");
      if (problems.length > 0) process.exitCode = 1;
    },
  );
}
