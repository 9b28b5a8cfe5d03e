import type { Element, Root, RootContent } from "hast";
import { collapseSpaces } from "../../model/text.ts";
import { classesOf, textIn } from "../../read/hast-text.ts";
import { lineAnchor } from "../addresses.ts";
import { element } from "./to-hast.ts";

/** A line that something links to. With `quote`, the blocks that it quotes are highlighted. */
export interface Mark {
  line: number;
  quote?: string;
}

const HOLDS_TEXT = /^(?:p|li|h[1-6]|td|th|summary)$/;
const HOLDS_BLOCKS = /^(?:ul|ol|li|blockquote|details|div|section|table|thead|tbody|tr)$/;

export function covers({ position }: RootContent, line: number): boolean {
  return !!position && position.start.line <= line && line <= position.end.line;
}

function blockAt(
  parent: Root | Element,
  line: number,
): { block: Element; siblings: RootContent[] } | undefined {
  const block = parent.children.findLast(
    (child) =>
      child.type === "element" &&
      covers(child, line) &&
      (HOLDS_TEXT.test(child.tagName) || HOLDS_BLOCKS.test(child.tagName)),
  );
  if (block?.type !== "element") return undefined;
  const inner = HOLDS_BLOCKS.test(block.tagName) ? blockAt(block, line) : undefined;
  return inner ?? (HOLDS_TEXT.test(block.tagName) ? { block, siblings: parent.children } : undefined);
}

export function markLines(tree: Root, marks: Mark[]): void {
  const anchored = new Set<number>();
  for (const { line, quote } of marks) {
    const { block, siblings = [] } = blockAt(tree, line) ?? {};
    const anchor = element("span", { id: lineAnchor({ line }) });
    if (!anchored.has(line)) (block ?? tree).children.unshift(anchor);
    anchored.add(line);
    if (!block || !quote) continue;
    const plain = quote.replaceAll("`", "");
    for (const sibling of siblings.slice(siblings.indexOf(block))) {
      if (sibling.type !== "element") continue;
      const start = collapseSpaces(textIn(sibling)).slice(0, 30);
      if (sibling !== block && (!start || !plain.includes(start))) break;
      sibling.properties.className = [...new Set([...classesOf(sibling), "quoted"])];
    }
  }
}

const isList = (node: RootContent): boolean =>
  node.type === "element" && (node.tagName === "ul" || node.tagName === "ol");

/** Where a range starts in a list inside an item: that list and what follows it, without the item's own text. */
function innerPart(item: RootContent, from: number): RootContent[] | undefined {
  if (item.type !== "element" || item.position?.start.line === from) return undefined;
  const at = item.children.findIndex((child) => isList(child) && covers(child, from));
  return at < 0 ? undefined : item.children.slice(at);
}

function sliceList(list: Element, from: number, to: number): RootContent[] {
  const items = sliceLines(list.children, from, to) as Element[];
  const inner = items[0] && innerPart(items[0], from);
  const children = items.slice(inner ? 1 : 0);
  return [
    ...sliceLines(inner ?? [], from, to),
    ...(children.length > 0 ? [{ ...list, properties: {}, children }] : []),
  ];
}

/** The nodes within a range of lines. A list or table that reaches beyond the range is cut to what is in it. */
export function sliceLines(nodes: RootContent[], from: number, to: number): RootContent[] {
  return nodes.flatMap((node): RootContent[] => {
    if (node.type !== "element" || !node.position) return [];
    if (node.tagName === "thead") return [node];
    const { start, end } = node.position;
    if (end.line < from || start.line > to) return [];
    if (start.line >= from && end.line <= to) return [node];
    if (isList(node)) return sliceList(node, from, to);
    if (!/^(?:table|tbody|blockquote|details|div|section)$/.test(node.tagName)) return [node];
    const inner = sliceLines(node.children, from, to) as Element[];
    if (classesOf(node).includes("alert") && start.line >= from) return [{ ...node, children: inner }];
    const keepsShape = /^(?:table|tbody)$/.test(node.tagName) && inner.length > 0;
    return keepsShape ? [{ ...node, properties: {}, children: inner }] : inner;
  });
}
