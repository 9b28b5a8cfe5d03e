import type { Command } from "commander";
import { loadKnowledge } from "../src/link/knowledge.ts";
import { formatHits, hitToJson } from "../src/report/records.ts";
import { inertLine, print, printJson, remark, showProgress } from "../src/report/terminal.ts";
import type { Filter } from "../src/search/filter.ts";
import { search } from "../src/search/search.ts";
import { openProject } from "../src/store/project.ts";
import { define, matching, type Rooted, rootOf, withFilters } from "./shared.ts";

export function register(program: Command): void {
  const examples = [
    "search catch variables",
    "search 'never[]' --status open",
    "search --json -- --moduleDetection",
  ];
  withFilters(define(program, "search <words...>", "search records and notes", examples))
    .option("--limit <count>", "how many results to show", matching(/^[1-9]\d*$/, "a positive number"), "10")
    .option("--json", "print JSON")
    .action(
      async (
        words: string[],
        { root, limit, json, ...filter }: Rooted & Filter & { limit: string; json?: boolean },
      ) => {
        const project = openProject(rootOf({ root }));
        const { hits, total } = await search(
          project,
          await loadKnowledge(project, showProgress),
          words.join(" "),
          filter,
          Number(limit),
        );
        if (json) return printJson(hits.map(hitToJson));
        print(formatHits(hits));
        if (total === 0) remark(`Nothing matches "${inertLine(words.join(" "))}".`);
        if (total > hits.length) remark(`${hits.length} of ${total} results. --limit shows more.`);
      },
    );
}
