import type { DecisionRecord, LinkedNote } from "../model/knowledge.ts";
import type { Place } from "../model/problem.ts";
import { parseRef } from "../model/refs.ts";

/** The site's paths, without the base. Other people link to these, so they do not change. */
export const paths = {
  record: (id: string): string => `/decisions/${id}/`,
  note: ({ slug }: Pick<LinkedNote, "slug">): string => `/notes/${slug}/`,
  thread: (id: string): string => `/threads/${id}/`,
  example: (id: string): string => `/examples/${id}/`,
  issue(ref: string): string {
    const { repo, number } = parseRef(ref);
    return `/issues/${repo ? `${repo}/` : ""}${number}/`;
  },
  /** No id or slug has a tilde. */
  page: (list: string, number: number): string => (number > 1 ? `/${list}/page~${number}/` : `/${list}/`),
};

const PAGE_SIZES = { decisions: 100, notes: 40, examples: 100 };

export type List = keyof typeof PAGE_SIZES;

export function pageCount(list: List, items: number): number {
  return Math.max(1, Math.ceil(items / PAGE_SIZES[list]));
}

/** The page number in the last part of an address; undefined if it names something else. */
export function pageNumber(rest: string | undefined): number | undefined {
  return rest ? Number(/^page~(\d+)$/.exec(rest)?.[1]) || undefined : 1;
}

export function slicePage<T>(list: List, items: T[], number: number): T[] {
  return items.slice((number - 1) * PAGE_SIZES[list], number * PAGE_SIZES[list]);
}

export const lineAnchor = ({ line }: Pick<Place, "line">): string => `L${line}`;

/** Ids of the layout start with a capital, which no heading's anchor does. */
export const exampleAnchor = (id: string): string => `Example-${id}`;

export function githubAddress(ref: string): string | undefined {
  const { repo, number } = parseRef(ref);
  return repo ? `https://github.com/${repo}/issues/${number}` : undefined;
}

/** What the "source" filter groups by: a note's top folder. */
export function sourceOf({ passages }: DecisionRecord): string {
  const path = passages[0]?.path;
  if (!path) return "hand-written";
  const folders = path
    .replace(/^content\/notes\//, "")
    .split("/")
    .slice(0, -1);
  return (
    (folders[0] === "github" || !path.startsWith("content/") ? folders.slice(0, 3).join("/") : folders[0]) ||
    "notes"
  );
}
