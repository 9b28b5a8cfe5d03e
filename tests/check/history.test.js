import { expect, test } from "vitest";
import { createRoot, fence, rules } from "../support/root.js";

/** The two bundled releases word this error differently. */
const DIFFERS =
  "declare function total(values: number[]): number;\nconst frozen = [1, 2] as const; total(frozen);";
const NOTE = `# Meeting 2024-01-02\n\n## Frozen input\n\n${fence(DIFFERS)}`;
const ID = "2024-01-02-frozen-input";

async function ingested() {
  const root = createRoot({ "content/notes/a.md": NOTE });
  await root.ingest();
  return root;
}

test("history shows where the result changed", async () => {
  const root = await ingested();
  const { stdout } = await root.run("history", `${ID}-1`, "--from", "6.0", "--json");
  expect(JSON.parse(stdout).changes).toEqual([
    { from: "6.0", errors: [2345] },
    { from: "7.1", errors: [4104] },
  ]);
  expect((await root.run("history", "content/notes/a.md:6", "--from", "6", "--to", "6.0")).stdout).toMatch(
    /6\.0 +TS2345 line 7: /,
  );
});

test("a saved history survives ingest and --update, and is compared with shippedIn", async () => {
  const root = await ingested();
  await root.run("history", "--all", "--from", "6.0", "--save");
  await root.run("check", "--update");
  expect((await root.ingest()).changes).toEqual([]);
  await root.run("set", ID, "--shipped-in", "7.1");
  expect(rules(await root.check())).toEqual([]);
  root.edit("content/baselines/notes/a.md.json", '"from": "6.0"', '"from": "2.8"');
  await root.run("set", ID, "--shipped-in", "5.0-beta");
  expect((await root.check()).problems).toMatchObject([
    { rule: "example/shipped-in", severity: "warning", message: expect.stringContaining("change in 7.1") },
  ]);
});

test("--compiler names the decisions that another release would change", async () => {
  const { code, stdout } = await (await ingested()).run("check", "--compiler", "6.0");
  expect(code).toBe(1);
  expect(stdout).toMatch(
    new RegExp(`- line 7: TS4104[^]*\\+ line 7: TS2345[^]*fail with TypeScript 6.0:\n  ${ID}`),
  );
});

test("an example can pin a release", async () => {
  const { examples } = await createRoot({
    "content/examples/a.ts": `// @compiler: 6.0\n// @errors: 2345\n${DIFFERS}`,
  }).check();
  expect(examples).toMatchObject([{ verdict: "pass", compiler: "6.0" }]);
});

test("offline, the missing releases are named", async () => {
  const root = await ingested();
  const offline = {
    MINUTED_CACHE_DIR: root.at("compilers"),
    npm_config_cache: root.at("npm"),
    npm_config_offline: "true",
  };
  const { code, stderr } = await root.start(["history", `${ID}-1`, "--from", "5.8"], offline).done;
  expect(code).toBe(2);
  expect(stderr).toContain("TypeScript 5.8, 5.9 must be installed");
});
