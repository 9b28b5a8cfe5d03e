import * as fc from "fast-check";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { parseInChunks } from "../../src/read/chunks.ts";
import { parseMarkdown } from "../../src/read/parse.ts";

const LINES = [
  "```",
  "```ts run",
  "````",
  "~~~",
  "  ```",
  "    ```",
  "``` `",
  "",
  "text",
  "\tcode",
  "- item",
  "  more",
  "> quote",
  "> ```",
  "# heading",
  "## [a]",
  "[a]: /a",
  "[a]: a 'title'",
  "[a]: some words",
  "<div>",
  "</div>",
  "<!--",
  "-->",
  "1. ```",
  "2) x",
  "-",
  "> - a",
  ">",
  "   ",
  "---",
  "*a* **b `c` &amp; é 😀",
];

/** Offsets count in the text that the parser saw, and nothing reads them. */
const withoutOffsets = (tree) =>
  JSON.parse(JSON.stringify(tree, (key, value) => (key === "offset" ? undefined : value)));

const remark = unified().use(remarkParse);
const plainly = (markdown) => remark.parse(markdown);

test.each([
  ["the quick parser, and sparing it the inside of fences,", parseMarkdown],
  ["parsing in chunks", (markdown) => parseInChunks(markdown, plainly, 2)],
])("%s does not change the tree", (_, parse) => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...LINES), { maxLength: 14, size: "max" }), (lines) => {
      const markdown = lines.join("\n");
      expect(withoutOffsets(parse(markdown))).toEqual(withoutOffsets(plainly(markdown)));
    }),
    { seed: 5, numRuns: 1500 },
  );
});
