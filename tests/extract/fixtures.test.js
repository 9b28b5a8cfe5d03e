import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { convert } from "../../src/read/convert.ts";
import { readNote } from "../support/notes.js";
import { FIXTURES } from "../support/root.js";

const folder = join(FIXTURES, "notes");
const names = readdirSync(folder).filter((name) => !name.endsWith(".expected"));
const text = (name) => readFileSync(join(folder, name), "utf8");
const rows = ({ topics }) =>
  topics.map(
    ({ line, date, status, outcome, title }) =>
      `${line} | ${date ?? "-"} | ${status} | ${outcome?.line ?? "-"} | ${title}`,
  );
const fixture = (name) => readNote(text(name), name);

const SAVED_AS = {
  "a byte-order mark": (source) => `\ufeff${source}`,
  CRLF: (source) => source.replaceAll("\n", "\r\n"),
  "old Mac line ends": (source) => source.replaceAll("\n", "\r"),
  "UTF-16": (source) => Buffer.from(`\ufeff${source}`, "utf16le"),
  "big-endian UTF-16": (source) => Buffer.from(`\ufeff${source}`, "utf16le").swap16(),
  "UTF-16 without a mark": (source) => Buffer.from(source, "utf16le"),
  "non-breaking spaces": (source) => source.replaceAll(/(?<=[\w#:]) /g, "\u00a0"),
};

describe.each(names)("%s", (name) => {
  test("has the expected topics", async () => {
    const note = await fixture(name);
    expect(note.problems).toEqual([]);
    expect(rows(note)).toEqual(text(`${name}.expected`).split("\n").filter(Boolean));
  });

  test("reads the same however it was saved", async () => {
    const { topics, snippets } = await fixture(name);
    for (const [way, save] of Object.entries(SAVED_AS)) {
      expect(await readNote(save(text(name)), `Old ${name.toUpperCase()}`), way).toMatchObject({
        topics,
        snippets,
      });
    }
  });
});

test("a pasted issue keeps its people, labels and fix, and loses its furniture and mojibake", async () => {
  expect((await fixture("pasted-issue.txt")).topics[0]).toMatchObject({
    participants: ["bo", "ada"],
    tags: ["Bug"],
    refs: ["#871", "#905"],
    rule: "issue/fixed-by",
  });
  const { markdown } = await convert("a.txt", Buffer.from(text("pasted-issue.txt")));
  expect(markdown).toContain("## 🔎 Search Terms\n\nIt’s a string today.");
  expect(markdown).not.toMatch(/Copy link|Skip to content/);
});

test("a flattened list gets its sentences and nesting back", async () => {
  const { markdown } = await convert("a.txt", Buffer.from(text("pasted-flattened.txt")));
  expect(markdown).toContain(
    "- Ports can be strings today, even under `strict`.\n  - Nobody relies on `parseInt` here.\n- Conclusion",
  );
});

test("unfenced code is an example, on its own line", async () => {
  expect((await fixture("pasted-meeting.txt")).snippets).toMatchObject([
    { line: 25, codeLine: 25, code: 'const tool = await import("./tool");\ntool.start();' },
  ]);
});

test("a release gives its version with the pre-release tag", async () => {
  expect((await fixture("release.txt")).topics[0].shippedIn).toBe("2.1-beta");
  const { topics, snippets, url } = await fixture("wordpress.txt");
  expect(topics.map(({ shippedIn, tags }) => [shippedIn, tags])).toEqual([
    ["2.1-rc", []],
    ["2.1-rc", ["breaking change"]],
  ]);
  expect([snippets[0].code, url]).toEqual(["const port = 1;", "https://blog.example.com/2-1/"]);
});

test("an ADR keeps its own word and its links", async () => {
  expect((await fixture("madr-4.md")).topics[0]).toMatchObject({
    statusText: "on hold",
    participants: ["Ada"],
  });
  expect((await fixture("madr-2.md")).topics[0]).toMatchObject({
    supersededBy: ["content/notes/0009-logger.md"],
    participants: ["Ada", "Bo"],
  });
  expect((await fixture("nygard.md")).topics[0]).toMatchObject({
    supersedes: ["content/notes/0003-send-mail-inline.md"],
    supersededBy: [],
  });
});

test("a commit log links its references", async () => {
  expect(await fixture("commit-log.txt")).toMatchObject({ format: "commit-log", refs: ["#871"] });
});

test("action items outside every topic stay with the note", async () => {
  expect((await fixture("headings.md")).actions).toEqual([
    { text: "Ada to price the tiers", owner: "Ada", done: false },
  ]);
});
