import * as fc from "fast-check";
import { expect, test } from "vitest";
import { foreseeRecord } from "../../src/store/new-record.ts";
import { newRecordText } from "../../src/store/record-edit.ts";
import { run as parse } from "../../src/store/record-parse.ts";

const PIECES = [
  ...[
    "word",
    " ",
    "\n",
    "\t",
    "\r",
    "#",
    ": ",
    "- ",
    "---",
    "'",
    '"',
    "\\",
    "*a",
    "&a",
    "!",
    "%",
    "|",
    ">",
    "[",
  ],
  ...["5.0", "1e3", "0o7", "0x1", "-1", ".inf", "null", "~", "true", "no", "2024-03-05", "<<", "="],
  ...["<<<<<<< a", ">>>>>>> b", "é", "😀", "\ud83d", "\0", "\x85", "\u00a0", "\u2028", "\ufeff", "\uffff"],
];
const text = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }).map((all) => all.join(""));
const PATH = "content/decisions/a.md";

test("a new record is foreseen exactly as it would be parsed", async () => {
  let foreseen = 0;
  await fc.assert(
    fc.asyncProperty(text, text, async (title, tag) => {
      const extracted = {
        ...{
          note: "content/notes/a.md",
          anchor: "a",
          title,
          date: "2024-03-05",
          status: "open",
          rule: "tag",
        },
        ...{ tags: [tag], actions: [{ text: title, done: true }], reader: 2, fingerprint: "0123" },
      };
      const written = newRecordText({ extracted });
      const expected = foreseeRecord(PATH, written, extracted);
      if (!expected) return;
      foreseen++;
      expect(expected).toEqual(await parse({ path: PATH, bytes: Buffer.from(written) }));
    }),
    { seed: 3, numRuns: 400 },
  );
  expect(foreseen).toBeGreaterThan(200);
});
