import type { Command } from "commander";
import { UsageError } from "../src/model/errors.ts";
import { inertLine, print, remark } from "../src/report/terminal.ts";
import { init } from "../src/write/init.ts";
import { aRepo, define, repeatable, type Rooted, rootOf } from "./shared.ts";

const NEXT = `
Next:
  npx minuted ingest <your notes>   copy them in and extract the records
  npx minuted serve                 browse the result

The workflows need minuted in this repository's package.json, and GitHub Pages set to "GitHub Actions".`;

export function register(program: Command): void {
  define(program, "init", "set up content, config and CI workflows; never overwrites a file", [
    "init",
    'init --pull my-org/my-repo --label "Design Notes"',
  ])
    .option(
      "--pull <owner/repo>",
      "also add a workflow that pulls this repository's issues every week",
      aRepo,
    )
    .option("--label <label>", "with --pull: only those with all of these labels", repeatable)
    .action((flags: Rooted & { pull?: string; label?: string[] }) => {
      const { pull: repo, label: labels = [] } = flags;
      if (flags.label && !repo)
        throw new UsageError("--label says which issues to pull. Add --pull owner/repo.");
      if (flags.label && labels.length === 0)
        throw new UsageError("--label is empty. Name a label, or leave it out to pull every issue.");
      const { files, differing, branch } = init(rootOf(flags), repo ? { repo, labels } : undefined);
      for (const { path, written } of files) print(`${written ? "wrote" : "kept "}  ${path}`);
      for (const path of differing)
        remark(
          `${path} is not what init would write for this folder. To replace it, delete it and run init again.`,
        );
      print(NEXT);
      if (files.some(({ path, written }) => written && path.endsWith("minuted-publish.yml")))
        print(
          `The site is published from the branch "${inertLine(branch)}". To change that, edit minuted-publish.yml.`,
        );
    });
}
