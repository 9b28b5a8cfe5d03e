import { guessLanguage, looksLikeCode } from "../code-shapes.ts";
import { escapeMarkdown, type Line, type MarkdownWriter } from "../writer.ts";
import { couldBeHeading, isCodeWord, isTitleCase } from "./titles.ts";

/** Text that kept its shape when it was pasted: blank lines between blocks, indented bullets and code. */

const BULLET = /^(\s*)([•◦▪‣·*+-]|\d{1,3}[.)])\s+(\S.*)$/;
const MIN_QUOTE_LENGTH = 30;

interface Chunk {
  kind: "item" | "code" | "text";
  lines: Line[];
}

export interface SpacedOptions {
  /** The depth of inferred headings; without it nothing is taken for a heading. */
  headingDepth?: number;
  /** The page's earlier text. A paragraph that repeats it is a quotation. */
  earlier?: string;
}

const indentOf = (text: string): number => text.length - text.trimStart().length;

function isCode(lines: Line[]): boolean {
  const filled = lines.filter(({ text }) => text.trim());
  return filled.filter(({ text }) => looksLikeCode(text)).length * 2 >= filled.length;
}

function toChunks(lines: Line[]): Chunk[] {
  const chunks: Chunk[] = [];
  let open: Chunk | undefined;
  for (const line of lines) {
    const inComment = open?.kind === "text" && open.lines[0]?.text.trimStart().startsWith("/*");
    if (!line.text) open = undefined;
    else if (BULLET.test(line.text) && !inComment) chunks.push((open = { kind: "item", lines: [line] }));
    else if (open) open.lines.push(line);
    else chunks.push((open = { kind: "text", lines: [line] }));
  }
  const merged: Chunk[] = [];
  for (const chunk of chunks) {
    if (chunk.kind === "text" && isCode(chunk.lines)) chunk.kind = "code";
    const previous = merged.at(-1);
    if (chunk.kind !== "code" || previous?.kind !== "code") merged.push(chunk);
    else {
      const gapStart = (previous.lines.at(-1)?.line ?? 0) + 1;
      for (let line = gapStart; line < (chunk.lines[0]?.line ?? 0); line++)
        previous.lines.push({ text: "", line });
      for (const line of chunk.lines) previous.lines.push(line);
    }
  }
  return merged;
}

function isHeading({ kind, lines }: Chunk, next: Chunk | undefined): boolean {
  const text = lines[0]?.text ?? "";
  if (kind !== "text" || lines.length > 1 || !next || indentOf(text) > 0 || !couldBeHeading(text))
    return false;
  if (/^\p{L}+(?: \p{L}+)?: /u.test(text) && next.kind === "text" && !isTitleCase(text)) return false;
  if (/#\d+$/.test(text) && text.includes(": ")) return false;
  const following = next.lines[0]?.text ?? "";
  if (isTitleCase(text) || /^#\d+$/.test(following) || /^\p{Extended_Pictographic}/u.test(text)) return true;
  const startsAsTitle = /^\p{Lu}/u.test(text) || isCodeWord(text.split(" ")[0] ?? "");
  return startsAsTitle && (next.kind === "item" || (next.kind === "text" && following.length > 60));
}

function writeItem({ lines }: Chunk, levels: { indent: number; pad: string }[], out: MarkdownWriter): void {
  const [, space = "", marker = "", text = ""] = BULLET.exec(lines[0]?.text ?? "") ?? [];
  while ((levels.at(-1)?.indent ?? -1) >= space.length) levels.pop();
  const outer = levels.at(-1)?.pad ?? "";
  const prefix = /\d/.test(marker) ? `${marker} ` : "- ";
  const pad = outer + " ".repeat(prefix.length);
  levels.push({ indent: space.length, pad });
  const content = text.replace(
    /^(\[[ xX]\] )?(.*)$/,
    (_, box = "", rest: string) => `${box}${escapeMarkdown(rest)}`,
  );
  out.block(
    lines.map((line, index) => ({
      text: index ? pad + escapeMarkdown(line.text.trim()) : outer + prefix + content,
      line: line.line,
    })),
  );
}

export function writeSpaced(
  lines: Line[],
  out: MarkdownWriter,
  { headingDepth, earlier }: SpacedOptions,
): void {
  const chunks = toChunks(lines);
  const levels: { indent: number; pad: string }[] = [];
  chunks.forEach((chunk, index) => {
    if (chunk.kind === "item") {
      if (chunks[index - 1]?.kind === "item") out.tighten();
      return writeItem(chunk, levels, out);
    }
    const indent = chunk.lines.reduce(
      (least, { text }) => (text ? Math.min(least, indentOf(text)) : least),
      Infinity,
    );
    while ((levels.at(-1)?.indent ?? -1) >= indent) levels.pop();
    const pad = levels.at(-1)?.pad ?? "";
    const [first] = chunk.lines;
    if (chunk.kind === "code") {
      const code = chunk.lines.map(({ text, line }) => ({ text: text.slice(indent), line }));
      out.code(code, guessLanguage(code.map(({ text }) => text).join("\n")), pad);
    } else if (first && headingDepth && isHeading(chunk, chunks[index + 1])) out.heading(headingDepth, first);
    else {
      const opening = first?.text.trim().slice(0, 2 * MIN_QUOTE_LENGTH) ?? "";
      const quote = opening.length >= MIN_QUOTE_LENGTH && earlier?.includes(opening) ? "> " : "";
      out.block(
        chunk.lines.map(({ text, line }) => ({ text: pad + quote + escapeMarkdown(text.trim()), line })),
      );
    }
  });
}
