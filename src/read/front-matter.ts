const FRONT_MATTER = /^(\ufeff?---[ \t]*\r?\n)((?:[^]*?\n)??)(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/;

export interface FrontMatter {
  yaml: string;
  /** Offsets in the file's text. */
  yamlStart: number;
  bodyStart: number;
}

export function findFrontMatter(text: string): FrontMatter | undefined {
  const match = FRONT_MATTER.exec(text);
  return match
    ? { yaml: match[2] ?? "", yamlStart: match[1]?.length ?? 0, bodyStart: match[0].length }
    : undefined;
}

/** The text with empty lines in place of its front matter, so that line numbers hold. */
export function blankFrontMatter(text: string, { bodyStart }: FrontMatter): string {
  return text.slice(0, bodyStart).replace(/[^\n]+/g, "") + text.slice(bodyStart);
}
