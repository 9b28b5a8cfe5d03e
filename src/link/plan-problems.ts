import { isDeepStrictEqual } from "node:util";
import { problem, type Problem } from "../model/problem.ts";
import type { Extracted } from "../model/record.ts";
import { shorten } from "../model/text.ts";
import type { RecordFile } from "../store/record-file.ts";
import { type ExtractedRecord, isExtracted } from "./match.ts";
import type { Plan } from "./plan.ts";

const RUN_INGEST = "Run `minuted ingest`, and commit what it changes.";

function changedFields(old: Extracted, next: Extracted): string {
  const keys = Object.keys({ ...old, ...next }) as (keyof Extracted)[];
  const changed = keys.filter(
    (key) => key !== "fingerprint" && key !== "previous" && !isDeepStrictEqual(old[key], next[key]),
  );
  return changed.join(", ") || "discussion";
}

function withoutTopic(record: ExtractedRecord, plan: Plan, isKept: boolean): Problem {
  const { note, anchor, title } = record.data.extracted;
  const at = { path: record.path, line: record.keyLines.extracted ?? 1, related: [note] };
  const twin = [...plan.topics].find(
    ([, found]) => found.note.path === note && found.topic.anchor === anchor && found.topic.title === title,
  )?.[0];
  if (twin) {
    const message = `This record and ${twin} are for the same topic.`;
    return problem(
      "record/duplicate-id",
      { ...at, related: [note, twin] },
      message,
      "Move what people wrote into one of them, and delete the other.",
    );
  }
  const message = `The topic "${title}" is no longer in ${note}.`;
  if (!isKept) return problem("record/stale", at, message, RUN_INGEST);
  const fix =
    "Delete the record, or replace its extracted block with a title to keep it as a hand-written one.";
  return problem(
    "record/orphaned",
    at,
    `${message} The record is kept, because people added to it or link to it.`,
    fix,
  );
}

function changedUnderOverride({ id, path, data, keyLines }: ExtractedRecord): Problem[] {
  const { previous, outcome, note } = data.extracted;
  if (!previous || previous.override !== data.status) return [];
  const quote = (text: string | null | undefined): string =>
    text ? `"${shorten(text, 160)}"` : "no outcome";
  const message = `The note's outcome changed after a person set the status to ${data.status}.\nBefore: ${quote(previous.outcome)}\nNow:    ${quote(outcome)} (${data.extracted.status})`;
  const fix = `Keep the status: minuted set ${id} --status ${data.status}\nTake the note's: minuted set ${id} --confirm`;
  return [
    problem("record/outcome-changed", { path, line: keyLines.status ?? 1, related: [note] }, message, fix),
  ];
}

/** How the records differ from their notes. */
export function planProblems(plan: Plan, records: RecordFile[]): Problem[] {
  return [
    ...plan.create.map(({ found: { note, topic, copies }, path }) =>
      problem(
        "record/stale",
        { path: note.path, line: topic.line, related: [path, ...copies.map((copy) => copy.note.path)] },
        `The topic "${topic.title}" has no record.`,
        RUN_INGEST,
      ),
    ),
    ...plan.update.map(({ record, found: { note, topic, copies }, extracted }) => {
      const related = [record.path, record.data.extracted.note, ...copies.map((copy) => copy.note.path)];
      const message = `The record ${record.id} is out of date with this topic: ${changedFields(record.data.extracted, extracted)}.`;
      return problem("record/stale", { path: note.path, line: topic.line, related }, message, RUN_INGEST);
    }),
    ...plan.remove.map((record) => withoutTopic(record, plan, false)),
    ...plan.orphans.map((record) => withoutTopic(record, plan, true)),
    ...records.filter(isExtracted).flatMap(changedUnderOverride),
  ];
}
