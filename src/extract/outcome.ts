import type { Ruling } from "../model/note.ts";
import { collapseSpaces, shorten } from "../model/text.ts";
import { assignmentIn } from "./actions.ts";
import type { Block } from "./blocks.ts";
import { findStatedOutcome } from "./conclusion.ts";
import { matchSentence, MAX_QUOTE_LENGTH, NO_EVIDENCE, quoteOf, rulingFrom } from "./matching.ts";
import { speakerOf } from "./people.ts";
import { findPoll } from "./polls.ts";
import { sentencesOf } from "./sentences.ts";
import type { Vocabulary } from "./vocabulary.ts";
import { REPORT_TITLE, UNDOING } from "./wording/statuses.ts";

/** A decision that nobody marked stands near the end of its topic. */
const CLOSING_BLOCKS = 8;

/** A short answer that opens a topic whose title is a question. */
function findAnswer(title: string, [first]: Block[]): Ruling | undefined {
  const [sentence] = title.endsWith("?") && first?.kind === "text" ? sentencesOf(first) : [];
  const answer = sentence && /^(?:(yes)|(no)|probably|maybe|perhaps)(?:[.,!]|$)/.exec(sentence.plain);
  if (!answer || !first) return undefined;
  const status = answer[1] ? "accepted" : answer[2] ? "rejected" : "open";
  return { status, statusText: null, rule: "answer", doubtful: false, outcome: quoteOf([first]) };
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

function findReport(title: string, line: number): Ruling | undefined {
  // "Update the parser" is a request; "Parser update" is a report.
  const request = /(?:^\W*|\b(?:to|not|always|never|should|we) )(?:update|report) (?!on|from|of|about)/i;
  const isReport = REPORT_TITLE.test(title.slice(0, 200).replace(request, "")) && !title.includes("?");
  return isReport
    ? {
        ...NO_EVIDENCE,
        status: "informational",
        rule: "report",
        outcome: { text: shorten(collapseSpaces(title), 200), line },
      }
    : undefined;
}

/** "Drop the old client?" is accepted by "Agreed to drop it." */
function grantsUndoing(title: string, { rule, outcome }: Ruling): boolean {
  const said = outcome?.text.toLowerCase() ?? "";
  if (!/\/(?:rejected|reverted)$/.test(rule) || /\b(?:not|no|against|rejected|declined)\b|n['’]t/.test(said))
    return false;
  const proposed: string[] = title.toLowerCase().match(UNDOING) ?? [];
  return said.match(UNDOING)?.some((verb) => proposed.includes(verb)) ?? false;
}

export function findOutcome(title: string, line: number, blocks: Block[], vocabulary: Vocabulary): Ruling {
  const ruling = findFirmestEvidence(title, line, blocks, vocabulary);
  return grantsUndoing(title, ruling) ? { ...ruling, status: "accepted", doubtful: true } : ruling;
}

function findFirmestEvidence(title: string, line: number, blocks: Block[], vocabulary: Vocabulary): Ruling {
  const stated = findStatedOutcome(blocks, vocabulary);
  const report = findReport(title, line);
  // The conclusion of a report is news, unless its words say that something was decided.
  if (report && stated?.rule === "conclusion/statement" && stated.doubtful)
    return { ...report, doubtful: true, outcome: stated.outcome };
  return (
    stated ??
    findPoll(blocks) ??
    findAnswer(title, blocks) ??
    findDecidingSentence(blocks, vocabulary) ??
    findNextStep(blocks) ??
    report ??
    NO_EVIDENCE
  );
}
