import type { Root, RootContent } from "mdast";
import type { Problem } from "../model/problem.ts";
import { Budget, MAX_PIECES_AT_ONCE } from "./bounds/budget.ts";
import { MAX_HTML_NESTING } from "./bounds/open-tags.ts";
import type { LineRange } from "./document.ts";
import { refusalFor } from "./failure.ts";
import { tooDeep } from "./limits.ts";
import { parseWithin } from "./parse.ts";
import { walk } from "./walk.ts";

interface Stretch extends LineRange {
  markdown: string;
  sourceLines: number[];
}

function positionOf(line: number, endLine: number): RootContent["position"] {
  return { start: { line, column: 1 }, end: { line: endLine, column: 1 } };
}

/** Nothing in the result reaches beyond it: no open tag, and no name of a link or footnote. */
function parseContained({ markdown, sourceLines, line, endLine }: Stretch, budget: Budget): RootContent[] {
  const { tree, openTags } = parseWithin(budget, markdown, sourceLines);
  walk(tree, (node) => {
    if ("identifier" in node) node.identifier = `${line}-${node.identifier}`;
  });
  const { names } = openTags;
  if (names.length === 0) return tree.children;
  if (names.length > MAX_HTML_NESTING) throw tooDeep(line);
  const value = `<!---->${names
    .reverse()
    .map((name) => `</${name}>`)
    .join("")}`;
  return [...tree.children, { type: "html", value, position: positionOf(endLine, endLine) }];
}

/**
 * Parses each text from outside the team by itself, as GitHub does. One that is past a limit is kept as plain
 * text, with a warning, and the rest of the file is read as usual.
 */
export function parseWithOutsideText(
  path: string,
  markdown: string,
  outside: LineRange[],
): { tree: Root; problems: Problem[] } {
  const lines = markdown.split("\n");
  const stretch = (line: number, endLine: number): Stretch => {
    const own = lines.slice(line - 1, endLine);
    return { line, endLine, markdown: own.join("\n"), sourceLines: own.map((_, index) => line + index) };
  };
  const budgets = { team: new Budget(), outside: new Budget(MAX_PIECES_AT_ONCE) };
  const parseOwn = (own: Stretch): RootContent[] =>
    parseWithin(budgets.team, own.markdown, own.sourceLines).tree.children;
  const problems: Problem[] = [];
  const parseOthers = (text: Stretch): RootContent[] => {
    try {
      return parseContained(text, budgets.outside);
    } catch (error) {
      const found = refusalFor(error).toProblem(path);
      const fix =
        "It comes from outside the team, so it is shown as plain text, and the rest is read as usual.";
      problems.push({ ...found, line: Math.max(found.line, text.line), severity: "warning", fix });
      return [
        { type: "code", lang: "text", value: text.markdown, position: positionOf(text.line, text.endLine) },
      ];
    }
  };
  const children = outside.flatMap(({ line, endLine }, index) => [
    ...parseOwn(stretch((outside[index - 1]?.endLine ?? 0) + 1, line - 1)),
    ...parseOthers(stretch(line, endLine)),
  ]);
  const rest = parseOwn(stretch((outside.at(-1)?.endLine ?? 0) + 1, lines.length));
  return {
    tree: { type: "root", children: [...children, ...rest], position: positionOf(1, lines.length) },
    problems,
  };
}
