import { wordsOf } from "../model/text.ts";
import { type Block, proseOf } from "./blocks.ts";
import { findBulletTopics, type Item } from "./bullet-topics.ts";
import type { Context, Draft } from "./context.ts";
import { dateIn } from "./dating.ts";
import { findLabelled } from "./labels.ts";
import { decidingBullets, listedDecisions } from "./listed-decisions.ts";
import { findOutcome } from "./outcome.ts";
import { allBlocks, BOLD_LEVEL, type Section } from "./outline.ts";
import { refsIn, subjectsIn } from "./references.ts";
import { findTableTopics } from "./table-topics.ts";
import { NOTHING_HERE } from "./wording/headings.ts";

/** Finds the smallest parts of a meeting that carry their own conclusion. */

interface Scope {
  context: Context;
  date: string | undefined;
  parent?: string;
  subjects: string[];
}

const INTRODUCTION_WORDS = 25;

function draft(
  title: string,
  heading: Block,
  blocks: Block[],
  { context, date, parent, subjects }: Scope,
): Draft {
  const own = subjectsIn(heading, blocks);
  const ruling = findOutcome(title, heading.line, blocks, context.vocabulary);
  return {
    title,
    line: heading.line,
    heading,
    blocks,
    date,
    parent,
    subjects: own.length > 0 ? own : subjects,
    ruling,
  };
}

function countConclusions(blocks: Block[], { context }: Scope): number {
  return findLabelled(blocks, "outcome", context.vocabulary).length;
}

/** More than a placeholder or a list of links to other notes. */
function hasSubstance(heading: Block, blocks: Block[]): boolean {
  const says = (block: Block): boolean =>
    block.kind === "code" || (/\p{L}{2}/u.test(proseOf(block)) && !NOTHING_HERE.test(block.text.trim()));
  return blocks.some(says) || refsIn([heading, ...blocks]).length > 0;
}

/** Whether a subject's subsections are topics, as opposed to stages of one discussion. */
function hasTopicsBelow(section: Section, scope: Scope): boolean {
  const { children, own } = section;
  const counts = children.map((child) => countConclusions(allBlocks(child), scope));
  const concluded = counts.filter(Boolean).length;
  const [last] = children.slice(-1);
  if (!last) return false;
  if (last.level === BOLD_LEVEL) return concluded >= 2;
  const isJustIntroduced =
    own.reduce((words, block) => words + wordsOf(proseOf(block)).length, 0) <= INTRODUCTION_WORDS;
  if (concluded === 1 && (counts.at(-1) ?? 0) === 1) {
    // One conclusion at the very end is the whole section's, unless its heading is nested in the last part.
    const [label] = findLabelled(last.own, "outcome", scope.context.vocabulary);
    const heading = last.own.find(({ line }) => line === label?.line);
    if (!heading) return true;
    return heading.kind === "heading"
      ? heading.depth > last.level
      : children.length === 1 && isJustIntroduced;
  }
  if (concluded > 0) return true;

  const namesIssues = children.every(
    (child) => child.heading && subjectsIn(child.heading, child.own).length > 0,
  );
  return (
    countConclusions(own, scope) === 0 &&
    (namesIssues || (isJustIntroduced && subjectsIn(undefined, own).length === 0))
  );
}

function subjectTopics(section: Section, heading: Block, scope: Scope): Draft[] {
  if (hasTopicsBelow(section, scope)) {
    const subjects = subjectsIn(heading, section.own);
    const below = section.children.flatMap((child) =>
      topicsOf(child, { ...scope, parent: heading.text, subjects }),
    );
    return countConclusions(section.own, scope) > 0
      ? [draft(heading.text, heading, section.own, scope), ...below]
      : below;
  }
  const blocks = allBlocks(section);
  const isList = section.children.length === 0 && refsIn([heading]).length === 0;
  const items = isList ? findBulletTopics(blocks, true, scope.context.vocabulary) : [];
  if (items.length > 0)
    return items.map((item) =>
      draft(item.title, item.heading, item.blocks, { ...scope, parent: heading.text }),
    );
  return hasSubstance(heading, blocks) ? [draft(heading.text, heading, blocks, scope)] : [];
}

function topicsOf(section: Section, outer: Scope): Draft[] {
  const { heading, role, own, children } = section;
  const { context } = outer;
  const scope =
    role === "day" && heading ? { ...outer, date: dateIn(heading.text, heading.line, context) } : outer;
  if (role === "subject" && heading) return subjectTopics(section, heading, scope);
  const toDrafts = (items: Item[]): Draft[] =>
    items.map((item) => draft(item.title, item.heading, item.blocks, scope));
  const rows = toDrafts(findTableTopics(own, context.vocabulary));
  if (role === "outcome") {
    const listed = rows.length > 0 ? rows : listedDecisions(section, scope.date, context.vocabulary);
    return [...listed, ...children.flatMap((child) => topicsOf(child, scope))];
  }
  // Bold lines under housekeeping are a part of it; real headings there are topics at a careless level.
  const groups = role === "group" || role === "day" || role === "agenda";
  const below = children
    .filter(({ level }) => groups || level < BOLD_LEVEL)
    .flatMap((child) => topicsOf(child, scope));
  if (!groups || (below.length > 0 && (!heading || role === "agenda"))) return below;
  const found = [...rows, ...toDrafts(findBulletTopics(own, false, context.vocabulary)), ...below];
  return role === "day" && found.length === 0 ? decidingBullets(own, scope.date, context.vocabulary) : found;
}

export function findTopics(root: Section, date: string | undefined, context: Context): Draft[] {
  const scope = { context, date, subjects: [] };
  // An agenda repeats the topics, unless the notes were taken inside it.
  const withoutAgenda = root.children.map((child) =>
    child.role === "agenda" ? { ...child, own: [] } : child,
  );
  const topics = topicsOf({ ...root, children: withoutAgenda }, scope);
  return topics.length > 0 ? topics : topicsOf(root, scope);
}
