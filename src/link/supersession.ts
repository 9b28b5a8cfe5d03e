import type { DecisionRecord } from "../model/knowledge.ts";
import { recordPath } from "../model/layout.ts";
import { didYouMean } from "../model/nearest.ts";
import { problem, type Problem } from "../model/problem.ts";
import type { RecordFile } from "../store/record-file.ts";
import { createAdrFinder } from "./adr-finder.ts";

type Records = Map<string, DecisionRecord>;

function findCycles(records: Records, files: Map<string, RecordFile>): Problem[] {
  const problems: Problem[] = [];
  const finished = new Set<string>();
  const visit = (id: string, trail: string[]): void => {
    if (finished.has(id)) return;
    if (trail.includes(id)) {
      const cycle = trail.slice(trail.indexOf(id));
      const members = cycle.flatMap((member) => files.get(member) ?? []);
      const file = members.find(({ keyLines }) => keyLines.supersedes) ?? members[0];
      const related = cycle.flatMap((member) => [
        files.get(member)?.path ?? "",
        records.get(member)?.source.path ?? "",
      ]);
      const at = { path: file?.path ?? "", line: file?.keyLines.supersedes ?? 1, related };
      problems.push(
        problem(
          "link/cycle",
          at,
          `These records supersede each other in a circle: ${[...cycle, id].join(" → ")}.`,
          "Remove the link that points from an older record to a newer one.",
        ),
      );
      return;
    }
    for (const older of records.get(id)?.supersedes ?? []) visit(older, [...trail, id]);
    finished.add(id);
  };
  for (const id of records.keys()) visit(id, []);
  return problems;
}

/** Fills in `supersedes` and `supersededBy`, and marks what was replaced. `knownIds` includes invalid records. */
export function linkSupersession(
  records: Records,
  files: Map<string, RecordFile>,
  knownIds: string[],
): Problem[] {
  const problems: Problem[] = [];
  const replaced: DecisionRecord[] = [];
  // Few records name another, and most teams' none.
  let finder: ReturnType<typeof createAdrFinder> | undefined;
  const findAdr = (target: string, from: DecisionRecord): DecisionRecord | undefined =>
    (finder ??= createAdrFinder(
      [...records.values()],
      ({ id }) => !!files.get(id)?.data?.extracted?.rule?.startsWith("adr/"),
    ))(target, from);
  const link = (newer: DecisionRecord, older: DecisionRecord, takesEffect: boolean): void => {
    if (!newer.supersedes.includes(older.id)) newer.supersedes.push(older.id);
    if (!takesEffect || older.supersededBy.includes(newer.id)) return;
    older.supersededBy.push(newer.id);
    replaced.push(older);
  };
  for (const record of records.values()) {
    const { data, keyLines } = files.get(record.id) as RecordFile;
    for (const id of data?.supersedes ?? []) {
      const older = records.get(id);
      if (older) link(record, older, record.status !== "rejected");
      else if (!knownIds.includes(id)) {
        const at = { path: record.path, line: keyLines.supersedes ?? 1, mark: id, related: [recordPath(id)] };
        problems.push(
          problem(
            "link/missing-record",
            at,
            `"supersedes" names ${id}, but there is no such record.`,
            `${didYouMean(id, knownIds)}\`minuted list\` shows the ids.`,
          ),
        );
      }
    }
    for (const direction of ["supersedes", "supersededBy"] as const) {
      for (const target of data?.extracted?.[direction] ?? []) {
        const other = findAdr(target, record);
        if (other === record) continue;
        // A proposal replaces nothing until it is accepted.
        if (other && direction === "supersedes")
          link(record, other, ["accepted", "superseded"].includes(record.status));
        else if (other) link(other, record, true);
        else {
          const message = `The note says that it ${direction === "supersedes" ? "supersedes" : "is superseded by"} ${target}, which is not among the notes.`;
          problems.push(
            problem(
              "link/missing-note",
              { ...record.source, related: [target] },
              message,
              "Add that file, or correct the link.",
            ),
          );
        }
      }
    }
  }
  for (const record of replaced) {
    // A person's correction stands. Confirming that a record was accepted does not keep it from being replaced.
    if (record.review !== "overridden") record.status = "superseded";
  }
  return [...problems, ...findCycles(records, files)];
}
