import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { createRoot, fence, rules } from "../support/root.js";

const NOTE = "content/notes/a.md";
const BASELINE = "content/baselines/notes/a.md.json";

async function checked(code, info, more = {}) {
  const root = createRoot({ [NOTE]: fence(code, info), ...more });
  await root.ingest();
  return { root, ...(await root.check()) };
}

test("a deliberate error passes against its baseline, and drift fails until it is accepted", async () => {
  const { root, examples } = await checked("const port: number = null;");
  expect(examples).toMatchObject([{ verdict: "pass", kind: "quoted", errors: [{ code: 2322, line: 2 }] }]);
  root.write({
    "tsconfig.json": '{ "compilerOptions": { /* loose */ "strict": false } }',
    "minuted.config.json": { examples: { tsconfig: "tsconfig.json" } },
  });
  const before = root.snapshot();
  await root.ingest();
  const drifted = await root.check();
  expect(drifted.examples[0].verdict).toBe("fail");
  expect(drifted.problems).toMatchObject([
    { rule: "example/drift", line: 2, message: expect.stringContaining("\n- line 2: TS2322 Type 'null'") },
  ]);
  expect(root.snapshot()).toEqual(before);
  expect((await root.run("check", "--update")).code).toBe(0);
  expect(rules(await root.check())).toEqual([]);
});

test("a moved note takes its baseline along, so drift is not hidden", async () => {
  const { root } = await checked("const port: number = null;");
  root.edit(BASELINE, "2322", "2345");
  renameSync(root.at(NOTE), root.at("content/notes/b.md"));
  await root.ingest();
  expect(Object.keys(root.snapshot("content/baselines"))).toEqual(["content/baselines/notes/b.md.json"]);
  expect(rules(await root.check())).toEqual(["example/drift"]);
});

test("an edited example needs a new baseline, and a broken baseline is left alone", async () => {
  const { root } = await checked("1;");
  root.edit(NOTE, "1;", "2;");
  expect(rules(await root.check())).toEqual(["baseline/missing"]);
  expect(rules(await root.write({ [BASELINE]: "<<<<<<< ours" }).ingest())).toEqual(["baseline/invalid"]);
  expect(root.read(BASELINE)).toBe("<<<<<<< ours");
});

test.each(["function f(...) { ... }", "send(mail);", "return 1;"])("%j is a fragment", async (code) => {
  expect(await checked(code)).toMatchObject({ examples: [{ verdict: "fragment" }], problems: [] });
});

test.each([
  ["const a: number = 1; // error", 2],
  ["const a: number = ''; // okay!", 2],
  ["// ERR: not callable (2349)\n// and more words\n[1].map(String);", 2],
  ["const a: number = ''; // ts(2345)", 2],
  ["[1].map((a) => {\n  //     ~ error!\n});", 3],
  ["const a = 1 + 1; // => 3", 2],
])("the remark in %j no longer holds", async (code, line) => {
  expect(await checked(code)).toMatchObject({
    examples: [{ verdict: "pass" }],
    problems: [{ rule: "example/stale-remark", severity: "warning", line }],
  });
});

test.each([
  "const a: number = ''; // error",
  "const a = 1; // ok",
  "// error\nconst a: { b: 1 } = {\n  b: 2,\n};",
  "const a = 1; // error handling goes here",
  "const a = 1; // error?",
  'const a = "// error";',
])("%j gives no warning", async (code) => {
  expect((await checked(code)).problems).toEqual([]);
});

test("an import is skipped with the reason, unless the config allows the package", async () => {
  const packages = {
    "node_modules/our-lib/package.json": {
      name: "our-lib",
      types: "index.d.ts",
      dependencies: { inner: "1" },
    },
    "node_modules/our-lib/index.d.ts": 'export { size } from "inner";',
    "node_modules/inner/package.json": { name: "inner" },
    "node_modules/inner/index.d.ts": "export const size: 7;",
  };
  const { root, examples } = await checked(
    'import { size } from "our-lib";\n   size;\n// ^?',
    "ts",
    packages,
  );
  expect(examples).toMatchObject([{ verdict: "skipped", reason: expect.stringContaining('"our-lib"') }]);
  await root.write({ "minuted.config.json": { examples: { packages: ["our-lib"] } } }).ingest();
  for (const compiler of ["7.1", "6.0"])
    expect((await root.check({ compiler })).examples).toMatchObject([
      { verdict: "pass", types: [{ line: 4, text: "7" }] },
    ]);
  expect(
    rules(await root.write({ "node_modules/inner/index.d.ts": "export const size: 8;" }).check()),
  ).toEqual(["example/drift"]);
});

test("the config sets each rule's severity", async () => {
  const files = { [NOTE]: fence("// @errors: 2322\n1;") + fence("2;") };
  const root = createRoot({
    ...files,
    "minuted.config.json": { rules: { "example/missing-error": "warning", "baseline/missing": "off" } },
  });
  const { code, stdout } = await root.run("check", "--format", "json");
  expect([code, JSON.parse(stdout).problems]).toMatchObject([
    0,
    [{ rule: "example/missing-error", severity: "warning" }],
  ]);
});
