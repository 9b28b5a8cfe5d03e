import type { Element, Nodes, Root } from "hast";
import { MAX_PIECES_AT_ONCE } from "./budget.ts";
import { allowedEmptyCells, tooManyEmptyCells } from "./expansion.ts";
import { walkOver } from "../walk.ts";

/** Pages write a large span such as 100 to mean "the whole row", so one table is given room for that. */
const ROOM_FOR_SPANS = 50_000;

function partsOf(node: Nodes, tag: RegExp): Element[] {
  return ("children" in node ? node.children : []).flatMap((child) =>
    child.type !== "element" || child.tagName === "table"
      ? []
      : tag.test(child.tagName)
        ? child
        : partsOf(child, tag),
  );
}

const spanOf = (value: unknown): number => Math.max(1, Number.parseInt(String(value), 10) || 1);

function emptyCellsIn(table: Element): number {
  const rows = partsOf(table, /^tr$/).map((row) => partsOf(row, /^t[dh]$/));
  const ending = new Map<number, number>();
  let width = 0;
  let widest = 0;
  rows.forEach((cells, row) => {
    width -= ending.get(row) ?? 0;
    for (const { properties } of cells) {
      const end = row + spanOf(properties.rowSpan);
      width += spanOf(properties.colSpan);
      ending.set(end, (ending.get(end) ?? 0) + spanOf(properties.colSpan));
    }
    widest = Math.max(widest, width);
  });
  return widest * rows.length - rows.flat().length;
}

/** Markdown has neither spans nor short rows, so each becomes as many empty cells. */
export function refuseSparseTables(page: Root, length: number): void {
  const allowed = Math.min(ROOM_FOR_SPANS + allowedEmptyCells(length), MAX_PIECES_AT_ONCE);
  let emptyCells = 0;
  walkOver(page, "element", (element) => {
    if (element.tagName === "table" && (emptyCells += emptyCellsIn(element)) > allowed)
      throw tooManyEmptyCells(element.position?.start.line);
  });
}
