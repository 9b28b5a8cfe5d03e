import type { Element, Nodes, Root } from "hast";
import { gfmToMarkdown } from "mdast-util-gfm";
import rehypeParse from "rehype-parse";
import rehypeRemark from "rehype-remark";
import remarkStringify from "remark-stringify";
import { unified } from "unified";
import { SKIP, visit } from "unist-util-visit";
import { textIn } from "./hast-text.ts";
import { MAX_NESTING, tooDeep } from "./limits.ts";
import { repairText } from "./repair.ts";

const FURNITURE_TAGS = new Set([
  "nav",
  "footer",
  "aside",
  "form",
  "button",
  "script",
  "style",
  "noscript",
  "svg",
  "dialog",
]);
const NESTING_TAG = /<(\/?)(?:div|span|ul|ol|blockquote|table|section|b|i|em|strong|font|details)(?=[\s>])/gi;
const LANGUAGE_CLASS = /^(?:highlight-source-|language-|lang[-:])(?!default)([\w#+]+)/;

const parser = unified().use(rehypeParse);
const converter = unified().use(rehypeRemark);
const printer = unified()
  .use(remarkStringify, { bullet: "-" })
  .data("toMarkdownExtensions", [gfmToMarkdown({ tablePipeAlign: false })]);

/** Pages wrap their text in many layers, so HTML may nest deeper than Markdown. */
function refuseDeepHtml(html: string): void {
  let depth = 0;
  for (const [, closing] of html.matchAll(NESTING_TAG)) {
    depth = Math.max(0, depth + (closing ? -1 : 1));
    if (depth > MAX_NESTING * 5) throw tooDeep();
  }
}

export function parseHtml(html: string): Root {
  refuseDeepHtml(html);
  return parser.parse(html);
}

export function classesOf(node: Nodes | undefined): string[] {
  const classes = node?.type === "element" ? node.properties.className : undefined;
  return Array.isArray(classes) ? classes.map(String) : [];
}

export function findElements(tree: Nodes, matches: (element: Element) => boolean): Element[] {
  const found: Element[] = [];
  visit(tree, "element", (element) => {
    if (!matches(element)) return undefined;
    found.push(element);
    return SKIP;
  });
  return found;
}

/** Highlighters put the language on the `pre`, its wrapper or its `code`, and spans all through the text. */
function plainCode(pre: Element, wrapper: Nodes | undefined): Element {
  const classes = [wrapper, pre, pre.children[0]].flatMap(classesOf);
  const language = classes.map((name) => LANGUAGE_CLASS.exec(name)?.[1]).find(Boolean);
  const children = [{ type: "text", value: textIn(pre).replace(/\r\n?/g, "\n").trimEnd() } as const];
  return {
    type: "element",
    tagName: "code",
    properties: language ? { className: [`language-${language}`] } : {},
    children,
  };
}

function isFurniture({ tagName, properties }: Element): boolean {
  const isEmptyImage = tagName === "img" && !properties.src;
  return (
    FURNITURE_TAGS.has(tagName) || isEmptyImage || !!properties.hidden || properties.ariaHidden === "true"
  );
}

export function toMarkdown(content: Root | Element): string {
  const tree: Root = content.type === "root" ? content : { type: "root", children: content.children };
  visit(tree, (node, index, parent) => {
    if (!parent || index === undefined) return undefined;
    if (node.type === "comment" || (node.type === "element" && isFurniture(node))) {
      parent.children[index] = { type: "text", value: "" };
      return SKIP;
    }
    if (node.type === "element" && node.tagName === "pre") node.children = [plainCode(node, parent)];
    return undefined;
  });
  return repairText(printer.stringify(converter.runSync(tree)));
}
