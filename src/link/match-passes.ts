import { distance } from "fastest-levenshtein";
import type { Likeness } from "../model/fingerprint.ts";
import { wordsOf } from "../model/text.ts";

/** What a record and a topic can be compared by. */
export interface Traits {
  note: string;
  anchor: string;
  /** Without case and punctuation. */
  title: string;
  date: string | null;
  refs: string[];
  outcome: string | undefined;
  fingerprint: string;
  /** Who found the topic. */
  reader: string;
}

export interface Pair extends Likeness {
  old: Traits;
  now: Traits & { parent: string };
  /** A person worked on the record. */
  personal: boolean;
  /** No other record or topic has the pass's key. */
  isAlone: boolean;
  /** The topic has the title of another record in its note, whose text is nowhere else. */
  isSpokenFor: boolean;
}

export interface Pass {
  /** Only a record and a topic with the same key are compared. */
  key(traits: Traits): string;
  accepts(pair: Pair): boolean;
  /** The pair must be clearly more alike than either is to any other with the key. */
  mustStandOut?: boolean;
}

export function plainTitle(title: string): string {
  return wordsOf(title).join(" ") || title;
}

export function unchangedKey(
  note: string,
  { date, anchor, fingerprint }: Pick<Traits, "date" | "anchor" | "fingerprint">,
): string {
  return `${note}\n${date} ${anchor} ${fingerprint}`;
}

const datesAgree = ({ old, now }: Pair): boolean => !old.date || !now.date || old.date === now.date;

const namesOtherIssues = ({ old, now }: Pair): boolean =>
  old.refs.length > 0 && now.refs.length > 0 && !old.refs.some((ref) => now.refs.includes(ref));

/** A typo was mended, or words were added. "Drop Node 18" and "Drop Node 20" are two subjects. */
function titlesAgree({ old, now }: Pair): boolean {
  const [shorter = [], longer = []] = [old, now]
    .map(({ title }) => title.split(" "))
    .sort((a, b) => a.length - b.length);
  const isNear = (a: string, b: string): boolean =>
    a === b || (!/\d/.test(a + b) && distance(a, b) <= Math.min(a.length, b.length) / 3);
  return shorter.every((word) => longer.some((other) => isNear(word, other)));
}

/**
 * Another reader divides the same text in other ways. Under a different title it has then found a part or a
 * neighbour of the old topic, unless the text is the very same.
 */
export function isOtherDivision(pair: Pair): boolean {
  const { old, now } = pair;
  if (old.reader === now.reader || old.title === now.title) return false;
  return now.parent === old.title || (!titlesAgree(pair) && old.fingerprint !== now.fingerprint);
}

function isReworded(pair: Pair): boolean {
  const { old, now, share, words } = pair;
  if (titlesAgree(pair) && (share >= 0.4 || old.fingerprint === now.fingerprint)) return true;
  const hasSameOutcome = old.outcome === now.outcome && wordsOf(old.outcome ?? "").length >= 8;
  if (namesOtherIssues(pair)) return share >= 0.9 && words >= 12;
  return (share === 1 && words >= 4) || (share >= 0.6 && words >= 8) || (share >= 0.25 && hasSameOutcome);
}

/**
 * From the surest sign that a record and a topic are the same thing to the least sure. A shared issue or
 * position is never enough: a wrong match gives one topic the id and the edits of another.
 */
export const PASSES: Pass[] = [
  {
    key: (traits) => unchangedKey(traits.note, traits),
    accepts: () => true,
  },
  // A note may have a heading twice, and then the anchors can swap.
  {
    key: ({ note, date, title, fingerprint }) => `${note}\n${date} ${title} ${fingerprint}`,
    accepts: () => true,
  },
  // The note was moved, or the topic to another note.
  {
    key: ({ title, fingerprint }) => `${title} ${fingerprint}`,
    accepts: (pair) => datesAgree(pair) || pair.words >= 4,
  },
  { key: ({ note, title }) => `${note}\n${title}`, accepts: ({ share }) => share >= 0.5, mustStandOut: true },
  // Only the heading changed.
  {
    key: ({ fingerprint }) => fingerprint,
    accepts: ({ words, isSpokenFor }) => words >= 8 && !isSpokenFor,
    mustStandOut: true,
  },
  {
    key: ({ title }) => title,
    accepts: (pair) => pair.words >= 5 && pair.share >= (datesAgree(pair) ? 0.5 : 0.75),
    mustStandOut: true,
  },
  // The discussion was rewritten under its heading. Under another date, that is another meeting.
  {
    key: ({ note, title }) => `${note}\n${title}`,
    accepts: (pair) => pair.isAlone && (datesAgree(pair) || pair.share >= 0.3),
  },
  {
    key: ({ note, date, title }) => `${note}\n${date} ${title}`,
    accepts: ({ isAlone, share }) => isAlone || share >= 0.3,
    mustStandOut: true,
  },
  { key: ({ note }) => note, accepts: isReworded, mustStandOut: true },
  // Reworded and moved at once.
  {
    key: ({ date }) => String(date),
    accepts: (pair) => pair.share >= 0.6 && pair.words >= 6 && isReworded(pair),
    mustStandOut: true,
  },
  // Without an edit nothing can be misplaced, and a new record would get much the same id.
  { key: ({ note, anchor }) => `${note}\n${anchor}`, accepts: (pair) => !pair.personal && datesAgree(pair) },
  { key: ({ date, title }) => `${date} ${title}`, accepts: ({ personal }) => !personal },
];
