import { bracketBalance, guessLanguage, looksLikeCode } from "../code-shapes.ts";
import { escapeMarkdown, type Line, type MarkdownWriter } from "../writer.ts";
import { type Bullet, restoreBullets } from "./flattened-bullets.ts";
import { joinFragments, startsWithPunctuation, vocabularyOf } from "./inline-code.ts";
import { couldBeHeading, isCodeWord, isTitleCase } from "./titles.ts";

/** Text that lost its shape when it was pasted: no blank lines, no indentation, sentences in pieces. */

const MAX_HEADING_LINES = 4;
const SENTENCE_END = /(?:[.?!:]["”)]*|\p{Extended_Pictographic})$/u;
const BYLINE = /^(?:\([^()]{1,40}\)|#\d+|\p{Lu}\p{L}+: @\S+)$/u;

export function isFlattened(lines: Line[]): boolean {
  const filled = lines.filter(({ text }) => text);
  const indented = filled.filter(({ text }) => /^\s/.test(text)).length;
  return (
    filled.length >= 3 &&
    lines.length - filled.length <= 1 + filled.length / 20 &&
    indented <= filled.length / 20
  );
}

function continuesSentence(text: string): boolean {
  return startsWithPunctuation(text) || /^(?:[a-z]|\((?:[a-z]|i\.e|e\.g))/.test(text);
}

/** How many lines from `start` make one heading, which inline code may have broken up. 0 if none. */
function headingLength(lines: Bullet[], start: number, afterFullStop: boolean): number {
  let text = "";
  for (let length = 1; length <= MAX_HEADING_LINES; length++) {
    const [line, next] = [lines[start + length - 1], lines[start + length]];
    if (!line || !next || line.depth !== undefined || startsWithPunctuation(line.text)) return 0;
    text = `${text} ${line.text}`.trim();
    if (!couldBeHeading(text)) return 0;
    const opensBody = next.depth !== undefined || BYLINE.test(next.text) || looksLikeCode(next.text);
    const lastWord = text.split(" ").at(-1) ?? "";
    const endsInWord = /^\p{Lu}/u.test(lastWord) && !isCodeWord(lastWord);
    if (!afterFullStop) return opensBody && endsInWord && text.includes(" ") && isTitleCase(text) ? 1 : 0;
    if (opensBody)
      return /^\p{Lu}/u.test(text) || endsInWord || isCodeWord(text.split(" ")[0] ?? "") ? length : 0;
    if (endsInWord && length > 1 && isTitleCase(text) && !startsWithPunctuation(next.text)) return length;
    if (/^\p{Lu}/u.test(text) && /^\p{Lu}/u.test(next.text) && next.text.length > 30) return length;
  }
  return 0;
}

function codeLength(lines: Bullet[], start: number): number {
  if (startsWithPunctuation(lines[start]?.text ?? "")) return 0;
  let end = start;
  let open = 0;
  for (let line = lines[end]; line && line.depth === undefined; line = lines[++end]) {
    if (!looksLikeCode(line.text) && (open <= 0 || line.text.length > 120)) break;
    open += bracketBalance(line.text);
  }
  // A lone line that a sentence goes on from is inline code.
  return end === start + 1 && continuesSentence(lines[end]?.text ?? "") ? 0 : end - start;
}

function writeCode(lines: Line[], out: MarkdownWriter, pad: string): void {
  let depth = 0;
  const indented = lines.map(({ text, line }) => {
    const own = Math.min(20, Math.max(0, /^[})\]]/.test(text) ? depth - 1 : depth));
    depth += Math.sign(bracketBalance(text));
    return { text: "  ".repeat(own) + text, line };
  });
  const code = lines.map(({ text }) => text).join("\n");
  // Where the line breaks are gone, a comment swallows the code after it: show it, but do not check it.
  const collapsed = lines.length === 1 && /\/\/.*[;}]/.test(code.slice(0, 2000));
  out.code(indented, collapsed ? "text" : guessLanguage(code), pad);
}

export function writeFlattened(source: Line[], out: MarkdownWriter, headingDepth?: number): void {
  const known = vocabularyOf(source);
  const lines = restoreBullets(source.filter(({ text }) => text));
  let pad = "";
  let afterFullStop = true;
  let afterItem = false;
  for (let at = 0, first = lines[0]; first; first = lines[at]) {
    const code = codeLength(lines, at);
    const heading: number = code || !headingDepth ? 0 : headingLength(lines, at, afterFullStop);
    let end = at + (code || heading || 1);
    if (code) writeCode(lines.slice(at, end), out, pad);
    else if (heading && headingDepth) {
      const fragments = lines.slice(at, end).map(({ text }) => text);
      out.heading(headingDepth, {
        text: joinFragments(fragments, { ...known, code: [...known.code, ...fragments] }, false),
        line: first.line,
      });
      pad = "";
    } else {
      while (belongsToParagraph(lines, end, headingDepth !== undefined)) end++;
      const fragments = lines.slice(at, end).map(({ text }) => text);
      const depth = first.depth === undefined ? undefined : Math.min(first.depth, pad.length / 2);
      const marker = depth === undefined ? "" : `${"  ".repeat(depth)}- `;
      const text = joinFragments(fragments.filter(Boolean), known, depth !== undefined);
      if (marker && afterItem) out.tighten();
      if (text) out.block([{ text: marker + escapeMarkdown(text), line: first.line }]);
      if (text) pad = " ".repeat(marker.length);
    }
    const last = lines[end - 1];
    afterItem = !code && !heading && first.depth !== undefined;
    afterFullStop =
      !heading && (code > 0 || !last?.text || !!last.closesList || SENTENCE_END.test(last.text));
    at = end;
  }
}

function belongsToParagraph(lines: Bullet[], at: number, hasHeadings: boolean): boolean {
  const [previous, line] = [lines[at - 1], lines[at]];
  if (!previous || !line || line.depth !== undefined || previous.closesList) return false;
  if (BYLINE.test(previous.text) || codeLength(lines, at) > 0) return false;
  if (startsWithPunctuation(line.text) || !previous.text) return true;
  const afterFullStop = SENTENCE_END.test(previous.text) && !/(?:e\.g|i\.e|vs)\.$/.test(previous.text);
  if (hasHeadings && headingLength(lines, at, afterFullStop) > 0) return false;
  if (!afterFullStop)
    return previous.depth !== undefined || !/^\p{Lu}\p{Ll}+ \p{Ll}+ \p{Ll}/u.test(line.text);
  // An item that starts with inline code has lost its dash.
  return previous.depth === undefined ? continuesSentence(line.text) : line.text.split(" ").length <= 5;
}
