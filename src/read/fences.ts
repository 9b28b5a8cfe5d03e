import type { Root } from "mdast";

/** The parser spends as long on a line of code as on a line of prose, so it is spared the inside of fences. */
export interface Lifted {
  markdown: string;
  /** The line of the whole text that each remaining line was. */
  lines: number[];
  /** The code of each emptied fence, by the fence's remaining line. */
  bodies: Map<number, string>;
}

const OPENER = /^ {0,3}(?:(`{3,})[^`]*|(~{3,}).*)$/;
const CLOSER = /^ {0,3}(`{3,}|~{3,})[ \t]*$/;

export function liftFences(markdown: string): Lifted {
  const all = markdown.split("\n");
  const lines: number[] = [];
  const bodies = new Map<number, string>();
  for (let at = 0; at < all.length; at++) {
    lines.push(at + 1);
    const [, backticks, tildes] = OPENER.exec(all[at] ?? "") ?? [];
    const fence = backticks ?? tildes;
    if (!fence) continue;
    let end = at + 1;
    while (end < all.length && !CLOSER.exec(all[end] ?? "")?.[1]?.startsWith(fence)) end++;
    // An indented fence may belong to a list, and one that is never closed runs to the end.
    const isPlain = end < all.length && all[at]?.startsWith(fence);
    if (isPlain)
      bodies.set(
        lines.length,
        all
          .slice(at + 1, end)
          .join("\n")
          .replaceAll("\0", "\ufffd"),
      );
    for (let kept = isPlain ? end : at + 1; kept <= end && kept < all.length; kept++) lines.push(kept + 1);
    at = end;
  }
  return { markdown: lines.map((line) => all[line - 1]).join("\n"), lines, bodies };
}

/** Puts the code back. False if the parser did not take every emptied fence for one, as inside an HTML block. */
export function restoreFences(tree: Root, { bodies }: Lifted): boolean {
  let restored = 0;
  for (const node of tree.children) {
    const body = bodies.get(node.position?.start.line ?? 0);
    if (node.type !== "code" || body === undefined) continue;
    node.value = body;
    restored++;
  }
  return restored === bodies.size;
}
