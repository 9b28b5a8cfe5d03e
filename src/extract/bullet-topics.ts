import { findMentions } from "../model/refs.ts";
import { wordsOf } from "../model/text.ts";
import { type Block, childrenOf, proseOf } from "./blocks.ts";
import { findLabelled, labelOf } from "./labels.ts";
import { speakerOf } from "./people.ts";
import type { Vocabulary } from "./vocabulary.ts";

export interface Item {
  heading: Block;
  title: string;
  blocks: Block[];
}

const MAX_TITLE_WORDS = 16;

export function topItems(blocks: Block[]): Item[] {
  return blocks.flatMap((heading, index) => {
    if (!heading.isItem || heading.depth !== 1 || heading.quoted || heading.kind !== "text") return [];
    return [{ heading, title: heading.text, blocks: childrenOf(blocks, index) }];
  });
}

/** An item that is the title of an issue followed by a reference to it. */
function namesAnIssue({ heading }: Item): boolean {
  const text = heading.text.trim().replace(/[)\]]$/, "");
  const link = heading.links.at(-1);
  const mention = findMentions(text).at(-1);
  const endsInLink =
    link && text.endsWith(link.text) && /#\d+$|^https?:/.test(link.text) && findMentions(link.url).length > 0;
  const endsInRef = endsInLink || (mention && mention.index + mention.length === text.length);
  return (
    !!endsInRef &&
    wordsOf(proseOf(heading)).length >= 2 &&
    !/(?:\b(?:in|at|see|by|of|to|is|and)|:)\W*$/i.test(proseOf(heading).trim())
  );
}

/** "**Caching:** we talked about…" is a title and the start of its discussion. */
function splitLead(item: Item): Item {
  const lead = labelOf(item.heading);
  if (!lead?.rest.trim()) return item;
  const rest = { ...item.heading, text: lead.rest, bold: undefined, isItem: false };
  return { ...item, title: lead.label.replace(/:$/, ""), blocks: [rest, ...item.blocks] };
}

/** An item's first line is its title if the next one starts a sentence of its own. */
function splitFirstLine(item: Item): Item {
  const [, title, text] = /^(.{3,100}[^\s,;])\n(\p{Lu}\p{Ll}* [^]*)$/u.exec(item.title) ?? [];
  if (!title || !text || /\b(?:a|an|the|of|to|and|or|for|with|in|by|that)$/.test(title)) return item;
  const rest = { ...item.heading, text, line: item.heading.line + 1, isItem: false };
  return { ...item, title, blocks: [rest, ...item.blocks] };
}

/**
 * The items of a list that are topics. Under a subject's heading bullets are its discussion, unless they
 * name issues or carry conclusions of their own. Under "Discussion" any item with notes under it will do.
 */
export function findBulletTopics(blocks: Block[], underSubject: boolean, vocabulary: Vocabulary): Item[] {
  const items = topItems(blocks).filter(({ heading }) => {
    const label = labelOf(heading)?.label;
    return vocabulary.roleOf(label ?? heading.text) === "subject" && heading.checked === undefined;
  });
  const prose = blocks.filter(({ depth, kind }) => depth === 0 && kind === "text");
  const issues = items.filter(namesAnIssue);
  const hasOwnConclusion =
    findLabelled(
      blocks.filter(({ depth }) => depth <= 1),
      "outcome",
      vocabulary,
    ).length > 0;
  if (underSubject && hasOwnConclusion) return [];
  if (issues.length > items.length * 0.6 && (!underSubject || prose.length <= 1)) return issues;
  const concluded = items.filter((item) => findLabelled(item.blocks, "outcome", vocabulary).length > 0);
  if (underSubject && concluded.length < 2) return [];
  return items
    .map((item) =>
      item.heading.bold ? splitLead(item) : item.blocks.length > 0 ? splitFirstLine(item) : item,
    )
    .filter((item) => item.blocks.length > 0 && (item.heading.bold || !speakerOf(item.heading.text)))
    .filter(
      (item) =>
        wordsOf(item.title).length <= MAX_TITLE_WORDS ||
        concluded.some(({ heading }) => heading === item.heading),
    );
}
