import type { ListItem, Nodes, PhrasingContent, Root } from "mdast";
import { SKIP, walkOver } from "./walk.ts";

const html = (value: string): PhrasingContent => ({ type: "html", value });
const BLOCK = /^(?:paragraph|heading|code|blockquote|table|tableRow|thematicBreak)$/;

function item({ children, checked }: ListItem): PhrasingContent[] {
  const box: PhrasingContent[] =
    typeof checked === "boolean" ? [{ type: "text", value: checked ? "☑ " : "☐ " }] : [];
  return [html("<li>"), ...box, ...inOneLine(children), html("</li>")];
}

function flatten(node: Nodes): PhrasingContent[] {
  if (node.type === "break") return [html("<br>")];
  if (node.type === "text") return [{ ...node, value: node.value.replace(/^\[!\w+\][+-]? ?/, "") }];
  if (node.type === "code")
    return inOneLine(
      node.value
        .split("\n")
        .filter(Boolean)
        .map((value) => ({ type: "paragraph", children: [{ type: "inlineCode", value }] })),
    );
  if (node.type === "list") {
    const tag = node.ordered ? "ol" : "ul";
    return [html(`<${tag}>`), ...node.children.flatMap(item), html(`</${tag}>`)];
  }
  if (node.type === "heading") return [{ type: "strong", children: inOneLine(node.children) }];
  if (node.type === "tableCell") return [...inOneLine(node.children), { type: "text", value: " " }];
  if (BLOCK.test(node.type)) return "children" in node ? inOneLine(node.children) : [];
  return [("children" in node ? { ...node, children: inOneLine(node.children) } : node) as PhrasingContent];
}

function inOneLine(nodes: Nodes[]): PhrasingContent[] {
  return nodes.flatMap((node, index) => {
    const types = [nodes[index - 1]?.type ?? "list", node.type];
    const needsBreak = !types.includes("list") && types.some((type) => BLOCK.test(type));
    return [...(needsBreak ? [html("<br>")] : []), ...flatten(node)];
  });
}

/** A row of a Markdown table is one line, so the lists and paragraphs in a cell are written as HTML. */
export function flattenCells(tree: Root): Root {
  walkOver(tree, "tableCell", (cell) => {
    cell.children = inOneLine(cell.children);
    return SKIP;
  });
  return tree;
}
