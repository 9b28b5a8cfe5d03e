import { setImmediate as nextTurn } from "node:timers/promises";
import { hashOf } from "../model/ids.ts";
import type { KnowledgeBase } from "../model/knowledge.ts";
import { Cache } from "../store/cache.ts";
import type { Project } from "../store/project.ts";
import { documentGroups, type Findable, type SearchDocument } from "./documents.ts";
import { createMatcher, signOf, tokensOf } from "./terms.ts";

/** Each term of a text once, after a space, with a `+` for every time that it comes again. */
type Tally = string;

interface Tallied {
  /** Null for a note. */
  id: string | null;
  length: number;
  tallies: Record<(typeof FIELDS)[number], Tally>;
}

export type WordIndex = (Findable & Tallied)[];

export const FIELDS = ["title", "summary", "keywords", "text"] as const;

function tallyOf(text: string): Tally {
  const counts = new Map<string, number>();
  for (const { term } of tokensOf(text)) counts.set(term, (counts.get(term) ?? 0) + 1);
  return Array.from(counts, ([term, count]) => ` ${term}${"+".repeat(count - 1)}`).join("");
}

function tallied({ record, title, summary, keywords, text }: SearchDocument): Tallied {
  return {
    id: record?.id ?? null,
    length: text.length,
    tallies: {
      title: tallyOf(title),
      summary: tallyOf(summary),
      keywords: tallyOf(keywords),
      text: tallyOf(text),
    },
  };
}

/** Only the notes that changed since the last search are split into words again. */
export async function loadWordIndex(project: Project, knowledge: KnowledgeBase): Promise<WordIndex> {
  const cache = new Cache<Tallied[]>(project, "words");
  const index: WordIndex = [];
  for (const { note, inputs, documents } of documentGroups(project, knowledge)) {
    const key = hashOf(inputs());
    let group = cache.get(key);
    if (!group) {
      cache.set(key, (group = (await documents()).map(tallied)));
      // A server has other questions to answer meanwhile.
      await nextTurn();
    }
    for (const entry of group)
      index.push(
        entry.id === null ? { ...entry, note } : { ...entry, record: knowledge.records.get(entry.id) },
      );
  }
  cache.save();
  return index;
}

export interface Counter {
  /** A quick look, which may say yes wrongly but never no. */
  mayBeIn(tally: Tally): boolean;
  countIn(tally: Tally): number;
}

export function createCounter(term: string): Counter {
  const [matches, sign] = [createMatcher(term), signOf(term) || term];
  const words = new RegExp(` (${RegExp.escape(sign)}[^ +]*)(\\+*)`, "g");
  const weights = new Map<string, number>();
  return {
    mayBeIn: (tally) => tally.includes(sign),
    countIn(tally) {
      let count = 0;
      for (let found; (found = words.exec(tally));) {
        const [, word = "", repeats = ""] = found;
        if (!weights.has(word)) weights.set(word, matches(word));
        count += (weights.get(word) ?? 0) * (1 + repeats.length);
      }
      return count;
    },
  };
}
