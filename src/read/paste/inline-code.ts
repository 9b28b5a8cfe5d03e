import type { Line } from "../writer.ts";
import { isCodeWord } from "./titles.ts";

/**
 * A flattened paste breaks the line after each piece of inline code, and often loses the space before it:
 * "between `true` and `false`" arrives as "betweentrue" and "andfalse".
 */

const KEYWORDS = [
  "undefined",
  "unknown",
  "boolean",
  "string",
  "number",
  "object",
  "never",
  "false",
  "true",
  "null",
];
const GLUING_WORDS = ["and", "or", "to", "the", "of", "with", "between", "return", "returns", "but"];
const OPERATOR = /^(?:[|&<>=+?:]+|=>)$/;
const GLUING_PUNCTUATION = /^(?:\(?(?:e\.g|i\.e|vs)\.|[a-z]*\.(?=--)|[,;?!(])(?=[\w-])/;
const MAX_CODE_WORDS = 7;

export interface Vocabulary {
  /** Pieces of inline code that stand on a line of their own, longest first. */
  code: string[];
  /** Words that the text uses in its sentences. */
  words: Set<string>;
}

export function startsWithPunctuation(text: string): boolean {
  return /^(?:[,;:?!)]|\.(?![\w/]))/.test(text);
}

export function vocabularyOf(lines: Line[]): Vocabulary {
  const texts = lines.map(({ text }) => text);
  const alone = texts.filter(
    (text) => /^(?:[\w./[\]<>-]{3,40}|--\w+ \w+)$/.test(text) && !text.endsWith("."),
  );
  const code = [...new Set([...alone.slice(0, 300).flatMap((text) => text.split(" ")), ...KEYWORDS])];
  const words = new Set([
    ...GLUING_WORDS,
    ...texts.flatMap((text) => text.match(/(?<!\S)[a-z]+(?!\S)/g) ?? []),
  ]);
  return { code: code.sort((a, b) => b.length - a.length), words };
}

/** Splits the text that a piece of code is glued to from the code. */
function unglue(word: string, known: Vocabulary): [string, string] {
  const punctuation = GLUING_PUNCTUATION.exec(word)?.[0];
  if (punctuation) return [punctuation, word.slice(punctuation.length)];
  const code = known.code.find(
    (piece) => word.endsWith(piece) && known.words.has(word.slice(0, -piece.length)),
  );
  return code ? [word.slice(0, -code.length), code] : ["", word];
}

function markTrailingCode(text: string, known: Vocabulary): string {
  if (text.length > 2000 || text.includes("`")) return text;
  const words = text.split(" ");
  let start = words.length - 1;
  while (start >= 2 && OPERATOR.test(words[start - 1] ?? "")) start -= 2;
  while (/--\w+$/.test(words[start - 1] ?? "")) start--;
  const [glue, first] = unglue(words[start] ?? "", known);
  const code = [first, ...words.slice(start + 1)].join(" ");
  const isCode =
    glue || known.code.includes(code) || isCodeWord(code) || code.includes(" ") || /^".*"$/.test(code);
  if (!isCode || code.split("(").length !== code.split(")").length) return text;
  return [...words.slice(0, start), `${glue}${/^\(?$/.test(glue) ? "" : " "}\`${code}\``].join(" ");
}

/** Joins the fragments of one sentence, and puts the backticks back where the code can be told. */
export function joinFragments(fragments: string[], known: Vocabulary, isItem: boolean): string {
  // In a list item the first piece of code has a line of its own.
  const codeAt = isItem ? 1 : -1;
  return fragments.reduce((joined, text, index) => {
    const isLast = index === fragments.length - 1;
    const words = text.split(" ");
    const hasProse = words.filter((word) => GLUING_WORDS.includes(word)).length > 0;
    const isWholeCode =
      index === codeAt && !isLast && words.length <= MAX_CODE_WORDS && !hasProse && !text.includes("`");
    const marked = isWholeCode
      ? `\`${text}\``
      : isLast || index < codeAt
        ? text
        : markTrailingCode(text, known);
    const tight =
      !joined || joined.endsWith("(") || (!isWholeCode && (startsWithPunctuation(text) || /^s /.test(text)));
    return joined + (tight ? "" : " ") + marked;
  }, "");
}
