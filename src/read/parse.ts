import type { Root } from "mdast";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfmFootnote } from "micromark-extension-gfm-footnote";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { Budget } from "./bounds/budget.ts";
import { refuseExpansion } from "./bounds/expansion.ts";
import type { OpenTags } from "./bounds/open-tags.ts";
import { fitForParser, refuseLongStretch } from "./bounds/runaway.ts";
import { markCallouts } from "./callouts.ts";
import { moveLines, parseInChunks } from "./chunks.ts";
import { liftFences, restoreFences } from "./fences.ts";
import { parseCommonMarkQuickly } from "./quick-parser.ts";
import { markStruckText } from "./struck.ts";

/**
 * GitHub's extensions, each with a sign that a text needs it. Its tokenizer for bare links is left out: it
 * doubles the time, and `gfmFromMarkdown` finds the same links afterwards.
 */
const EXTENSIONS = [
  { needed: /-:? ?\||\| ?:?-/, syntax: gfmTable() },
  { needed: /\[[ xX]\]/, syntax: gfmTaskListItem() },
  { needed: /\[\^/, syntax: gfmFootnote() },
];

/** GitHub strikes `~this~` too. Other tools write `H~2~O`, so that is read only where whole words call for it. */
const STRIKES = [
  { needed: /(?<![\w~\\])~[^\s~/\d][^~\n]{0,300}(?<![\s\\])~(?![\w~])/, syntax: gfmStrikethrough() },
  { needed: /~~/, syntax: gfmStrikethrough({ singleTilde: false }) },
];

function moveToSourceLines(tree: Root, lines: number[]): void {
  moveLines(tree, (line) => lines[line - 1] ?? lines.at(-1) ?? 1);
}

const HANDLERS = gfmFromMarkdown().map((extension) => ({ ...extension, transforms: [] }));
const LINK_FINDERS = gfmFromMarkdown().flatMap(({ transforms }) => transforms ?? []);

function extensionsFor(markdown: string): ReturnType<typeof gfmTable>[] {
  const isNeeded = ({ needed }: { needed: RegExp }): boolean => needed.test(markdown);
  return [...EXTENSIONS.filter(isNeeded), ...STRIKES.filter(isNeeded).slice(0, 1)].map(
    ({ syntax }) => syntax,
  );
}

/** The search is slow, and quadratic in the number of blocks that it is given. */
function withBareLinks(tree: Root, markdown: string): Root {
  for (const block of tree.children) {
    if (!/:\/\/|www\.|@/i.test(markdown.slice(block.position?.start.offset, block.position?.end.offset)))
      continue;
    for (const findLinks of LINK_FINDERS) findLinks({ type: "root", children: [block] });
  }
  return tree;
}

const FINE_CHUNK_LINES = 10;

function parseChunk(markdown: string, isFine = false): Root {
  const extensions = extensionsFor(markdown);
  if (isFine || extensions.length === 0) refuseLongStretch(markdown);
  const quick = extensions.length === 0 && parseCommonMarkQuickly(markdown);
  if (quick) return withBareLinks(quick, markdown);
  // One table would send a whole chunk to the slower parser, so such a chunk is divided further.
  if (!isFine) return parseInChunks(markdown, (fine) => parseChunk(fine, true), FINE_CHUNK_LINES);
  const parser = unified()
    .use(remarkParse)
    .data("micromarkExtensions", extensions)
    .data("fromMarkdownExtensions", [HANDLERS]);
  return withBareLinks(parser.parse(markdown), markdown);
}

function parseQuickly(markdown: string): Root {
  const lifted = /^(?:```|~~~)/m.test(markdown) ? liftFences(markdown) : undefined;
  if (!lifted) return parseInChunks(markdown, parseChunk);
  const tree = parseInChunks(lifted.markdown, parseChunk);
  if (!restoreFences(tree, lifted)) return parseInChunks(markdown, parseChunk);
  moveToSourceLines(tree, lifted.lines);
  return tree;
}

/** Parses one of several texts that share a budget. Throws a `Refusal` if it is past a limit. */
export function parseWithin(
  budget: Budget,
  markdown: string,
  sourceLines?: number[],
): { tree: Root; openTags: OpenTags } {
  const fitted = fitForParser({ markdown, sourceLines }, budget);
  const tree = parseQuickly(fitted.markdown);
  if (fitted.sourceLines) moveToSourceLines(tree, fitted.sourceLines);
  const openTags = refuseExpansion(tree, markdown.length, budget);
  markCallouts(tree, markdown);
  markStruckText(tree, markdown);
  return { tree, openTags };
}

export function parseMarkdown(markdown: string, sourceLines?: number[]): Root {
  return parseWithin(new Budget(), markdown, sourceLines).tree;
}
