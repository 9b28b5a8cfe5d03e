import type { Ruling } from "../../model/note.ts";
import type { Scorers } from "../scoring/scorers.ts";
import { measure } from "../scoring/trees.ts";
import { FORCES } from "../wording/phrase.ts";
import { PERSONAL_VIEW, REPORT_TITLE } from "../wording/qualifiers.ts";
import { isHedged, isQuestion, NO_EVIDENCE, rulingFrom } from "./match-phrase.ts";
import { quoteSentence } from "./quote.ts";
import { REMARK_TRAITS } from "./remark-traits.ts";
import { decides, type Discussion, type Remark } from "./remarks.ts";

/** The scores from which a remark is taken for certain, is taken, and is worth a person's look. */
const LIMITS = { sure: 200, taken: 50, doubt: -110 };

export const measureRemark: (remark: Remark) => Int32Array = measure(REMARK_TRAITS);

const isStated = (remark: Remark): boolean => !isQuestion(remark.sentence) && !isHedged(remark);

/** What no score may overrule, so that plain cases come out as anyone would expect. */
function bounded(remark: Remark, score: number): number {
  const { wording, sentence, discussion } = remark;
  const isCall = /^(?:called|unopposed)$/.test(wording.rule);
  if (
    isHedged(remark) ||
    (isQuestion(sentence) && !isCall) ||
    (sentence.isSpoken && PERSONAL_VIEW.test(sentence.plain))
  )
    return Math.min(score, LIMITS.taken - 1);
  // A heading that says what to do is the proposal.
  if (sentence.block === discussion.title && sentence.block.kind === "heading" && wording.rule === "planned")
    return Math.min(score, LIMITS.doubt - 1);
  // In a report, a friendly word is no decision.
  if (wording.force < FORCES.firm && REPORT_TITLE.test(discussion.title.text.slice(0, 200)))
    return Math.min(score, LIMITS.taken - 1);
  const isLastWord =
    wording.force === FORCES.firm &&
    !sentence.isSpoken &&
    sentence.block !== discussion.title &&
    sentence.blockIndex === discussion.blocks.length - 1 &&
    (discussion.titleScore >= 0 || discussion.title.kind === "heading") &&
    !discussion.remarks.some(
      ({ index, wording: other }) => index > remark.index && other.force === FORCES.firm,
    );
  return isLastWord ? Math.max(score, LIMITS.taken) : score;
}

/** The status that a discussion's own sentences give it. */
export function judgeRemarks({ remarks, blocks, title }: Discussion, scorers: Scorers): Ruling | undefined {
  const own = remarks.findLast(
    (remark) => remark.wording.rule === "config" && isStated(remark) && remark.sentence.block !== title,
  );
  if (own) return rulingFrom(own, quoteSentence(own.sentence), "sentence", false);
  const [best] = remarks
    .filter(decides)
    .map((remark) => ({ remark, score: bounded(remark, scorers.remark(measureRemark(remark))) }))
    .sort((a, b) => b.score - a.score || b.remark.index - a.remark.index);
  if (best && best.score >= LIMITS.doubt) {
    const { remark, score } = best;
    const outcome = quoteSentence(remark.sentence);
    return score >= LIMITS.taken
      ? { ...rulingFrom(remark, outcome, "sentence", score < LIMITS.sure), odds: score }
      : { ...NO_EVIDENCE, rule: "sentence/possible", doubtful: true, outcome, odds: -score };
  }
  const open = remarks.findLast(
    (remark) =>
      !decides(remark) &&
      remark.wording.force === FORCES.firm &&
      isStated(remark) &&
      !remark.sentence.isSpoken &&
      remark.sentence.block !== title &&
      remark.sentence.blockIndex >= blocks.length - 8,
  );
  return open && rulingFrom(open, quoteSentence(open.sentence), "sentence", false);
}
