import type { KnowledgeBase } from "../model/knowledge.ts";
import type { Project } from "../store/project.ts";
import { type SearchDocument, searchDocuments } from "./documents.ts";
import { excerptOf, type Piece } from "./excerpt.ts";
import { type Filter, matchesFilter } from "./filter.ts";
import { createMatcher, madeUpTokens, queryTerms, signOf, tokensOf } from "./terms.ts";

export interface Hit extends Pick<SearchDocument, "record" | "note" | "title"> {
  excerpt: Piece[];
}

const WEIGHTS = { title: 6, summary: 2.5, keywords: 1.5 };
/** A discussion of this many characters counts at face value; a longer one has more chances to match. */
const TYPICAL_LENGTH = 2500;

/** For each term, how strongly the document has it. */
function strengths(document: SearchDocument, matchers: ((word: string) => number)[]): number[] {
  const counts = (text: string): number[] => {
    const tokens = tokensOf(text);
    return matchers.map((matches) => tokens.reduce((sum, { term }) => sum + matches(term), 0));
  };
  const fields = Object.entries(WEIGHTS).map(([field, weight]) =>
    counts(document[field as keyof typeof WEIGHTS]).map((count) => weight * Math.min(1, count)),
  );
  const damping = 0.5 + document.text.length / TYPICAL_LENGTH;
  return counts(document.text).map((count, index) =>
    fields.reduce((sum, field) => sum + (field[index] ?? 0), (2 * count) / (count + damping)),
  );
}

function mayMatch({ title, summary, text, keywords }: SearchDocument, terms: string[]): boolean {
  const all = `${title} ${summary} ${text} ${keywords}`;
  const folded = all
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
  return terms.every((term) =>
    signOf(term) ? folded.includes(signOf(term)) : madeUpTokens(all).some((token) => token.term === term),
  );
}

/** Searches without an index, so that it needs no built site. Best first. */
export async function search(
  project: Project,
  knowledge: KnowledgeBase,
  query: string,
  filter: Filter,
  limit: number,
): Promise<{ hits: Hit[]; total: number }> {
  const terms = queryTerms(query);
  const matchers = terms.map(createMatcher);
  const isFiltered = Object.values(filter).some(Boolean);
  const found: { document: SearchDocument; score: number }[] = [];
  for await (const document of terms.length > 0 ? searchDocuments(project, knowledge) : []) {
    if (
      !(document.record ? matchesFilter(document.record, filter) : !isFiltered) ||
      !mayMatch(document, terms)
    )
      continue;
    const perTerm = strengths(document, matchers);
    const score = perTerm.reduce((sum, strength) => sum + strength, 0) / (1 + document.title.length / 400);
    if (perTerm.every(Boolean)) found.push({ document, score: document.record ? score : score / 2 });
  }
  const notesWithHits = new Set(
    found.flatMap(({ document }) => document.record?.passages.map(({ path }) => path) ?? []),
  );
  const ranked = found
    .filter(({ document }) => !notesWithHits.has(document.note?.path ?? ""))
    .sort((a, b) => b.score - a.score);
  const hits = ranked.slice(0, limit).map(({ document: { record, note, title, summary, text } }) => ({
    record,
    note,
    title,
    excerpt: excerptOf(`${summary} ${text}`.trim(), terms),
  }));
  return { hits, total: ranked.length };
}
