import { looksLikeCode } from "../code-shapes.ts";
import type { Line } from "../writer.ts";
import { couldBeHeading, isCodeWord, isTitleCase } from "./titles.ts";

/** Tells the bullets, code, headings and paragraphs of plain text apart. */

export const BULLET = /^(\s*)([•◦▪‣·*+-]|\d{1,3}[.)])\s+(\S.*)$/;

export interface Chunk {
  kind: "item" | "code" | "text" | "heading";
  lines: Line[];
}

export const indentOf = (text: string): number => text.length - text.trimStart().length;

function isCode(lines: Line[]): boolean {
  const filled = lines.filter(({ text }) => text.trim());
  return filled.filter(({ text }) => looksLikeCode(text)).length * 2 >= filled.length;
}

export function toChunks(lines: Line[]): Chunk[] {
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

export function isHeading({ kind, lines }: Chunk, next: Chunk | undefined): boolean {
  const text = lines[0]?.text ?? "";
  if (kind === "heading") return true;
  if (kind !== "text" || lines.length > 1 || !next || indentOf(text) > 0 || !couldBeHeading(text))
    return false;
  if (/^\p{L}+(?: \p{L}+)?: /u.test(text) && next.kind === "text" && !isTitleCase(text)) return false;
  if (/#\d+$/.test(text) && text.includes(": ")) return false;
  // A field with a list of values, such as "Present: Ada, Bo".
  if (/^\p{L}+(?: \p{L}+)?: [^,]+, /u.test(text)) return false;
  const following = next.lines[0]?.text ?? "";
  if (isTitleCase(text) || /^#\d+$/.test(following) || /^\p{Extended_Pictographic}/u.test(text)) return true;
  const startsAsTitle = /^\p{Lu}/u.test(text) || isCodeWord(text.split(" ")[0] ?? "");
  return startsAsTitle && (next.kind === "item" || (next.kind === "text" && following.length > 60));
}

/** A numbered line that stands after a blank one, over text that is not indented, as in typed minutes. */
function isNumberedHeading(
  { lines: [first, second] }: Chunk,
  previous: Chunk | undefined,
  next: Chunk | undefined,
): boolean {
  const title = /^\d{1,2}[.)] +(\p{Lu}.*)$/u.exec(first?.text ?? "")?.[1];
  const standsApart = previous?.lines.at(-1)?.line !== (first?.line ?? 0) - 1;
  const below = second ?? (next?.kind === "text" ? next.lines[0] : undefined);
  return (
    !!title && standsApart && couldBeHeading(title.replace(/\?$/, "")) && /^\p{Lu}/u.test(below?.text ?? "")
  );
}

export function splitNumberedHeadings(chunks: Chunk[]): Chunk[] {
  return chunks.flatMap((chunk, index): Chunk[] => {
    if (chunk.kind !== "item" || !isNumberedHeading(chunk, chunks[index - 1], chunks[index + 1]))
      return [chunk];
    const heading: Chunk = { kind: "heading", lines: chunk.lines.slice(0, 1) };
    return chunk.lines.length > 1 ? [heading, { kind: "text", lines: chunk.lines.slice(1) }] : [heading];
  });
}
