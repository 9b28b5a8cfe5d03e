import type { Element } from "hast";
import type { Root } from "mdast";
import { nameOf, toneOf } from "../../read/callouts.ts";
import { walkOver } from "../../read/walk.ts";

/** Hands each callout through the sanitiser, with a title if its kind has a name. */
export function labelCallouts(tree: Root): void {
  walkOver(tree, "blockquote", (quote) => {
    if (!quote.data?.callout) return;
    const { kind, fold, isTitled } = quote.data.callout;
    const isNamed = !isTitled && (!!fold || toneOf(kind) !== "panel");
    if (isNamed)
      quote.children.unshift({ type: "paragraph", children: [{ type: "text", value: nameOf(kind) }] });
    quote.data.hProperties = { dataCallout: [kind, isTitled || isNamed ? "titled" : "", fold].join(" ") };
  });
}

/** A note's own HTML can have the attribute too, so only known words of it reach the page. */
export function decorateCallout(quote: Element): void {
  if (quote.properties.dataCallout === undefined) return;
  const [kind = "", titled, fold] = String(quote.properties.dataCallout).split(" ");
  const tone = toneOf(kind) ?? "note";
  quote.properties = {
    className: ["alert", tone, ...(tone === "panel" && kind !== tone ? [`is-${kind}`] : [])],
  };
  const title = titled ? quote.children.find((child) => child.type === "element") : undefined;
  if (!title) return;
  title.properties = { className: ["alert-title"] };
  if (!fold) return;
  title.tagName = "summary";
  quote.tagName = "details";
  quote.properties.open = fold === "open";
}
