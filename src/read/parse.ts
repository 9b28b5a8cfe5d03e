import type { Nodes, Root } from "mdast";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfmFootnote } from "micromark-extension-gfm-footnote";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import remarkParse from "remark-parse";
import { unified } from "unified";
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

function moveToSourceLines(node: Nodes, sourceLines: number[]): void {
  if (node.position) {
    const { start, end } = node.position;
    const [first, last] = [start.line, end.line].map(
      (line) => sourceLines[line - 1] ?? sourceLines.at(-1) ?? 1,
    );
    node.position = { start: { ...start, line: first ?? 1 }, end: { ...end, line: last ?? 1 } };
  }
  if ("children" in node) for (const child of node.children) moveToSourceLines(child, sourceLines);
}

export function parseMarkdown(markdown: string, sourceLines?: number[]): Root {
  refuseRunawayMarkdown(markdown, sourceLines);
  const tree = unified()
    .use(remarkParse)
    .data(
      "micromarkExtensions",
      EXTENSIONS.filter(({ needed }) => needed.test(markdown)).map(({ syntax }) => syntax),
    )
    .data("fromMarkdownExtensions", [gfmFromMarkdown()])
    .parse(markdown);
  if (sourceLines) moveToSourceLines(tree, sourceLines);
  return tree;
}
