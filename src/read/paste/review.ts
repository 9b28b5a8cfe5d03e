import type { Line, MarkdownWriter } from "../writer.ts";
import { writeFlattened } from "./flattened.ts";
import { isFurniture, REVIEW_COMMENT } from "./furniture.ts";

/** A pull request's review as pasted: file names, diff rows with table borders, and unsigned comments. */

const DIFF_ROW = /(?:^|\s)\|?\|\|+$|^\|$/;
const CELL_END = / \|$/;
const FILE_NAME = /^[\w.-]+(?:\/[\w.-]+)+\.\w+$/;

export function writeReview(lines: Line[], out: MarkdownWriter): void {
  let diff: Line[] = [];
  let prose: Line[] = [];
  const flush = (): void => {
    out.code(diff, "text");
    writeFlattened(prose, out);
    [diff, prose] = [[], []];
  };
  lines.forEach(({ text, line }, index) => {
    const next = lines[index + 1]?.text ?? "";
    if (isFurniture(text) || text === "Outdated") return;
    if (text === REVIEW_COMMENT) return flush();
    if (FILE_NAME.test(text) && (next === "Outdated" || DIFF_ROW.test(next))) {
      flush();
      return out.block([{ text: `**\`${text}\`**`, line }]);
    }
    // The last row of a diff has a single border, like a comment that stands in a table cell.
    if (DIFF_ROW.test(text) || (diff.length > 0 && CELL_END.test(text))) {
      if (prose.length > 0) flush();
      const code = text.replace(/(?: ?\|){1,6}$/, "");
      if (code) diff.push({ text: code, line });
      return;
    }
    prose.push({ text: text.replace(CELL_END, ""), line });
    if (CELL_END.test(text)) flush();
  });
  flush();
}
