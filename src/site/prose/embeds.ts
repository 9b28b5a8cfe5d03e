import type { Element, Root, RootContent } from "hast";
import { EMBED_TITLE } from "../../read/dialects/wiki-links.ts";
import { element } from "./to-hast.ts";
import { walkOver } from "../../read/walk.ts";

/** Each embed repeats another note, so a page shows only so many. The others stay links. */
const MAX_EMBEDS = 20;

const isEmbed = (node: RootContent): node is Element =>
  node.type === "element" && node.tagName === "a" && node.properties.title === EMBED_TITLE;

/** Leaves a placeholder for the note under each embed that has a paragraph to itself. */
export function placeEmbeds(tree: Root, limit = MAX_EMBEDS): void {
  let left = limit;
  walkOver(tree, "element", (node) => {
    const embeds = node.children.filter(isEmbed);
    const isAlone = node.children.every(
      (child) => isEmbed(child) || (child.type === "text" && !child.value.trim()),
    );
    for (const { properties } of embeds) delete properties.title;
    if (node.tagName !== "p" || !isAlone || embeds.length === 0 || (left -= embeds.length) < 0) return;
    node.tagName = "div";
    node.children = embeds.map((link) =>
      element("div", { className: ["embed"] }, [
        element("p", { className: ["embed-title"] }, [link]),
        element("div", { dataEmbed: link.properties.dataLink }),
      ]),
    );
  });
}

const levelOf = (node: RootContent): number =>
  Number((node.type === "element" && /^h(\d)$/.exec(node.tagName)?.[1]) || Infinity);

function hasId(node: RootContent, ids: string[]): boolean {
  return (
    node.type === "element" &&
    (ids.includes(String(node.properties.id)) || node.children.some((child) => hasId(child, ids)))
  );
}

/** What is under the heading with that anchor, or the block that has it; without an anchor, all. It keeps no ids. */
export function embeddedPart(tree: Root, anchor: string): RootContent[] {
  const nodes = tree.children;
  const start = nodes.findIndex((node) => hasId(node, [anchor, `user-content-${anchor}`]));
  const level = nodes[start] ? levelOf(nodes[start]) : Infinity;
  const end = nodes.findIndex((node, index) => index > start && levelOf(node) <= level);
  walkOver(tree, "element", ({ properties }) => void delete properties.id);
  if (!anchor || start < 0) return anchor ? [] : nodes;
  return level === Infinity
    ? nodes.slice(start, start + 1)
    : nodes.slice(start + 1, end < 0 ? undefined : end);
}
