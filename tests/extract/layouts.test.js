import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readNote } from "../support/notes.js";

const TITLES = [
  "Retry budget",
  "Logo",
  "Should ports be names?",
  "Drop the old client",
  "Cache size (#12)",
  "Task scheduling",
];
const TALK = [
  "Some talk.",
  "Clients retry without limit, which turns a short outage into a long one.",
  "Ada: it would help.\n\nBo: it costs a week.",
];
const MARKS = [
  "Decision: use the first plan.",
  "**RESOLVED:** Use the first plan.",
  "Ada: Decision - use the first plan.",
  "Verdict: use the first plan.",
  "**Approved** as the first plan.",
];

const indent = (text) => text.replace(/^(?=.)/gm, "  - ").replaceAll("\n\n", "\n");
const LAYOUTS = {
  headings: (title, text) => `## ${title}\n\n${text}\n`,
  "bold lines": (title, text) => `**${title}**\n\n${text}\n`,
  bullets: (title, text) => `- ${title}\n${indent(text)}`,
  numbers: (title, text, at) => `${at + 1}) ${title}\n\n${text}\n`,
};

const topics = fc.uniqueArray(
  fc.tuple(...[TITLES, TALK, MARKS].map((choices) => fc.constantFrom(...choices))),
  {
    selector: ([title]) => title,
    minLength: 1,
    maxLength: 4,
  },
);
const read = (parts) => readNote(`# Meeting, 2024-01-02\n\n${parts.join("\n")}`);

test.each(Object.entries(LAYOUTS))(
  "with %s, every marked conclusion goes to its own title",
  async (_, write) => {
    const property = fc.asyncProperty(topics, async (chosen) => {
      const note = await read(
        chosen.map(([title, talk, mark], at) => write(title, `${talk}\n\n${mark}`, at)),
      );
      expect(note.topics).toMatchObject(
        chosen.map(([title]) => ({
          title,
          status: "accepted",
          outcome: { text: expect.stringContaining("the first plan") },
        })),
      );
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  },
);

test("plain sections are topics, with or without a conclusion", async () => {
  const property = fc.asyncProperty(topics, async (chosen) => {
    const note = await read(chosen.map(([title, talk]) => LAYOUTS.headings(title, talk)));
    expect(note.topics).toMatchObject(chosen.map(([title]) => ({ title, status: "open" })));
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test("all of a topic's resolutions are quoted, and a decision without a title is its own", async () => {
  const { topics: found } = await read([
    "RESOLVED: Publish the primer.\n",
    "## Drafts\n\nRESOLVED: Publish the first.\n\nRESOLVED: Retire the second.\n",
  ]);
  expect(found).toMatchObject([
    { title: "Publish the primer" },
    { outcome: { text: "Publish the first. […] Retire the second." } },
  ]);
});

test("sections that one conclusion ends are stages of one topic", async () => {
  const stages = ["Current design", "Looser rules"].map((title) => `### ${title}\n\n${TALK[2]}\n`);
  const note = await read(["## Retry budget\n", ...stages, "### Conclusion\n\nWe will allow ten.\n"]);
  expect(note.topics).toMatchObject([{ title: "Retry budget", status: "accepted" }]);
});

test("a topic that is listed by an issue's address is called by the issue's short name", async () => {
  const { topics } = await readNote(`# Triage meeting 2024-03-05

## https://github.com/acme/tool/pull/282#issuecomment-1

Conclusion: Accepted.

## https://example.com/?see=https://github.com/acme/tool/pull/3

Conclusion: Rejected.
`);
  expect(topics.map(({ title }) => title)).toEqual([
    "acme/tool#282",
    "https://example.com/?see=https://github.com/acme/tool/pull/3",
  ]);
});

test("a bullet that Markdown takes for text is no part of a title", async () => {
  const { topics } = await readNote("# Meeting 2024-03-05\n\n## * Retry budget\n\nConclusion: Accepted.\n");
  expect(topics).toMatchObject([{ title: "Retry budget" }]);
});
