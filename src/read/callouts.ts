import type { Blockquote, Paragraph, PhrasingContent, Root } from "mdast";
import { walkOver } from "./walk.ts";

/** Every tool's boxes are read as Obsidian writes them: `> [!kind]- Title`. */
export interface Callout {
  kind: string;
  fold?: "open" | "closed";
  /** Its first paragraph is its title. */
  isTitled: boolean;
}

declare module "mdast" {
  interface BlockquoteData {
    callout?: Callout;
  }
}

const MARKER = /^\[!([\p{L}][\p{L}\d_-]{0,30})(?:\|[^\]\n]{0,60})?\]([+-]?)(?:[ \t]+|(?=\n|$))/u;
const ICON =
  /^\p{Extended_Pictographic}(?:\p{Extended_Pictographic}|\p{Emoji_Modifier}|\u200d|\ufe0f){0,10}\s*/u;

const KINDS_BY_TONE = {
  note: "note info information todo abstract summary tldr seealso",
  tip: "tip hint success check done",
  important: "important example",
  warning: "warning attention question help faq",
  caution: "caution danger error failure fail missing bug",
  plain: "quote cite",
  /** These have no name of their own to show. */
  panel: "panel aside tab details",
};
const TONES = new Map(
  Object.entries(KINDS_BY_TONE).flatMap(([tone, kinds]) =>
    kinds.split(" ").map((kind) => [kind, tone] as const),
  ),
);

export const toneOf = (kind: string): string | undefined => TONES.get(kind);
export const nameOf = (kind: string): string =>
  kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll(/[-_]/g, " ");

/** What follows the marker on its line, and the rest of the paragraph. */
function splitAtLineEnd(children: PhrasingContent[]): [PhrasingContent[], PhrasingContent[]] {
  const at = children.findIndex(
    (node) => node.type === "break" || (node.type === "text" && node.value.includes("\n")),
  );
  const node = children[at];
  if (!node) return [children, []];
  const [before = "", ...after] = node.type === "text" ? node.value.split("\n") : [];
  return [
    [...children.slice(0, at), { type: "text", value: before }],
    [{ type: "text", value: after.join("\n") }, ...children.slice(at + 1)],
  ];
}

function paragraphOf(nodes: PhrasingContent[], line: number, endLine: number): Paragraph[] {
  const children = nodes.filter((node) => node.type !== "text" || node.value);
  const position = { start: { line: Math.min(line, endLine), column: 1 }, end: { line: endLine, column: 1 } };
  return children.length > 0 ? [{ type: "paragraph", children, position }] : [];
}

/** Notion starts a box with its icon, which becomes the title. */
function takeIcon(quote: Blockquote): PhrasingContent[] {
  const [first] = quote.children;
  const text = first?.type === "paragraph" ? first.children[0] : undefined;
  const icon = text?.type === "text" ? ICON.exec(text.value)?.[0] : undefined;
  if (first?.type !== "paragraph" || text?.type !== "text" || !icon) return [];
  text.value = text.value.slice(icon.length);
  if (!text.value) first.children.shift();
  if (first.children.length === 0) quote.children.shift();
  else if (icon.includes("\n") && first.position) first.position.start.line++;
  return [{ type: "text", value: icon.trim() }];
}

function markCallout(quote: Blockquote): void {
  const [first] = quote.children;
  const [text, ...others] = first?.type === "paragraph" ? first.children : [];
  const [marker, written = "", sign] = (text?.type === "text" && MARKER.exec(text.value)) || [];
  if (text?.type !== "text" || !marker || !first?.position) return;
  const kind = written.toLowerCase();
  const { start, end } = first.position;
  const [own, body] = splitAtLineEnd([{ type: "text", value: text.value.slice(marker.length) }, ...others]);
  quote.children.splice(0, 1, ...paragraphOf(body, start.line + 1, end.line));
  // A kind of the writer's own, such as "decision", says as much as a title.
  const implied: PhrasingContent[] =
    kind === "aside" ? takeIcon(quote) : toneOf(kind) ? [] : [{ type: "text", value: nameOf(kind) }];
  const [title] = [own, implied].flatMap((nodes) => paragraphOf(nodes, start.line, start.line));
  if (title) quote.children.unshift(title);
  const fold = sign === "+" ? "open" : sign === "-" ? "closed" : undefined;
  quote.data = { callout: { kind, fold, isTitled: !!title } };
}

export function markCallouts(tree: Root, markdown: string): void {
  if (markdown.includes("[!")) walkOver(tree, "blockquote", markCallout);
}
