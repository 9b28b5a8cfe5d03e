import { expect, test } from "vitest";
import { parseMarkdown } from "../../src/read/parse.ts";
import { SKIP, walk, walkOver } from "../../src/read/walk.ts";

test("a walk takes each node before its children, and leaves out those of a skipped one", () => {
  const types = [];
  walk(parseMarkdown("# a\n\n> *b*\n\nc"), ({ type }) => {
    types.push(type);
    return type === "blockquote" ? SKIP : undefined;
  });
  expect(types.join(" ")).toBe("root heading text blockquote paragraph text");
});

test.each([0, 1, 3])("a walk goes on after the %i nodes that replace one", (count) => {
  const seen = [];
  walkOver(parseMarkdown("`a``b` `c``d` `e`"), "inlineCode", ({ value }, index, parent) => {
    seen.push(value);
    parent.children.splice(index, 1, ...Array(count).fill({ type: "inlineCode", value: "new" }));
    return SKIP;
  });
  expect(seen).toEqual(["a``b", "c``d", "e"]);
});
