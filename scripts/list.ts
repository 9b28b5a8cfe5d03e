import { type Command, Option } from "commander";
import { governingPath } from "../src/code/governing.ts";
import { WorkTree } from "../src/code/work-tree.ts";
import { loadKnowledge } from "../src/link/knowledge.ts";
import type { DecisionRecord, KnowledgeBase } from "../src/model/knowledge.ts";
import { toListed } from "../src/model/listed.ts";
import { counted } from "../src/model/text.ts";
import { formatGoverning } from "../src/report/governing.ts";
import { formatForReview, formatRecords, toCsv } from "../src/report/records.ts";
import { inertLine, print, printJson, remark, showProgress } from "../src/report/terminal.ts";
import { type Filter, inReviewOrder, matchesFilter } from "../src/search/filter.ts";
import { openProject, type Project } from "../src/store/project.ts";
import { define, type Rooted, rootOf, typedIn, withFilters } from "./shared.ts";

function askGoverning(
  project: Project,
  knowledge: KnowledgeBase,
  typed: string,
  filter: Filter,
): { records: DecisionRecord[]; text: string; none?: string } {
  const tree = new WorkTree(project.root);
  const path = tree.pathOf(typed, [typedIn(), tree.top, project.root]);
  const all = governingPath(project, knowledge, tree, path);
  const found = all.filter(({ record }) => matchesFilter(record, filter));
  return {
    records: found.map(({ record }) => record),
    text: formatGoverning(found, project.config, tree),
    none: all.length === 0 ? `No standing decision governs ${inertLine(path)}.` : undefined,
  };
}

export function register(program: Command): void {
  const examples = [
    "list --status open --year 2023",
    "list --review",
    "list --governing src/api/client.ts",
    "list --tag enums --csv > enums.csv",
  ];
  withFilters(define(program, "list", "list records, newest first", examples))
    .option("--review", "only doubtful statuses, the likeliest to be wrong first, with their evidence")
    .option("--governing <path>", "only the standing decisions that govern this file or folder")
    .option("--json", "print JSON")
    .addOption(new Option("--csv", "print CSV for a spreadsheet").conflicts("json"))
    .action(async (flags: Rooted & Filter & { json?: boolean; csv?: boolean; governing?: string }) => {
      const project = openProject(rootOf(flags));
      const knowledge = await loadKnowledge(project, showProgress);
      const governing =
        flags.governing === undefined ? undefined : askGoverning(project, knowledge, flags.governing, flags);
      const matching =
        governing?.records ??
        [...knowledge.records.values()].filter((record) => matchesFilter(record, flags));
      const records = flags.review ? inReviewOrder(matching) : matching;
      if (flags.json) printJson(records.map(toListed));
      else if (flags.csv) process.stdout.write(toCsv(records));
      else if (records.length === 0) remark(governing?.none ?? "No records match.");
      else if (governing && !flags.review) print(governing.text);
      else
        print(
          flags.review
            ? `${formatForReview(records)}\nSettle each with: minuted set <id> --confirm, or --status <status>`
            : formatRecords(records),
        );
      const behind = knowledge.problems.filter(
        ({ rule }) => rule === "record/stale" || rule === "record/invalid",
      ).length;
      if (knowledge.readByOldReader.size > 0)
        remark("An older Minuted made these records. Run `minuted ingest`.");
      else if (behind > 0)
        remark(`${counted(behind, "record")} out of date or invalid. Run \`minuted ingest\`.`);
    });
}
