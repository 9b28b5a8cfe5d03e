import type { Block } from "./blocks.ts";
import type { Item } from "./bullet-topics.ts";
import type { Vocabulary } from "./vocabulary.ts";

const TOPIC_COLUMN = /^(?:agenda |discussion )?(?:topics?|items?|subject|question|issue|proposal)$/i;
const DISCUSSION_COLUMN = /^(?:notes?|discussion|comments?|summary|minutes)$/i;

const cellsOf = ({ text }: Block): string[] => text.split(" | ").map((cell) => cell.trim());

function tablesIn(blocks: Block[]): Block[][] {
  const tables: Block[][] = [];
  blocks.forEach((block, index) => {
    if (block.kind !== "row") return;
    if (blocks[index - 1]?.kind !== "row") tables.push([]);
    tables.at(-1)?.push(block);
  });
  return tables;
}

/** Minutes kept as a table, as wiki templates have them: a topic in each row, beside its notes or outcome. */
export function findTableTopics(blocks: Block[], vocabulary: Vocabulary): Item[] {
  return tablesIn(blocks).flatMap(([header, ...rows]) => {
    const names = header ? cellsOf(header) : [];
    const topic = names.findIndex((name) => TOPIC_COLUMN.test(name));
    const discussion = names.findIndex((name) => DISCUSSION_COLUMN.test(name));
    const outcome = names.findIndex((name) => vocabulary.roleOf(name) === "outcome");
    return rows.flatMap((row) => {
      const cells = cellsOf(row);
      const [title, notes, conclusion] = [cells[topic], cells[discussion], cells[outcome]];
      const said = [notes, conclusion && `${names[outcome]}: ${conclusion}`].flatMap((text): Block[] =>
        text ? [{ ...row, kind: "text", text }] : [],
      );
      if (!title || said.length === 0 || vocabulary.roleOf(title) !== "subject") return [];
      return { title, heading: { ...row, kind: "text" as const, text: title }, blocks: said };
    });
  });
}
