import type { Outcome, Ruling } from "../model/note.ts";
import { collapseSpaces, shorten } from "../model/text.ts";
import { assignmentIn } from "./actions.ts";
import type { Block } from "./blocks.ts";
import { findLabelled, type Labelled } from "./labels.ts";
import { speakerOf } from "./people.ts";
import { findPoll } from "./polls.ts";
import { type Sentence, sentencesOf } from "./sentences.ts";
import type { Vocabulary } from "./vocabulary.ts";
import { HEDGE, type Wording } from "./wording/statuses.ts";

const MAX_QUOTE_LENGTH = 600;
const SENTENCES_READ = 6;
/** A decision that nobody marked stands near the end of its topic. */
const CLOSING_BLOCKS = 8;

export const NO_EVIDENCE: Ruling = {
  status: "open",
  statusText: null,
  rule: "no-evidence",
  doubtful: false,
  outcome: null,
};

interface Match {
  wording: Wording;
  sentence: Sentence;
  words: string;
}

function matchSentence(sentence: Sentence, wordings: Wording[]): Match | undefined {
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
    const at = sentence.text.toLowerCase().indexOf(match[0]);
    return { wording, sentence, words: at < 0 ? match[0] : sentence.text.slice(at, at + match[0].length) };
  }
  return undefined;
}

function rulingFrom({ wording, words }: Match, outcome: Outcome, prefix: string, doubtful: boolean): Ruling {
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

export function judgeConclusion(
  { label, blocks }: Pick<Labelled, "label" | "blocks">,
  vocabulary: Vocabulary,
): Ruling {
  const outcome = quoteOf(blocks);
  if (!outcome) return NO_EVIDENCE;
  const sentences = blocks
    .filter(({ kind }) => kind === "text")
    .slice(0, SENTENCES_READ)
    .flatMap(sentencesOf)
    .slice(0, SENTENCES_READ);
  const matches = sentences.flatMap((sentence) => matchSentence(sentence, vocabulary.wordings) ?? []);
  const [first] = matches;
  const opening = sentences[0];
  const unclear = { statusText: null, doubtful: true, outcome };
  if (/^proposed/i.test(label)) return { ...unclear, status: "open", rule: "conclusion/proposed" };
  if (
    first &&
    (first.sentence === opening || first.wording.unmarked || first.wording.status === "accepted")
  ) {
    const gaveWay =
      first.wording.yields || first.wording.rule === "affirmed" || first.wording.rule === "still-open";
    const firmer = matches.find(({ wording }) =>
      first.wording.yields
        ? wording.status === "accepted" && wording.unmarked
        : wording.rule.startsWith("verdict") ||
          [
            "no-conclusion",
            "not-advanced",
            "shelved",
            "never",
            "rejected",
            "triaged-in",
            "consensus",
          ].includes(wording.rule),
    );
    const chosen = (gaveWay && firmer) || first;
    const isMixed = chosen !== first || first.sentence !== opening;
    const isQuoted = outcome.text.includes(chosen.sentence.text.slice(0, 40));
    const text = isQuoted
      ? outcome.text
      : `${shorten(outcome.text, 300)} […] ${shorten(chosen.sentence.text, 300)}`;
    return rulingFrom(chosen, { ...outcome, text }, "conclusion", isMixed);
  }
  if (opening && (opening.text.endsWith("?") || assignmentIn(opening.text) || speakerOf(opening.text))) {
    return { ...unclear, status: "open", rule: "conclusion/next-step" };
  }
  // A plain statement under "Conclusion" says how things will be.
  return {
    ...unclear,
    status: "accepted",
    rule: "conclusion/statement",
    doubtful: !/^(?:decision|decided|resolved|agreed)\W*$/i.test(label),
  };
}

/** A short answer that opens a topic whose title is a question. */
function findAnswer(title: string, blocks: Block[]): Ruling | undefined {
  const [first] = blocks;
  const [sentence] = title.endsWith("?") && first?.kind === "text" ? sentencesOf(first) : [];
  const answer = sentence && /^(?:(yes)|no)(?:[.,!]|$)/.exec(sentence.plain);
  if (!answer || !first) return undefined;
  return {
    status: answer[1] ? "accepted" : "rejected",
    statusText: null,
    rule: "answer",
    doubtful: false,
    outcome: quoteOf([first]),
  };
}

function findDecidingSentence(blocks: Block[], vocabulary: Vocabulary): Ruling | undefined {
  const wordings = vocabulary.wordings.filter(({ unmarked }) => unmarked);
  const closing = blocks.filter(({ kind, quoted }) => kind === "text" && !quoted).slice(-CLOSING_BLOCKS);
  const matches = closing.flatMap((block) => {
    // What one speaker says is an opinion, unless it reports the room's consensus.
    const allowed = speakerOf(block.text)
      ? wordings.filter(({ rule }) => rule === "consensus" || rule === "config")
      : wordings;
    return sentencesOf(block).flatMap((sentence) => matchSentence(sentence, allowed) ?? []);
  });
  // A decision usually brings follow-ups after it, and they do not reopen it.
  const chosen =
    matches.findLast(({ wording }) => wording.rule !== "follow-up" && !wording.yields) ?? matches.at(-1);
  if (!chosen) return undefined;
  const outcome = { text: shorten(chosen.sentence.text, MAX_QUOTE_LENGTH), line: chosen.sentence.line };
  const disagree = matches.some(({ wording }) => wording.status !== chosen.wording.status);
  return rulingFrom(
    chosen,
    outcome,
    "sentence",
    disagree || chosen.sentence.line < (closing.at(-2)?.line ?? 0) || !!chosen.wording.yields,
  );
}

function findNextStep(blocks: Block[]): Ruling | undefined {
  const block = blocks.slice(-3).findLast(({ kind, text }) => kind === "text" && assignmentIn(text));
  return block && { ...NO_EVIDENCE, rule: "next-step", outcome: quoteOf([block]) };
}

export function findStatedOutcome(blocks: Block[], vocabulary: Vocabulary): Ruling | undefined {
  const rulings = findLabelled(blocks, "outcome", vocabulary).map((found) =>
    judgeConclusion(found, vocabulary),
  );
  const last = rulings.findLast(({ outcome }) => outcome);
  return last && { ...last, doubtful: last.doubtful || rulings.some(({ status }) => status !== last.status) };
}

/** The status of a discussion, from the firmest evidence in it. */
export function findOutcome(title: string, blocks: Block[], vocabulary: Vocabulary): Ruling {
  return (
    findStatedOutcome(blocks, vocabulary) ??
    findPoll(blocks) ??
    findAnswer(title, blocks) ??
    findDecidingSentence(blocks, vocabulary) ??
    findNextStep(blocks) ??
    NO_EVIDENCE
  );
}
