import type { Element, ElementContent, Root } from "hast";
import { textIn } from "../../read/hast-text.ts";
import { highlight } from "./highlight.ts";
import { covers } from "./lines.ts";
import { element } from "./to-hast.ts";
import { SKIP, walkOver } from "../../read/walk.ts";

/** Where an example stands. A packed one is a Playground link, and its code is shown after the paragraph. */
export interface Slot {
  line: number;
  packed: boolean;
}

const placeholder = (line: number, position: Element["position"]): Element => ({
  ...element("div", { dataExample: line }),
  position,
});

async function highlightBlock(pre: Element): Promise<void> {
  const [code] = pre.children;
  const classes = code?.type === "element" ? String(code.properties.className ?? "") : "";
  const language = /language-([^,]+)/.exec(classes)?.[1];
  const text = textIn(pre).replace(/\n$/, "");
  const isDiagram = language?.toLowerCase() === "mermaid";
  const children = (await highlight(text, isDiagram ? undefined : language)).flatMap(
    (tokens, index): ElementContent[] => [
      { type: "text", value: index > 0 ? "\n" : "" },
      ...tokens.map(({ text: value, kind }): ElementContent =>
        kind ? element("span", { className: [kind] }, [{ type: "text", value }]) : { type: "text", value },
      ),
    ],
  );
  pre.properties = { ...(isDiagram && { className: ["diagram"] }), tabIndex: 0 };
  pre.children = [element("code", {}, children)];
}

function addAfterBlock(parent: Root | Element, line: number): void {
  const index = parent.children.findIndex((child) => covers(child, line));
  const block = parent.children[index];
  if (block?.type === "element" && /^(?:ul|ol|li|blockquote|details|div)$/.test(block.tagName))
    return addAfterBlock(block, line);
  const isInline = !block || block.type !== "element" || !/^(?:p|table|h\d)$/.test(block.tagName);
  parent.children.splice(
    isInline ? parent.children.length : index + 1,
    0,
    placeholder(line, block?.position),
  );
}

/** Highlights code, and leaves a placeholder for each example. */
export async function renderCodeBlocks(tree: Root, slots: Slot[]): Promise<void> {
  const fenced = new Set(slots.filter(({ packed }) => !packed).map(({ line }) => line));
  const blocks: Element[] = [];
  walkOver(tree, "element", (node, index, parent) => {
    if (node.tagName !== "pre" || !parent) return undefined;
    const line = node.position?.start.line ?? 0;
    if (fenced.delete(line)) parent.children[index] = placeholder(line, node.position);
    else blocks.push(node);
    return SKIP;
  });
  for (const { line } of slots.filter(({ packed }) => packed)) addAfterBlock(tree, line);
  for (const block of blocks) await highlightBlock(block);
}
