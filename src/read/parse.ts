import type { Root } from "mdast";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfmFootnote } from "micromark-extension-gfm-footnote";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { moveLines, parseInChunks } from "./chunks.ts";
import { liftFences, restoreFences } from "./fences.ts";
import { refuseRunawayMarkdown } from "./limits.ts";

/**
 * GitHub's extensions, each with a sign that a text needs it. Its tokenizer for bare links is left out: it
 * doubles the time, and `gfmFromMarkdown` finds the same links afterwards.
 */
const EXTENSIONS = [
  { needed: /-:? ?\||\| ?:?-/, syntax: gfmTable() },
  { needed: /~~/, syntax: gfmStrikethrough({ singleTilde: false }) },
  { needed: /\[[ xX]\]/, syntax: gfmTaskListItem() },
  { needed: /\[\^/, syntax: gfmFootnote() },
];

function moveToSourceLines(tree: Root, lines: number[]): void {
  moveLines(tree, (line) => lines[line - 1] ?? lines.at(-1) ?? 1);
}

const HANDLERS = gfmFromMarkdown().map((extension) => ({ ...extension, transforms: [] }));
const LINK_FINDERS = gfmFromMarkdown().flatMap(({ transforms }) => transforms ?? []);

function parse(markdown: string): Root {
  const extensions = EXTENSIONS.filter(({ needed }) => needed.test(markdown)).map(({ syntax }) => syntax);
  const tree = unified()
    .use(remarkParse)
    .data("micromarkExtensions", extensions)
    .data("fromMarkdownExtensions", [HANDLERS])
    .parse(markdown);
  // The search for bare links is slow, and quadratic in the number of blocks that it is given.
  for (const block of tree.children) {
    if (!/:\/\/|www\.|@/i.test(markdown.slice(block.position?.start.offset, block.position?.end.offset)))
      continue;
    for (const findLinks of LINK_FINDERS) findLinks({ type: "root", children: [block] });
  }
  return tree;
}

function parseQuickly(markdown: string): Root {
  const lifted = /^(?:```|~~~)/m.test(markdown) ? liftFences(markdown) : undefined;
  if (!lifted) return parseInChunks(markdown, parse);
  const tree = parseInChunks(lifted.markdown, parse);
  if (!restoreFences(tree, lifted)) return parseInChunks(markdown, parse);
  moveToSourceLines(tree, lifted.lines);
  return tree;
}

export function parseMarkdown(markdown: string, sourceLines?: number[]): Root {
  refuseRunawayMarkdown(markdown, sourceLines);
  const tree = parseQuickly(markdown);
  if (sourceLines) moveToSourceLines(tree, sourceLines);
  return tree;
}
