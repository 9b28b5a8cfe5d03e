import type { Nodes, Root } from "mdast";

const CHUNK_LINES = 400;
/** A link or footnote may be defined in another chunk than it is used in. "[Ada]: Some words" defines nothing. */
const DEFINITION =
  /^[ \t>]{0,40}(?:[-*+] |\d{1,9}[.)] )?\[(?:\^[^\]]{1,999}\]:|[^\]]{1,999}\]:(?! [\w.,]{1,40} \w))/m;

export function moveLines(node: Nodes, lineOf: (line: number) => number): void {
  if (node.position) {
    const { start, end } = node.position;
    node.position = {
      start: { ...start, line: lineOf(start.line) },
      end: { ...end, line: lineOf(end.line) },
    };
  }
  if ("children" in node) for (const child of node.children) moveLines(child, lineOf);
}

/** A heading, or a word after a blank line. */
function mayStartBlock(lines: string[], at: number): boolean {
  return /^#{1,6} /.test(lines[at] ?? "") || (lines[at - 1] === "" && /^[a-z]/i.test(lines[at] ?? ""));
}

/**
 * The parser takes quadratic time in the number of lists, so a long text is parsed in chunks. Each is parsed
 * with the next one's first line: if that comes out as a block of its own, the cut was a clean one.
 */
export function parseInChunks(
  markdown: string,
  parse: (text: string) => Root,
  chunkLines = CHUNK_LINES,
): Root {
  const lines = markdown.split("\n");
  if (lines.length <= chunkLines || DEFINITION.test(markdown)) return parse(markdown);
  const children: Root["children"] = [];
  for (let start = 0, length = chunkLines; ;) {
    let cut = start + length;
    while (cut < lines.length && !mayStartBlock(lines, cut)) cut++;
    const tree = parse(lines.slice(start, cut + 1).join("\n"));
    const offset = start;
    moveLines(tree, (line) => line + offset);
    const last = tree.children.at(-1);
    if (cut >= lines.length)
      return {
        ...tree,
        children: [...children, ...tree.children],
        position: tree.position && { ...tree.position, start: { line: 1, column: 1 } },
      };
    const isClean = last?.position?.start.line === cut + 1;
    if (isClean) for (const child of tree.children.slice(0, -1)) children.push(child);
    [start, length] = isClean ? [cut, chunkLines] : [start, 2 * (cut - start)];
  }
}
