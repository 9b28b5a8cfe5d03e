import type { Outcome, Ruling } from "../model/note.ts";
import { collapseSpaces, shorten } from "../model/text.ts";
import type { Block } from "./blocks.ts";
import type { Sentence } from "./sentences.ts";
import { AFFIRMS, HEDGE, type Wording } from "./wording/statuses.ts";

export const MAX_QUOTE_LENGTH = 600;

export const NO_EVIDENCE: Ruling = {
  status: "open",
  statusText: null,
  rule: "no-evidence",
  doubtful: false,
  outcome: null,
};

export interface Match {
  wording: Wording;
  sentence: Sentence;
  words: string;
}

export function matchSentence(sentence: Sentence, wordings: Wording[]): Match | undefined {
  if (/\?["”)]*$/.test(sentence.text)) return undefined;
  for (const wording of wordings) {
    const match = wording.pattern.exec(sentence.plain);
    if (!match) continue;
    const clause =
      sentence.plain
        .slice(0, match.index)
        .split(/;|, (?:so|but) | - /)
        .at(-1) ?? "";
    if (wording.status !== "open" && wording.unmarked && HEDGE.test(clause)) continue;
    if (wording.yields && AFFIRMS.test(sentence.plain.slice(0, match.index))) continue;
    const at = sentence.text.toLowerCase().indexOf(match[0]);
    return { wording, sentence, words: at < 0 ? match[0] : sentence.text.slice(at, at + match[0].length) };
  }
  return undefined;
}

export function rulingFrom(
  { wording, words }: Match,
  outcome: Outcome,
  prefix: string,
  doubtful: boolean,
): Ruling {
  return {
    status: wording.status,
    statusText: wording.names ? words : null,
    rule: `${prefix}/${wording.rule}`,
    doubtful,
    outcome,
  };
}

/** The first paragraph, with the list that it leads into or is the start of. */
export function quoteOf(blocks: Block[]): Outcome | null {
  const [first, ...rest] = blocks.filter(({ kind }) => kind === "text");
  if (!first) return null;
  const leadsOn = first.depth > 0 || /(?::|because)$/.test(first.text.trimEnd());
  const end = rest.findIndex(
    ({ depth }, index) => depth === 0 && !(index === 0 && first.text.trimEnd().endsWith(":")),
  );
  const quoted = leadsOn ? [first, ...rest.slice(0, end < 0 ? undefined : end)] : [first];
  const text = quoted
    .map((block) => collapseSpaces(block.text))
    .reduce((joined, next) => `${joined}${/(?:[.:;,!?]|because)$/.test(joined) ? " " : "; "}${next}`);
  return { text: shorten(text, MAX_QUOTE_LENGTH), line: first.line };
}
