import { readFileSync } from "node:fs";
import { baselineChanges } from "../check/baseline-changes.ts";
import type { Checker } from "../check/checker.ts";
import { linkContent } from "../link/knowledge.ts";
import { type Plan, planRecords } from "../link/plan.ts";
import type { KnowledgeBase } from "../model/knowledge.ts";
import { type Problem, settle } from "../model/problem.ts";
import { type Progress, silently } from "../model/progress.ts";
import { applyChanges, type FileChange } from "../store/changes.ts";
import { loadContent } from "../store/content.ts";
import { readIfPresent, removeTemporaryFiles } from "../store/files.ts";
import { withLock } from "../store/lock.ts";
import { absolutePath, type Project } from "../store/project.ts";
import { loadRecords } from "../store/records.ts";
import { currentBaselines } from "./baselines.ts";
import { planCopies } from "./incoming.ts";

export interface IngestOptions {
  /** Files and folders to copy into the notes first. */
  paths?: string[];
  /** Work out the changes, and make none. */
  dryRun?: boolean;
}

export interface Ingested {
  knowledge: KnowledgeBase;
  /** The files that were written or removed, or would be. */
  changes: { path: string; action: "add" | "update" | "remove" }[];
  problems: Problem[];
}

async function recordChanges(project: Project, { create, update, remove }: Plan): Promise<FileChange[]> {
  if (create.length + update.length + remove.length === 0) return [];
  const { newRecordText, withExtracted } = await import("../store/record-edit.ts");
  const removed = new Map(remove.map(({ path, hash }) => [path, hash]));
  const changes = new Map<string, FileChange>(
    [...removed].map(([path, from]) => [path, { path, from, content: undefined }]),
  );
  for (const { path, extracted } of create)
    changes.set(path, { path, from: removed.get(path), content: newRecordText({ extracted }) });
  for (const {
    record: { path, hash, data },
    extracted,
  } of update) {
    const text = readIfPresent(absolutePath(project, path))?.toString() ?? "";
    changes.set(path, { path, from: hash, content: withExtracted(text, data.extracted, extracted) });
  }
  return [...changes.values()];
}

async function bringUpToDate(
  project: Project,
  checker: Checker,
  { paths = [], dryRun }: IngestOptions,
  progress: Progress,
): Promise<Ingested> {
  const { incoming, problems } = planCopies(project, paths);
  const changes: Ingested["changes"] = [];
  const make = (planned: FileChange[]): void => {
    const failures = dryRun ? [] : applyChanges(project, planned);
    const failed = new Set(failures.map(({ path }) => path));
    problems.push(...failures);
    for (const { path, from, content } of planned) {
      if (content === undefined ? failed.size === 0 : !failed.has(path))
        changes.push({ path, action: content === undefined ? "remove" : from ? "update" : "add" });
    }
  };
  for (const { path, file } of incoming) make([{ path, from: undefined, content: readFileSync(file) }]);
  const content = await loadContent(project, progress, dryRun ? { incoming } : {});
  let plan = planRecords(content);
  const ofRecords = await recordChanges(project, plan);
  make(ofRecords);
  if (ofRecords.length > 0 && !dryRun) {
    content.records = (await loadRecords(project, progress)).records;
    plan = planRecords(content);
  }
  const knowledge = linkContent(content, project.config, plan);
  const missing = [...knowledge.examples.values()].filter(({ baseline }) => !baseline);
  const fresh = new Map(await currentBaselines(missing, checker));
  make(baselineChanges(content, knowledge.examples.values(), fresh));
  for (const [example, baseline] of fresh) example.baseline = baseline;
  const remaining = knowledge.problems.filter(({ rule }) => !dryRun || rule !== "record/stale");
  return { knowledge, changes, problems: settle([...problems, ...remaining], project.config.rules) };
}

/** Brings records and baselines up to date with the notes. */
export function ingestWith(
  project: Project,
  checker: Checker,
  options: IngestOptions = {},
  progress: Progress = silently,
): Promise<Ingested> {
  if (options.dryRun) return bringUpToDate({ ...project, cache: false }, checker, options, progress);
  return withLock(project.root, () => {
    removeTemporaryFiles(absolutePath(project, "content"));
    return bringUpToDate(project, checker, options, progress);
  });
}
