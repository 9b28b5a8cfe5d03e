import { expect, test } from "vitest";
import { createRoot } from "../support/root.js";
import { corpusJson, ingestedCorpus } from "./corpus.js";

/** Each is explained in docs/accuracy.md. */
const DIFFERENT_IN_7 = {
  "handbook-v2/Classes.md:1135": [2741],
  "handbook-v2/Object Types.md:1087": [4104],
  "javascript/Type Checking JavaScript Files.md:42": [2339],
};

test.each([
  ["6.0", {}],
  ["7.1", DIFFERENT_IN_7],
])(
  "the handbook gives the listed errors with TypeScript %s, and its stale examples fail",
  async (compiler, differences) => {
    const { examples } = await (await ingestedCorpus("handbook")).check({ compiler });
    const expected = corpusJson("handbook/expected.json");
    for (const { file, line, errors, declared } of expected) {
      const { errors: found, verdict } = examples.find(
        ({ source }) => source.path === `content/notes/${file}` && source.line === line,
      );
      const wanted = differences[`${file}:${line}`] ?? errors;
      expect(
        [...new Set(found.map(({ code }) => code))].sort((a, b) => a - b),
        `${file}:${line}`,
      ).toEqual(wanted);
      expect(verdict, `${file}:${line}`).toBe(String(wanted) === String(declared) ? "pass" : "fail");
    }
    expect(
      expected.filter(({ errors, declared }) => declared.some((code) => !errors.includes(code))),
    ).toHaveLength(29);
  },
);

test("history reproduces every known case", async () => {
  const { cases } = corpusJson("history.json");
  const root = createRoot(
    Object.fromEntries(cases.map(({ name, code }) => [`content/examples/${name}.ts`, code])),
  );
  const { stdout, stderr, code } = await root.run("history", "--all", "--json");
  expect(code, stderr).toBe(0);
  const found = Object.fromEntries(JSON.parse(stdout).map(({ id, changes }) => [id, changes]));
  expect(found).toEqual(Object.fromEntries(cases.map(({ name, changes }) => [name.toLowerCase(), changes])));
});
