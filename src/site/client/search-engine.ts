import { createMatcher, tokensOf } from "../../search/terms.ts";
import { END_OF_TEXT } from "../search-format.ts";
import { base } from "./dom.ts";

interface Fragment {
  url: string;
  raw_url: string;
  raw_content: string;
  meta: { title?: string };
  filters: Record<string, string[] | undefined>;
}

interface Pagefind {
  options(options: object): Promise<void>;
  search(query: string, options: object): Promise<{ results: { data(): Promise<Fragment> }[] }>;
}

export interface Found {
  href: string;
  title: string;
  status: string;
  date: string | undefined;
  text: string;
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

const unescape = (text: string): string =>
  text.replace(/&(lt|gt);/g, (_, name) => (name === "lt" ? "<" : ">"));

/** When no page has a word, Pagefind falls back on a shorter one. This finds it out. */
function hasAll(fragment: Fragment, terms: string[]): boolean {
  const words = [...new Set(tokensOf(fragment.raw_content).map(({ term }) => term))];
  return terms.map(createMatcher).every((matches) => words.some(matches));
}

/** The matching pages, best first. Each is fetched when it is asked for, and is undefined if it is no real match. */
export async function searchSite(
  terms: string[],
  filters: Record<string, string>,
): Promise<(() => Promise<Found | undefined>)[]> {
  const { results } = await (await (loading ??= load())).search(terms.join(" "), { filters });
  return results.map((result) => async () => {
    const fragment = await result.data();
    if (!hasAll(fragment, terms)) return undefined;
    const { raw_url: path, meta, filters: facts, raw_content: content } = fragment;
    const text = unescape(content.split(END_OF_TEXT)[0] ?? "").trim();
    return {
      href: base + encodeURI(path),
      title: meta.title ?? path,
      status: facts.status?.[0] ?? "note",
      date: facts.date?.[0],
      text,
    };
  });
}
