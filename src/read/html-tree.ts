import type { Element, Nodes, Root } from "hast";
import type { Delete } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import rehypeParse from "rehype-parse";
import rehypeRemark from "rehype-remark";
import remarkStringify from "remark-stringify";
import { unified } from "unified";
import { allowedRepetition } from "./bounds/expansion.ts";
import { refuseSparseTables } from "./bounds/html-tables.ts";
import { OpenTags } from "./bounds/open-tags.ts";
import { classesOf, textIn } from "./hast-text.ts";
import { withoutHiddenElements } from "./hidden/html.ts";
import { tooLarge } from "./limits.ts";
import { repairText } from "./repair.ts";
import { flattenCells } from "./table-cells.ts";
import { SKIP, walk, walkOver } from "./walk.ts";

const FURNITURE_TAGS = new Set(["nav", "footer", "aside", "form", "button", "noscript", "svg", "dialog"]);
const LANGUAGE_CLASS = /^(?:highlight-source-|language-|lang[-:])(?!default)([\w#+]+)/;

const parser = unified().use(rehypeParse);
const converter = unified().use(rehypeRemark);
const printer = unified()
  .use(remarkStringify, {
    bullet: "-",
    // `~~` strikes nothing if a space or punctuation stands on its wrong side.
    handlers: {
      delete: (node: Delete, _, state, info) =>
        `<del>${state.containerPhrasing(node, { ...info, before: ">", after: "<" })}</del>`,
    },
  })
  .data("toMarkdownExtensions", [gfmToMarkdown({ tablePipeAlign: false })]);

/** A page as its readers see it. Throws a `Refusal` if it is past a limit. */
export function parseHtml(html: string): Root {
  if (new OpenTags().read(html) > allowedRepetition(html.length)) throw tooLarge();
  const page = withoutHiddenElements(parser.parse(html));
  refuseSparseTables(page, html.length);
  return page;
}

export function findElements(tree: Nodes, matches: (element: Element) => boolean): Element[] {
  const found: Element[] = [];
  walkOver(tree, "element", (element) => {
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
  return FURNITURE_TAGS.has(tagName) || isEmptyImage || properties.ariaHidden === "true";
}

export function toMarkdown(content: Root | Element): string {
  const tree: Root = content.type === "root" ? content : { type: "root", children: content.children };
  walk(tree, (node, index, parent) => {
    if (!parent) return undefined;
    if (node.type === "element" && isFurniture(node)) {
      parent.children[index] = { type: "text", value: "" };
      return SKIP;
    }
    if (node.type === "element" && node.tagName === "pre") node.children = [plainCode(node, parent)];
    return undefined;
  });
  return repairText(printer.stringify(flattenCells(converter.runSync(tree))));
}
