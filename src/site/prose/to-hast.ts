import type { Element, Root as HastRoot } from "hast";
import type { Root } from "mdast";
import rehypeSanitize, { defaultSchema } from "rehype-sanitize";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { labelCallouts } from "./callouts.ts";
import { walkOver } from "../../read/walk.ts";

/** GitHub's rules, less what would load from elsewhere without being an image. */
const SCHEMA = {
  ...defaultSchema,
  strip: ["script", "style", "iframe", "object", "template", "svg", "math"],
  tagNames: [
    ...(defaultSchema.tagNames ?? []).filter((name) => name !== "source" && name !== "picture"),
    "mark",
  ],
  // `decorate` resolves the one, and keeps of the other only pictures that cannot run.
  protocols: {
    ...defaultSchema.protocols,
    href: [...(defaultSchema.protocols?.href ?? []), "wiki"],
    src: [...(defaultSchema.protocols?.src ?? []), "wiki", "data"],
  },
  attributes: {
    ...defaultSchema.attributes,
    blockquote: ["cite", "dataCallout"],
    "*": [
      "align",
      "alt",
      "colSpan",
      "rowSpan",
      "height",
      "width",
      "id",
      "name",
      "open",
      "start",
      "title",
      "checked",
      "dir",
    ],
  },
};

/** `Span<T>` in a sentence is a type, though it parses as a tag. */
const TYPE_ARGUMENT = /^<\/?(?:[A-Z][a-z]*[A-Z]?\w*|[a-z]+\d*)>$/;
const KNOWN_TAGS = new Set([...(defaultSchema.tagNames ?? []), "mark", ...SCHEMA.strip]);

const converter = unified().use(remarkRehype, {
  allowDangerousHtml: true,
  clobberPrefix: "",
  footnoteLabelProperties: {},
});
const sanitiser = unified().use(rehypeSanitize, SCHEMA);

export function element(
  tagName: string,
  properties: Element["properties"],
  children: Element["children"] = [],
): Element {
  return { type: "element", tagName, properties, children };
}

/** Safe HTML for a note. Whatever is added to the tree after this is Minuted's own. */
export async function toSafeHast(tree: Root): Promise<HastRoot> {
  labelCallouts(tree);
  let hasHtml = false;
  walkOver(tree, "html", (node, index, parent) => {
    const name = node.value.replace(/[</>]/g, "");
    const isText =
      TYPE_ARGUMENT.test(node.value) &&
      (!KNOWN_TAGS.has(name.toLowerCase()) || name === "object" || /^[A-Z]$/.test(name));
    const text = { type: "text", value: node.value, position: node.position } as const;
    if (isText && parent)
      parent.children[index] =
        parent.type === "root" ? { type: "paragraph", children: [text], position: node.position } : text;
    else hasHtml = true;
  });
  const hast = converter.runSync(tree);
  if (!hasHtml) return sanitiser.runSync(hast);
  const { default: rehypeRaw } = await import("rehype-raw");
  return sanitiser.runSync(unified().use(rehypeRaw).runSync(hast));
}
