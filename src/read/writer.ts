import type { Conversion } from "./document.ts";

/** A line of text, and where it stands in the saved file. */
export interface Line {
  text: string;
  line: number;
}

export function linesOf(text: string): Line[] {
  return text.split("\n").map((content, index) => ({ text: content.trimEnd(), line: index + 1 }));
}

/** Makes text stand for itself in Markdown. Code in backticks stays code. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/(`[^`\n]{1,200}`)|[\\`*_[\]<>|~&#]/g, (mark, code: string | undefined) => code ?? `\\${mark}`)
    .replace(/^[-+=]|(?<=^\d{1,9})[.)](?=\s|$)/, "\\$&");
}

/** Builds Markdown from pasted text, and remembers the source line of each line it writes. */
export class MarkdownWriter {
  readonly #lines: Line[] = [];

  /** Adds Markdown lines, followed by a blank one. */
  block(lines: Line[]): void {
    for (const line of lines) this.#lines.push(line);
    const last = lines.at(-1);
    if (last) this.#lines.push({ text: "", line: last.line });
  }

  /** Takes back the blank line after the last block, so that a list stays tight. */
  tighten(): void {
    if (this.#lines.at(-1)?.text === "") this.#lines.pop();
  }

  heading(depth: number, { text, line }: Line): void {
    this.block([{ text: `${"#".repeat(depth)} ${escapeMarkdown(text.trim())}`, line }]);
  }

  /** The fences share the lines of the code, and `unfenced` says so to whoever counts lines. */
  code(lines: Line[], language: string, indent = ""): void {
    const [first, last] = [lines[0], lines.at(-1)];
    if (!first || !last) return;
    const longest = lines.reduce((most, { text }) => Math.max(most, /`+/.exec(text)?.[0].length ?? 0), 2);
    const fence = indent + "`".repeat(longest + 1);
    this.block([
      { text: `${fence}${language} unfenced`, line: first.line },
      ...lines.map(({ text, line }) => ({ text: indent + text, line })),
      { text: fence, line: last.line },
    ]);
  }

  finish(): Pick<Conversion, "markdown" | "sourceLines"> {
    return {
      markdown: this.#lines.map(({ text }) => text).join("\n"),
      sourceLines: this.#lines.map(({ line }) => line),
    };
  }
}
