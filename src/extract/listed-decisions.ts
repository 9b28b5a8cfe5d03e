import type { Block } from "./blocks.ts";
import { topItems } from "./bullet-topics.ts";
import { judgeConclusion } from "./conclusion.ts";
import type { Draft } from "./context.ts";
import { findOutcome } from "./outcome.ts";
import type { Section } from "./outline.ts";
import { sentencesOf } from "./sentences.ts";
import type { Vocabulary } from "./vocabulary.ts";
import { NOTHING_HERE } from "./wording/headings.ts";

/** Decisions that have no title: the sentence that states each is its title too. */

const titleOf = (block: Block): string => block.bold ?? sentencesOf(block)[0]?.text.replace(/\.$/, "") ?? "";

function decisionCells(blocks: Block[]): Block[] {
  const [header, ...rows] = blocks.filter(({ kind }) => kind === "row");
  const column = Math.max(
    0,
    header?.text.split(" | ").findIndex((name) => /decision|resolution/i.test(name)) ?? 0,
  );
  return rows
    .map((row): Block => ({ ...row, kind: "text", text: row.text.split(" | ")[column] ?? "" }))
    .filter(({ text }) => text.trim());
}

/** Under "Decisions", each item is one. */
export function listedDecisions(
  { own, heading }: Section,
  date: string | undefined,
  vocabulary: Vocabulary,
): Draft[] {
  const items = topItems(own);
  const label = /decision/i.test(heading?.text ?? "") ? "decision" : "";
  const entries =
    items.length > 0
      ? items
      : [...own.filter(({ kind }) => kind === "text"), ...decisionCells(own)].map((block) => ({
          heading: block,
          blocks: [],
        }));
  return entries
    .filter((entry) => !NOTHING_HERE.test(entry.heading.text.trim()))
    .map((entry) => {
      const blocks = [entry.heading, ...entry.blocks];
      const ruling = judgeConclusion({ label, blocks }, vocabulary);
      return { title: titleOf(entry.heading), line: entry.heading.line, blocks, date, ruling };
    });
}

/** In a log that gives each subject one bullet, only those that decide something are topics. */
export function decidingBullets(blocks: Block[], date: string | undefined, vocabulary: Vocabulary): Draft[] {
  return topItems(blocks).flatMap(({ heading }) => {
    const ruling = findOutcome("", heading.line, [heading], vocabulary);
    return ruling.status === "open"
      ? []
      : { title: titleOf(heading), line: heading.line, blocks: [heading], date, ruling };
  });
}
