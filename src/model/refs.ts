/** A reference is `owner/repo#123` in lower case, or `#123` where nothing names the repository. */
export interface IssueRef {
  repo: string | null;
  number: number;
}

export const REPO_NAME = /^\w[\w-]*\/(?!\.+$)[\w.-]+$/;

export function formatRef(repo: string | null | undefined, number: number | string): string {
  return `${repo?.toLowerCase() ?? ""}#${Number(number)}`;
}

export function parseRef(ref: string): IssueRef {
  const [repo, number] = ref.split("#");
  return { repo: repo || null, number: Number(number) };
}

export interface Mention {
  ref: string;
  index: number;
  length: number;
}

const ADDRESS =
  /https?:\/\/(?:www\.)?github\.com\/(\w[\w-]{0,38}\/\w[\w.-]{0,99})\/(?:issues|pull|discussions)\/(\d{1,7})\b/;
const SHORTHAND = /(?<![\w&/#.-])(\w[\w-]{0,38}\/\w[\w.-]{0,99})?#([1-9]\d{0,6})(?![\w-]|\.\d)/;
const MENTION = new RegExp(`${ADDRESS.source}|${SHORTHAND.source}`, "gi");

/** In "option #2" the number counts things in the note; it names no issue. */
const COUNTED_THING =
  /\b(options?|items?|steps?|questions?|examples?|cases?|points?|rules?|alternatives?|approach|proposals?|slides?|day|goal|number|part|meeting|scenario|problem|solution) $/i;

export function findMentions(text: string): Mention[] {
  if (!text.includes("#") && !text.includes("github.com")) return [];
  return [...text.matchAll(MENTION)].flatMap((match) => {
    const repo = match[1] ?? match[3];
    const number = match[2] ?? match[4] ?? "";
    const before = text.slice(Math.max(0, match.index - 15), match.index);
    if (!repo && number.length < 3 && COUNTED_THING.test(before)) return [];
    return [{ ref: formatRef(repo, number), index: match.index, length: match[0].length }];
  });
}

/** Gives a bare `#123` a repository: `ownRepo`, or else the only one that `all` names with that number. */
export function createQualifier(all: string[], ownRepo: string | undefined): (ref: string) => string {
  const named = Map.groupBy(
    all.map(parseRef).filter(({ repo }) => repo),
    ({ number }) => number,
  );
  return (ref) => {
    if (!ref.startsWith("#")) return ref;
    const { number } = parseRef(ref);
    const [only, other] = named.get(number) ?? [];
    return formatRef(ownRepo ?? (other ? undefined : only?.repo), number);
  };
}

/** In a field or flag that holds a reference, a bare number is one too. */
export function refsInField(text: string): string[] {
  return findMentions(/^\d+$/.test(text) ? `#${text}` : text).map(({ ref }) => ref);
}
