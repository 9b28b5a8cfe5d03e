import { renameSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { HEADERS, MEETING, RETRY } from "../support/notes.js";
import { createRoot, rules } from "../support/root.js";

const NOTE = "content/notes/meeting.md";
const PERSONAL =
  "# Checked with the team\nstatus:   deferred   # until the rewrite\ntags: [ 'network' ]\nreviewer: Bo\n";
let root;

function addByHand() {
  root.edit(RETRY, "schema: 1\n", `schema: 1\n${PERSONAL}`);
  root.write({ [RETRY]: `${root.read(RETRY)}\nOur *own*  words.\n` });
}

function expectKept() {
  expect(root.read(RETRY)).toContain(PERSONAL);
  expect(root.read(RETRY)).toMatch(/---\n\nOur \*own\* {2}words\.\n$/);
}

beforeEach(async () => {
  root = createRoot({ [NOTE]: MEETING });
  await root.ingest();
});

test("each topic becomes a record", async () => {
  expect(await root.records()).toMatchObject([
    {
      id: "2024-03-05-retry-budget",
      title: "Retry budget",
      date: "2024-03-05",
      status: "accepted",
      outcome: { text: "Accepted. Each client gets a budget of ten retries.", line: 10 },
      source: { path: NOTE, line: 3 },
      refs: ["#101"],
      actions: [{ owner: "Ada" }, { owner: null }],
      examples: [],
      thread: null,
    },
    { id: "2024-03-05-typed-headers", status: "open", examples: ["2024-03-05-typed-headers-1"] },
  ]);
  expect(root.read(NOTE)).toBe(MEETING);
  expect(rules(await root.check())).toEqual([]);
});

test("a second run changes nothing, nor does a line added at the top", async () => {
  const before = root.snapshot();
  expect((await root.ingest()).changes).toEqual([]);
  root.edit(NOTE, /^/, "Recorded by Bo.\n\n");
  expect(rules(await root.check())).toEqual([]);
  await root.ingest();
  expect({ ...root.snapshot(), [NOTE]: "" }).toEqual({ ...before, [NOTE]: "" });
  expect((await root.records())[0]).toMatchObject({ source: { line: 5 }, outcome: { line: 12 } });
});

test("the time zone and the locale change no byte", async () => {
  const other = createRoot({ [NOTE]: MEETING });
  await other.start(["ingest"], { TZ: "Pacific/Kiritimati", LC_ALL: "tr_TR.UTF-8" }).done;
  expect(other.snapshot()).toEqual(root.snapshot());
});

test.each([
  ["the heading is reworded", true, false],
  ["the note is moved", false, true],
  ["both happen at once", true, true],
])("the id and a person's additions survive when %s", async (_, reword, move) => {
  addByHand();
  if (reword) root.edit(NOTE, "## Retry budget", "## Capping attempts");
  if (move) renameSync(root.at(NOTE), root.at("content/notes/moved.md"));
  expect(rules(await root.ingest())).toEqual([]);
  expectKept();
  const records = await root.records();
  expect(records).toHaveLength(2);
  expect(records[0]).toMatchObject({
    id: "2024-03-05-retry-budget",
    title: reword ? "Capping attempts" : "Retry budget",
    source: { path: move ? "content/notes/moved.md" : NOTE },
    status: "deferred",
    review: "overridden",
    tags: ["network"],
  });
});

test("two topics with one heading keep their records when they swap places", async () => {
  const [first, second] = [
    "Apples ripen slowly beside northern walls.",
    "Quantum circuits need cryogenic helium cooling.",
  ];
  const note = (...texts) =>
    `# Meeting 2024-04-01\n\n${texts.map((text) => `## Other\n\n${text}\n`).join("\n")}`;
  await root.write({ "content/notes/b.md": note(first, second) }).ingest();
  await root.write({ "content/notes/b.md": note(second, first) }).ingest();
  expect((await root.records()).find(({ id }) => id === "2024-04-01-other").source.line).toBe(7);
});

test("comments inside the extracted block and CRLF line ends survive", async () => {
  root.edit(RETRY, "  status: accepted\n", "  # is this right?\n  status: accepted # surely\n");
  root.write({ [RETRY]: root.read(RETRY).replaceAll("\n", "\r\n") });
  root.edit(NOTE, "Accepted. Each", "Rejected. No");
  await root.ingest();
  expect(root.read(RETRY)).toContain("  # is this right?\r\n  # surely\r\n  status: rejected\r\n");
  expect(root.read(RETRY)).not.toMatch(/[^\r]\n/);
});

test("an outcome that changes under an override warns until a person answers", async () => {
  addByHand();
  root.edit(NOTE, "Accepted. Each", "Rejected. No");
  expect((await root.ingest()).problems).toMatchObject([
    { rule: "record/outcome-changed", severity: "warning", path: RETRY, line: 4 },
  ]);
  expect(rules(await root.check())).toEqual(["record/outcome-changed"]);
  expectKept();
  await root.run("set", "2024-03-05-retry-budget", "--status", "deferred");
  expect(rules(await root.check())).toEqual([]);
});

test("a vanished topic takes its record and baseline along, unless a person added to it", async () => {
  addByHand();
  root.remove(NOTE);
  expect((await root.ingest()).problems).toMatchObject([
    { rule: "record/orphaned", severity: "warning", path: RETRY },
  ]);
  expect(Object.keys(root.snapshot())).toEqual([RETRY]);
  expectKept();
});

test("while a note cannot be read, its records and baselines stay", async () => {
  const before = root.snapshot();
  expect(rules(await root.write({ [NOTE]: Buffer.from([0, 1, 2, 3, 0, 0]) }).ingest())).toEqual([
    "note/unreadable",
  ]);
  expect({ ...root.snapshot(), [NOTE]: "" }).toEqual({ ...before, [NOTE]: "" });
});

test("check finds records that are out of date, and writes nothing", async () => {
  root.edit(NOTE, "No decision today.", "Rejected.\n\n## A third topic\n\nTalk.");
  const before = root.snapshot();
  expect((await root.check()).problems).toMatchObject([
    {
      rule: "record/stale",
      severity: "error",
      path: NOTE,
      line: 17,
      message: expect.stringContaining("status"),
    },
    { rule: "record/stale", message: expect.stringContaining("has no record") },
  ]);
  expect(root.snapshot()).toEqual(before);
});

test.each([
  ["broken YAML", "schema: 1\n", "schema: 1\ntags: [a\n", /not valid YAML/],
  [
    "conflict markers",
    "schema: 1\n",
    "schema: 1\n<<<<<<< ours\nstatus: open\n=======\nstatus: rejected\n>>>>>>> theirs\n",
    /merge-conflict/,
  ],
  ["a newer schema", "schema: 1\n", "schema: 2\n", /schema 2/],
])("a record with %s is reported and left alone", async (_, from, to, message) => {
  root.edit(RETRY, from, to);
  const broken = root.read(RETRY);
  root.edit(NOTE, /Accepted\.([^]*)No decision today/, "Rejected.$1Rejected");
  expect((await root.ingest()).problems).toMatchObject([
    { rule: "record/invalid", path: RETRY, message: expect.stringMatching(message) },
  ]);
  expect(root.read(RETRY)).toBe(broken);
  expect(root.read(HEADERS)).toContain("status: rejected");
  expect(Object.keys(root.snapshot("content/decisions"))).toHaveLength(2);
});

test("a schema error names the file, line, field and fix", async () => {
  root.edit(
    RETRY,
    "schema: 1\n",
    "schema: 1\nshippedIn: 5.0\nstatus: acepted\ndate: 5 March\ntags: network\n",
  );
  expect((await root.check()).problems).toMatchObject([
    {
      path: RETRY,
      line: 4,
      message: expect.stringMatching(/"status" is "acepted".*accepted/),
      fix: expect.stringContaining("status: accepted"),
    },
    { line: 5, message: expect.stringMatching(/"date".*YYYY-MM-DD/) },
    {
      line: 6,
      message: expect.stringContaining('"tags"'),
      fix: expect.stringContaining('tags: ["network"]'),
    },
  ]);
});

test("a release keeps its zero, and a misspelled key is pointed out", async () => {
  root.edit(RETRY, "schema: 1\n", "schema: 1\nshippedIn: 5.0\nstauts: open\n");
  expect((await root.records())[0].shippedIn).toBe("5.0");
  expect((await root.check()).problems).toMatchObject([
    { rule: "record/unknown-key", line: 4, fix: 'Did you mean "status"?' },
  ]);
});
