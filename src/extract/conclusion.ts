import type { Outcome, Ruling } from "../model/note.ts";
import { shorten } from "../model/text.ts";
import { assignmentIn } from "./actions.ts";
import type { Block } from "./blocks.ts";
import { findLabelled, type Labelled } from "./labels.ts";
import { type Match, matchSentence, NO_EVIDENCE, quoteOf, rulingFrom } from "./matching.ts";
import { speakerOf } from "./people.ts";
import { type Sentence, sentencesOf } from "./sentences.ts";
import type { Vocabulary } from "./vocabulary.ts";
import { ABOUT_PROCEDURE, APPRAISES, DENIES, STATES_A_RULE } from "./wording/statuses.ts";

/** The status of a conclusion that its writer labelled as one. */

const SENTENCES_READ = 6;
/** These settle a conclusion even after a vaguer sentence. */
const DECISIVE =
  /^(?:verdict-.*|no-conclusion|not-advanced|shelved|never|rejected|triaged-in|consensus|config)$/;
const VAGUE = /^(?:affirmed|still-open|for-information)$/;
/** Under these labels anything is a decision; under "Conclusion" it may be a summing-up. */
const DECISION_LABEL = /^(?:decisions?|decided|resolved|resolution|agreed)\W*$/i;

function chooseMatch(matches: Match[], sentences: Sentence[]): Match | undefined {
  const [first] = matches;
  if (!first) return undefined;
  const { wording, sentence } = first;
  if (wording.yields)
    return (
      matches.find((match) => match.wording.status === "accepted" && match.wording.unmarked) ??
      (sentence === sentences[0] || wording.unmarked ? first : undefined)
    );
  // "We agree on the goal. It remains at stage 1."
  const heldBack =
    wording.status === "accepted" && wording.rule !== "advanced" && !wording.rule.startsWith("verdict")
      ? matches.find((match) => match.wording.rule === "not-advanced")
      : undefined;
  const decisive = VAGUE.test(wording.rule)
    ? matches.find((match) => DECISIVE.test(match.wording.rule))
    : undefined;
  // After a plain statement, a doubt or a follow-up is about a detail.
  const isDetail =
    sentence !== sentences[0] &&
    !wording.unmarked &&
    wording.status !== "accepted" &&
    STATES_A_RULE.test(sentences[0]?.plain ?? "");
  return heldBack ?? decisive ?? (isDetail && wording.rule !== "not-advanced" ? undefined : first);
}

function judgeStatement(label: string, { text, plain }: Sentence, outcome: Outcome): Ruling {
  const isDecision = DECISION_LABEL.test(label);
  const isAssignment =
    assignmentIn(text) !== undefined || /^\p{Lu}{2,3}(?:,| and| will| to| has)\b/u.test(text);
  const isUnclear =
    text.endsWith("?") ||
    DENIES.test(plain) ||
    (!isDecision &&
      (isAssignment ||
        speakerOf(text) ||
        ABOUT_PROCEDURE.test(plain) ||
        APPRAISES.test(plain) ||
        !STATES_A_RULE.test(plain)));
  if (isUnclear)
    return { status: "open", statusText: null, rule: "conclusion/unclear", doubtful: true, outcome };
  return {
    status: "accepted",
    statusText: null,
    rule: "conclusion/statement",
    doubtful: !isDecision,
    outcome,
  };
}

export function judgeConclusion(
  { label, blocks }: Pick<Labelled, "label" | "blocks">,
  vocabulary: Vocabulary,
): Ruling {
  const outcome = quoteOf(blocks);
  const sentences = blocks
    .filter(({ kind }) => kind === "text")
    .slice(0, SENTENCES_READ)
    .flatMap(sentencesOf)
    .slice(0, SENTENCES_READ);
  const [opening] = sentences;
  if (!outcome || !opening) return NO_EVIDENCE;
  if (/^proposed/i.test(label))
    return { status: "open", statusText: null, rule: "conclusion/proposed", doubtful: true, outcome };
  // Where the transcript just runs on under the heading, only plain words count.
  const isSpoken = speakerOf(opening.text) !== undefined;
  const wordings = vocabulary.wordings.filter(({ rule }) => !isSpoken || DECISIVE.test(rule));
  const chosen = chooseMatch(
    sentences.flatMap((sentence) => matchSentence(sentence, wordings) ?? []),
    sentences,
  );
  if (!chosen) return judgeStatement(label, opening, outcome);
  const isQuoted = outcome.text.includes(chosen.sentence.text.slice(0, 40));
  const text = isQuoted
    ? outcome.text
    : `${shorten(outcome.text, 300)} […] ${shorten(chosen.sentence.text, 300)}`;
  return rulingFrom(chosen, { ...outcome, text }, "conclusion", chosen.sentence !== opening);
}

export function findStatedOutcome(blocks: Block[], vocabulary: Vocabulary): Ruling | undefined {
  const rulings = findLabelled(blocks, "outcome", vocabulary).map((found) =>
    judgeConclusion(found, vocabulary),
  );
  const last = rulings.findLast(({ outcome }) => outcome);
  return last && { ...last, doubtful: last.doubtful || rulings.some(({ status }) => status !== last.status) };
}
