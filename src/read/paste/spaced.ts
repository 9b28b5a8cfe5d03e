import { guessLanguage } from "../code-shapes.ts";
import { escapeMarkdown, type Line, type MarkdownWriter } from "../writer.ts";
import { BULLET, type Chunk, indentOf, isHeading, splitNumberedHeadings, toChunks } from "./text-chunks.ts";

/** Text that kept its shape when it was pasted: blank lines between blocks, indented bullets and code. */

const MIN_QUOTE_LENGTH = 30;
/** A line such as "Decision: …", which stays a line of its own. */
const LABELLED = /^\s{0,40}\p{Lu}\p{L}+: /u;

export interface SpacedOptions {
  /** The depth of inferred headings; without it nothing is taken for a heading. */
  headingDepth?: number;
  /** The page's earlier text. A paragraph that repeats it is a quotation. */
  earlier?: string;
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
  const chunks = headingDepth ? splitNumberedHeadings(toChunks(lines)) : toChunks(lines);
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
      const lineBreak = (at: number): string => (LABELLED.test(chunk.lines[at + 1]?.text ?? "") ? "  " : "");
      out.block(
        chunk.lines.map(({ text, line }, at) => ({
          text: pad + quote + escapeMarkdown(text.trim()) + lineBreak(at),
          line,
        })),
      );
    }
  });
}
