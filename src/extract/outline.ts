import type { Block } from "./blocks.ts";
import { isDay } from "./dates.ts";
import { labelOf } from "./labels.ts";
import type { Role, Vocabulary } from "./vocabulary.ts";

export interface Section {
  /** Undefined for the note as a whole. */
  heading: Block | undefined;
  level: number;
  role: Role | "day";
  /** The blocks before the first subsection, and those under headings such as "Conclusion". */
  own: Block[];
  children: Section[];
}

export const BOLD_LEVEL = 7;

function levelOf(block: Block): number | undefined {
  if (block.kind === "heading") return block.depth;
  if (block.depth === 0 && !block.quoted && /^(?:topic|agenda item|item \d+): .{3,120}$/i.test(block.text))
    return BOLD_LEVEL;
  const isBoldLine =
    block.bold &&
    block.depth === 0 &&
    !block.quoted &&
    !labelOf(block)
      ?.rest.replace(/\([^()]*\)/, "")
      .trim();
  return isBoldLine && block.text.length <= 120 && !/[.!]$/.test(block.text.trim()) ? BOLD_LEVEL : undefined;
}

export function allBlocks({ own, children }: Section): Block[] {
  const inner = children.flatMap((child) => [...(child.heading ? [child.heading] : []), ...allBlocks(child)]);
  return [...own, ...inner].sort((a, b) => a.line - b.line);
}

/**
 * Nests blocks under their headings. "Conclusion" and its like open no section whatever their level,
 * because people get levels wrong: they stay with the section that is being discussed.
 */
export function outlineOf(blocks: Block[], vocabulary: Vocabulary): Section {
  const root: Section = { heading: undefined, level: 0, role: "group", own: [], children: [] };
  const open = [root];
  for (const block of blocks) {
    const level = levelOf(block);
    const current = open.at(-1) ?? root;
    const role = level === undefined ? undefined : isDay(block.text) ? "day" : vocabulary.roleOf(block.text);
    const inSubject = open.some((section) => section.role === "subject");
    const isList =
      role === "outcome" && /s\W*$|made$|taken$/i.test(block.text) && !/conclusions/i.test(block.text);
    const closesSubjects = open.every(
      (section) => section.role !== "subject" || section.level >= (level ?? 0),
    );
    const standsAlone =
      role === "actions" || isList
        ? closesSubjects && (level !== BOLD_LEVEL || !inSubject || isList)
        : role !== "outcome" && role !== "part";
    if (level === undefined || role === undefined || (!standsAlone && (inSubject || role !== "actions"))) {
      if (role === "outcome" && !inSubject && level !== BOLD_LEVEL) {
        // With no subject open, the conclusion is that of the whole meeting or group.
        while (
          open.length > 1 &&
          open.at(-1)?.role !== "day" &&
          ((open.at(-1)?.level ?? 0) >= (level ?? 0) || open.at(-1)?.role !== "group")
        )
          open.pop();
      }
      (open.at(-1) ?? current).own.push(block);
      continue;
    }
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    const section: Section = { heading: block, level, role, own: [], children: [] };
    (open.at(-1) ?? root).children.push(section);
    open.push(section);
  }
  return root;
}
