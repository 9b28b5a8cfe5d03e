import type { Minutes } from "../readers/reader.ts";
import { type ScoreOf, titleForMark, titleForRemark } from "./adoption.ts";
import { evidentTitles } from "./evident-titles.ts";
import { hasStages, isEmpty, isRuledOut } from "./non-titles.ts";
import { ancestorsOf, type Entry } from "./outline.ts";
import { passagesOf } from "./passages.ts";

/** The scores from which a line is a title, and is one although it stands inside a topic. */
const TITLE_LIMITS = { taken: -10, nested: 60 };

/** By the entries' indexes. */
export interface Titles {
  starts: Set<number>;
  /** Those of them that are topics only if their text decides something. */
  tentative: Set<number>;
}

function scoresAsTitle(entry: Entry, scoreOf: ScoreOf): boolean {
  if (scoreOf(entry) < TITLE_LIMITS.taken) return false;
  const above = entry.block.kind === "heading" ? [] : ancestorsOf(entry);
  if (above.some(({ role, isBare }) => role === "outcome" && isBare)) return false;
  return (
    scoreOf(entry) >= TITLE_LIMITS.nested || above.every((outer) => scoreOf(outer) < TITLE_LIMITS.nested)
  );
}

/** The lines that score as titles or evidently are, and one for each conclusion that would be left out. */
export function chooseTitles(minutes: Minutes, scores: Map<number, number>): Titles {
  const { entries, rowTitles } = minutes;
  const scoreOf: ScoreOf = ({ index }) => scores.get(index) ?? -Infinity;
  const scored = new Set(
    entries.filter((entry) => rowTitles.has(entry.block) || scoresAsTitle(entry, scoreOf)),
  );
  const starts = new Set(
    [...scored, ...evidentTitles(entries, scored)].flatMap((entry) =>
      isRuledOut(entry, minutes) ? [] : entry.index,
    ),
  );
  for (const whole of entries.filter((entry) => hasStages(entry, entries) && !isRuledOut(entry, minutes))) {
    for (let inner = whole.index + 1; inner < whole.end; inner++) starts.delete(inner);
    starts.add(whole.index);
  }
  const left = new Set(entries);
  for (const [index, passage] of passagesOf(entries, starts)) {
    const title = entries[index] as Entry;
    if (isEmpty(title, passage)) starts.delete(index);
    else for (const entry of [title, ...passage]) left.delete(entry);
  }
  const indexes = (find: (entry: Entry) => Entry | undefined | false): Set<number> =>
    new Set([...left].flatMap((entry) => (find(entry) || undefined)?.index ?? []));
  const certain = starts.union(indexes((entry) => entry.isMark && titleForMark(entry, minutes, scoreOf)));
  const tentative = indexes(
    (entry) => entry.mayDecide && !entry.isMark && titleForRemark(entry, minutes, scoreOf),
  ).difference(certain);
  return { starts: certain.union(tentative), tentative };
}
