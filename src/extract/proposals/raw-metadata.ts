import type { Nodes, Root } from "mdast";
import { countLineBreaks } from "../../model/text.ts";
import type { Block } from "../text/blocks.ts";
import { decodeSafely } from "../text/links.ts";
import { toBlock } from "./field.ts";
import { walk, walkOver } from "../../read/walk.ts";

/** Metadata that blocks leave out, as blocks: a fenced header, HTML, and badges. */

const MAX_LENGTH = 20_000;
const HEADER_LANGUAGE = /^(?:|te?xt|plain(?:text)?|ya?ml|toml|ini|none|markdown|md)$/i;
const BADGE = /\/badge\/(status|date)-((?:[^-/?]|--){1,60})-/i;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: " " };

function withoutTags(html: string): string {
  return html
    .replace(/<a\s[^<>]{0,200}?href=["']([^"'<>]{1,300})["'][^<>]{0,200}>([^<>]{0,200})<\/a>/gi, "[$2]($1)")
    .replace(/<br ?\/?>/gi, "  ")
    .replace(/<[^<>]{0,500}>/g, (tag) => "\n".repeat(countLineBreaks(tag)))
    .replace(/&(amp|lt|gt|quot|nbsp);/g, (_, name: string) => ENTITIES[name] ?? "");
}

function fromHtml(html: string, line: number): Block[] {
  const [before = "", ...rows] = html.split(/(?=<tr[\s>])/i, 60);
  let at = line + countLineBreaks(before);
  return [
    { ...toBlock(withoutTags(before), line), endLine: at },
    ...rows.map((row): Block => {
      const cells = row
        .split(/(?=<t[dh][\s>])/i)
        .slice(1)
        .map((cell) => toBlock(withoutTags(cell).replace(/\s+/g, " ").trim(), at));
      const start = toBlock("", at);
      at += countLineBreaks(row);
      const links = cells.flatMap((cell) => cell.links);
      return { ...start, kind: "row", cells: cells.map(({ text }) => text), links };
    }),
  ];
}

function fromNode(node: Nodes): Block[] {
  const { start, end } = node.position ?? {};
  if (!start || !end) return [];
  if (node.type === "code" && HEADER_LANGUAGE.test(node.lang ?? "")) {
    const line = start.line + Number(end.line - start.line > countLineBreaks(node.value));
    return [{ ...toBlock("", line), text: node.value.slice(0, MAX_LENGTH), endLine: end.line }];
  }
  const address = node.type === "image" ? node.url : node.type === "html" ? node.value : "";
  const [, key, value = ""] = BADGE.exec(address.slice(0, MAX_LENGTH)) ?? [];
  if (key)
    return [toBlock(`${key}: ${decodeSafely(value).replace(/--/g, "-").replace(/_/g, " ")}`, start.line)];
  return node.type === "html" ? fromHtml(node.value.slice(0, MAX_LENGTH), start.line) : [];
}

function visitLines(tree: Root, line: number, endLine: number, visitor: (node: Nodes) => void): void {
  for (const child of tree.children) {
    if ((child.position?.start.line ?? 0) > endLine) return;
    if ((child.position?.end.line ?? 0) >= line) walk(child, (node) => void visitor(node));
  }
}

export function rawBlocksIn(tree: Root, line: number, endLine: number): Block[] {
  const blocks: Block[] = [];
  visitLines(tree, line, endLine, (node) => blocks.push(...fromNode(node)));
  return blocks.filter(({ text, cells }) => cells ?? text.trim());
}

/** The words on a line that are in bold or italics. */
export function stressedOn(tree: Root, line: number): string[] {
  const found: string[] = [];
  visitLines(tree, line, line, (node) => {
    if ((node.type === "strong" || node.type === "emphasis") && node.position?.start.line === line)
      walkOver(node, "text", ({ value }) => void found.push(value));
  });
  return found;
}
