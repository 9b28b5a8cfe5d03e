import { type DecisionRecord, pick } from "../model/knowledge.ts";

type Records = Map<string, DecisionRecord>;

/** A record that was replaced is `superseded` by now, unless a person has said otherwise. */
const isStanding = ({ status }: DecisionRecord): boolean => status === "accepted";

/** All that replaced a record, directly or in turn. `passes` says which of them to look beyond. */
export function successorsOf(
  record: DecisionRecord,
  records: Records,
  passes: (successor: DecisionRecord) => boolean = () => true,
): DecisionRecord[] {
  // A set visits what is added to it on the way, and only once, so a circle ends.
  const reached = new Set([record]);
  for (const one of reached) {
    if (one.status !== "superseded" || (one !== record && !passes(one))) continue;
    for (const next of pick(records, one.supersededBy)) reached.add(next);
  }
  return [...reached].slice(1);
}

/** The standing decisions that a comment naming this record ties its file to. */
export function standingFor(record: DecisionRecord, records: Records): DecisionRecord[] {
  return [record, ...successorsOf(record, records)].filter(isStanding);
}

/** The standing decisions that this record's patterns apply to. A successor with patterns of its own takes none. */
export function holdersOfPatterns(record: DecisionRecord, records: Records): DecisionRecord[] {
  const hasNone = ({ governs }: DecisionRecord): boolean => governs.length === 0;
  return [record, ...successorsOf(record, records, hasNone).filter(hasNone)].filter(isStanding);
}
