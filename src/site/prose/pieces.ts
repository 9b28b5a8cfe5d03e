import type { Element, RootContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { walkOver } from "../../read/walk.ts";

/** Prints the parts of one note. A block that is both in the note and in a discussion is printed and kept once. */
export class PiecePrinter {
  readonly pieces: string[] = [];
  readonly #levels: Map<Element, number>;
  readonly #printed = new Map<RootContent, number>();

  /** `levels` has the level at which each heading was written. */
  constructor(levels: Map<Element, number>) {
    this.#levels = levels;
  }

  /** Renumbers the headings from `top`, with no level skipped. Returns places in `pieces`. */
  print(nodes: RootContent[], top: number): number[] {
    const open: number[] = [];
    return nodes.map((node) => {
      const known = this.#printed.get(node);
      if (known !== undefined) return known;
      let hasHeading = false;
      walkOver({ type: "root", children: [node] }, "element", (inner) => {
        const level = this.#levels.get(inner);
        if (!level) return;
        while ((open.at(-1) ?? 0) >= level) open.pop();
        inner.tagName = `h${Math.min(6, top + open.length)}`;
        open.push(level);
        hasHeading = true;
      });
      const place = this.pieces.push(toHtml(node)) - 1;
      if (!hasHeading) this.#printed.set(node, place);
      return place;
    });
  }
}
