import GithubSlugger from "github-slugger";
import type { Element, ElementContent, Root } from "hast";
import { findMentions } from "../../model/refs.ts";
import { textIn } from "../../read/hast-text.ts";
import { decorateCallout } from "./callouts.ts";
import { element } from "./to-hast.ts";
import { SKIP, walk } from "../../read/walk.ts";

/** A link or image whose address depends on the rest of the site, and is filled in later. */
export type Target = { url: string } | { ref: string };

const INLINE_PICTURE = /^data:image\/(?:png|jpeg|gif|webp);base64,/;
/** The size that a wiki gave a picture, which the reader passes on as its title. */
const SIZE = /^=(\d*)x\d*$/;
const EXTERNAL = /^(?:https?:|mailto:|\/\/)/i;
const MAX_BARE_LINK_LENGTH = 90;

export const isHeading = ({ tagName }: Element): boolean => /^h[1-6]$/.test(tagName);

function linkMentions(value: string, defer: (target: Target) => number): ElementContent[] {
  const pieces: ElementContent[] = [];
  let at = 0;
  for (const { ref, index, length } of findMentions(value)) {
    pieces.push({ type: "text", value: value.slice(at, index) });
    pieces.push(
      element("a", { dataLink: defer({ ref }) }, [
        { type: "text", value: value.slice(index, (at = index + length)) },
      ]),
    );
  }
  return [...pieces, { type: "text", value: value.slice(at) }];
}

function decorateLink(node: Element, defer: (target: Target) => number): void {
  const key = node.tagName === "a" ? "href" : "src";
  const { [key]: address, id, name, title, alt = "", width, height } = node.properties;
  const url = typeof address === "string" ? address : "";
  const size = SIZE.exec(String(title));
  const sized = size ? { width: size[1] || undefined } : { title, width, height };
  const kept = node.tagName === "a" ? { id: id ?? name, title } : { alt, ...sized, loading: "lazy" };
  node.properties =
    EXTERNAL.test(url) || (key === "src" && INLINE_PICTURE.test(url))
      ? { [key]: url, ...kept }
      : url
        ? { dataLink: defer({ url }), ...kept }
        : kept;
  if (node.tagName !== "a" || !url) return;
  const text = textIn(node).trim();
  if (!text) node.properties.ariaLabel = url.slice(0, 100);
  else if (text.length > MAX_BARE_LINK_LENGTH && /^https?:\S+$/.test(text))
    node.children = [{ type: "text", value: `${text.slice(0, 60).replace(/^https?:\/\//, "")}…` }];
}

/** Markdown makes a table have a header, even if it is empty. */
function decorateTable(table: Element): void {
  table.properties = { tabIndex: 0 };
  const isBlank = (node: ElementContent): boolean =>
    node.type === "element" ? node.tagName !== "img" && node.children.every(isBlank) : !textIn(node).trim();
  table.children = table.children.filter(
    (part) => part.type !== "element" || part.tagName !== "thead" || !isBlank(part),
  );
}

function nameCells(node: Element): void {
  const isEmpty = !textIn(node).trim();
  if (node.tagName === "th" && isEmpty) node.tagName = "td";
  if (node.tagName === "summary" && isEmpty) node.children = [{ type: "text", value: "Details" }];
  if (isHeading(node) && isEmpty) node.tagName = "p";
}

/** Gives a sanitised note what GitHub would: anchors, alerts and links for references. */
export function decorate(tree: Root): { targets: Target[]; ids: string[] } {
  const targets: Target[] = [];
  const ids: string[] = [];
  const slugger = new GithubSlugger();
  const defer = (target: Target): number => targets.push(target) - 1;
  const inLink = new Set<unknown>();
  walk(tree, (node, index, parent) => {
    if (node.type === "text" && parent && !inLink.has(parent)) {
      const pieces = linkMentions(node.value, defer);
      if (pieces.length > 1) parent.children.splice(index, 1, ...pieces);
      return SKIP;
    }
    if (node.type !== "element") return undefined;
    if (node.tagName === "a" || node.tagName === "code" || inLink.has(parent)) inLink.add(node);
    if (/^(?:th|summary|h\d)$/.test(node.tagName)) nameCells(node);
    if (node.tagName === "a" || node.tagName === "img") decorateLink(node, defer);
    else if (node.tagName === "blockquote") decorateCallout(node);
    else if (node.tagName === "table") decorateTable(node);
    else if (node.tagName === "input") node.properties.ariaLabel = node.properties.checked ? "Done" : "To do";
    else if (isHeading(node)) node.properties = { id: slugger.slug(textIn(node)) || undefined };
    if (node.properties.id) ids.push(String(node.properties.id));
    return undefined;
  });
  return { targets, ids };
}
