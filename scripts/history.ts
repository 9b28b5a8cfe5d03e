import type { Command } from "commander";
import { Checker } from "../src/check/running/checker.ts";
import { releasesBetween } from "../src/check/compilers/releases.ts";
import { sweep } from "../src/check/history/sweep.ts";
import { loadKnowledge } from "../src/link/knowledge.ts";
import { exampleNamed } from "../src/link/lookup.ts";
import { UsageError } from "../src/model/errors.ts";
import { counted } from "../src/model/text.ts";
import { formatSweep } from "../src/report/history.ts";
import { formatProblems } from "../src/report/problems.ts";
import { print, printJson, remark, showProgress } from "../src/report/terminal.ts";
import { openProject } from "../src/store/project.ts";
import { saveHistories } from "../src/write/baselines.ts";
import { define, failOnErrors, type Rooted, rootOf, typedIn } from "./shared.ts";

interface Flags extends Rooted {
  from?: string;
  to?: string;
  all?: boolean;
  save?: boolean;
  json?: boolean;
}

async function history(name: string | undefined, flags: Flags): Promise<void> {
  if (!name === !flags.all) throw new UsageError("Name one example, by id or file, or give --all.");
  const project = openProject(rootOf(flags));
  const releases = releasesBetween(flags.from, flags.to);
  const knowledge = await loadKnowledge(project, showProgress);
  const examples = name
    ? [exampleNamed(project, knowledge, name, typedIn())]
    : [...knowledge.examples.values()];
  if (flags.save && examples.some(({ id }) => !knowledge.examples.has(id))) {
    throw new UsageError(
      `${name} is not in the knowledge base, so it has no baseline to save to. Move it to content/examples.`,
    );
  }
  await using checker = new Checker(project, showProgress);
  const sweeps = await sweep(examples, releases, checker, showProgress);
  for (const { example, failed } of sweeps)
    for (const { compiler, failure } of failed)
      remark(`TypeScript ${compiler} ${failure} on ${example.id}, and is left out.`);
  const reports = sweeps.map(({ example, history: { changes, to } }) => ({ id: example.id, changes, to }));
  if (flags.json) printJson(flags.all ? reports : reports[0]);
  else print(sweeps.map(formatSweep).join("\n"));
  if (!flags.save) return;
  const { files, problems } = await saveHistories(
    project,
    checker,
    new Map(sweeps.map((one) => [one.example.hash, one.history])),
  );
  remark(`${await formatProblems(project, problems)}${counted(files, "baseline file")} updated.`);
  failOnErrors(problems);
}

export function register(program: Command): void {
  const examples = [
    "history 2023-01-18-comparison-operators-1",
    "history scratch.ts --from 4.0 --json",
    "history --all --save",
  ];
  define(
    program,
    "history [example]",
    "show where an example's result changed across TypeScript releases",
    examples,
  )
    .option("--from <X.Y>", "the first release (default: the oldest)")
    .option("--to <X.Y>", "the last release (default: the newest)")
    .option("--all", "every example")
    .option("--save", "keep the result in the baselines, for the site")
    .option("--json", "print JSON")
    .action(history);
}
