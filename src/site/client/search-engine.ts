import { createMatcher, droppableTerms, NEAR_MATCH_FACTOR, tokensOf } from "../../search/terms.ts";
import { END_OF_TEXT } from "../search-format.ts";
import { base } from "./dom.ts";

interface Fragment {
  raw_url: string;
  raw_content: string;
  meta: { title?: string };
  filters: Record<string, string[] | undefined>;
}

interface Result {
  id: string;
  score: number;
  data(): Promise<Fragment>;
}

interface Pagefind {
  options(options: object): Promise<void>;
  search(query: string, options: object): Promise<{ results: Result[] }>;
}

export interface Found {
  href: string;
  title: string;
  status: string;
  date: string | undefined;
  text: string;
  /** The one word of the query that it does not have. */
  lacks: string | undefined;
}

let loading: Promise<Pagefind> | undefined;

async function load(): Promise<Pagefind> {
  const pagefind = (await import(`${base}/pagefind/pagefind.js`)) as Pagefind;
  // The worker would be a second copy of the script to fetch before the first result.
  await pagefind.options({
    basePath: `${base}/pagefind/`,
    noWorker: true,
    ranking: { pageLength: 0.5, termSimilarity: 4 },
  });
  return pagefind;
}

async function ask(terms: string[], filters: Record<string, string> = {}): Promise<Result[]> {
  return (await (await (loading ??= load())).search(terms.join(" "), { filters })).results;
}

/** When no page has a word, Pagefind falls back on a shorter one. This finds it out. */
function lacking({ raw_content: content }: Fragment, terms: string[]): string[] {
  const words = [...new Set(tokensOf(content).map(({ term }) => term))];
  return terms.filter((term) => !words.some(createMatcher(term)));
}

async function isRealMatch(results: Result[], terms: string[]): Promise<boolean> {
  for (const result of results.slice(0, 3)) if (lacking(await result.data(), terms).length === 0) return true;
  return false;
}

async function rank(terms: string[], filters: Record<string, string>): Promise<Result[]> {
  const full = await ask(terms, filters);
  const hasFullMatch = await isRealMatch(full, terms);
  // A word that occurs nowhere finds nothing.
  for (const term of hasFullMatch ? [] : terms)
    if (!(await isRealMatch(await ask([term]), [term]))) return [];
  const ranked = new Map(hasFullMatch ? full.map((result) => [result.id, result]) : []);
  for (const dropped of droppableTerms(terms, hasFullMatch)) {
    for (const result of await ask(
      terms.filter((term) => term !== dropped),
      filters,
    )) {
      if (!ranked.has(result.id))
        ranked.set(result.id, { ...result, score: result.score * NEAR_MATCH_FACTOR });
    }
  }
  return [...ranked.values()].sort((a, b) => b.score - a.score);
}

/** The matching pages, best first. Each is fetched when it is asked for, and is undefined if it is no real match. */
export async function searchSite(
  terms: string[],
  filters: Record<string, string>,
): Promise<(() => Promise<Found | undefined>)[]> {
  return (await rank(terms, filters)).map((result) => async () => {
    const fragment = await result.data();
    const [lacks, ...others] = lacking(fragment, terms);
    if (others.length > 0 || (lacks && !droppableTerms(terms, false).includes(lacks))) return undefined;
    const { raw_url: path, meta, filters: facts, raw_content: content } = fragment;
    const text = (content.split(END_OF_TEXT)[0] ?? "").replaceAll("&lt;", "<").replaceAll("&gt;", ">").trim();
    return {
      href: base + encodeURI(path),
      title: meta.title ?? path,
      status: facts.status?.[0] ?? "note",
      date: facts.date?.[0],
      text,
      lacks,
    };
  });
}
