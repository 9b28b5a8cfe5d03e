import type { Command } from "commander";
import { print } from "../src/report/terminal.ts";
import { init } from "../src/write/init.ts";
import { aRepo, define, type Rooted, rootOf } from "./shared.ts";

const NEXT = `
Next:
  minuted ingest <your notes>   copy them in and extract the records
  minuted serve                 browse the result

The workflows need minuted in this repository's package.json, and GitHub Pages set to "GitHub Actions".`;

export function register(program: Command): void {
  define(program, "init", "set up content, config and CI workflows; never overwrites a file", [
    "init",
    "init --pull my-org/my-repo",
  ])
    .option(
      "--pull <owner/repo>",
      "also add a workflow that pulls this repository's issues every week",
      aRepo,
    )
    .action((flags: Rooted & { pull?: string }) => {
      for (const { path, written } of init(rootOf(flags), flags.pull))
        print(`${written ? "wrote" : "kept "}  ${path}`);
      print(NEXT);
    });
}
