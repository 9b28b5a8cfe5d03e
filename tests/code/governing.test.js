import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { MEETING } from "../support/notes.js";
import { createRoot, rules } from "../support/root.js";

const record = (id, keys, folder = "") => ({
  [`${folder}content/decisions/${id}.md`]: `---\ntitle: On ${id}\noutcome: Do ${id}.\n${keys}\n---\n`,
});
const accepted = (id, keys = "", folder) => record(id, `status: accepted\n${keys}`, folder);
const governing = async (root, path, ...flags) =>
  JSON.parse((await root.run("list", "--json", "--governing", path, ...flags)).stdout).map(({ id }) => id);
const changed = async (root, ...flags) =>
  JSON.parse((await root.run("check", "--changed", "HEAD", "--format", "json", ...flags)).stdout);
const places = ({ problems }) => problems.map(({ rule, path, line }) => `${path}:${line} ${rule}`);

function committed(root) {
  root.git("init", "-b", "main");
  root.git("add", "-A");
  root.git("commit", "-m", "Start");
  return root;
}

describe.each([
  ["with git", committed],
  ["without git", (root) => root],
])("%s", (_, prepare) => {
  test("files, folders and new files have their standing decisions", async () => {
    const root = prepare(
      createRoot({
        ...accepted("api", "governs: ['src/api/**/*.{ts,js}']"),
        ...accepted("sql", "governs: '*.sql'"),
        ...accepted("tied"),
        ...record("idea", "status: open\ngoverns: [src]"),
        ...accepted("gone", "dismissed: true\ngoverns: [src]"),
        "src/api/a.ts": "",
        "src/db/a.sql": "-- @decision tied",
      }),
    );
    const paths = ["src/api/a.ts", "src/api/new/b.js", "./src/db/", root.at("src"), "README.md"];
    expect(await Promise.all(paths.map((path) => governing(root, path)))).toEqual([
      ["api"],
      ["api"],
      ["sql", "tied"],
      ["api", "sql", "tied"],
      [],
    ]);
    expect(await root.run("list", "--governing", "../x")).toMatchObject({ code: 2, stdout: "" });
  });

  test("only the repository's own source is read", async () => {
    const comment = "// @decision nowhere\n";
    const outside = createRoot({ "b.ts": comment });
    const names = [
      "src/a.ts",
      "src/kept.gen.ts",
      "src/b.gen.ts",
      "tmp/a.ts",
      "dist/a.js",
      "node_modules/a/a.js",
      "a.min.js",
      "README.md",
      "content/examples/a.ts",
    ];
    const root = createRoot({
      ...Object.fromEntries(names.map((name) => [name, comment])),
      ".gitignore": "tmp/\n*.gen.ts\n",
      "src/.gitignore": "!kept.gen.ts\n",
    });
    symlinkSync(outside.path, root.at("linked"));
    symlinkSync(outside.at("b.ts"), root.at("src/link.ts"));
    await root.ingest();
    expect(places(await prepare(root).check())).toEqual([
      "src/a.ts:1 code/missing-record",
      "src/kept.gen.ts:1 code/missing-record",
    ]);
  });
});

test("a successor takes over comments, and patterns unless it has its own", async () => {
  const root = createRoot({
    ...accepted("first", "governs: [src/a.ts]"),
    ...accepted("second", "supersedes: [first]"),
    ...accepted("third", "supersedes: [second]"),
    ...record("no", "status: rejected\ngoverns: [never]"),
    "src/a.ts": "",
    "src/b.ts": "// @decision first\n// @decision no\n// @decision thirdd",
  });
  expect([await governing(root, "src/a.ts"), await governing(root, "src/b.ts")]).toEqual([
    ["third"],
    ["third"],
  ]);
  expect((await root.check()).problems).toMatchObject([
    { rule: "code/superseded-record", severity: "warning", message: expect.stringContaining("by third") },
    { rule: "code/rejected-record", line: 2 },
    { rule: "code/missing-record", fix: expect.stringContaining('"third"') },
  ]);
  await root.run("set", "third", "--governs", "src/{b,c}.ts", "--governs", "lib");
  expect((await root.records()).find(({ id }) => id === "third").governs).toEqual(["src/{b,c}.ts", "lib"]);
  expect(await governing(root, "src/a.ts")).toEqual([]);
});

test("new and set refuse a pattern that cannot match, and keep a key of another shape", async () => {
  const root = createRoot(accepted("a", "governs: { team: web }"));
  const before = root.snapshot();
  for (const [parameters, message] of [
    [["new", "B", "--governs", "../src"], "outside the repository"],
    [["set", "a", "--governs", "src"], "a.md:5"],
  ])
    expect(await root.run(...parameters)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  expect(root.snapshot()).toEqual(before);
});

test("a pattern that matches nothing is reported on its line, and a hidden note says nothing", async () => {
  const root = createRoot({
    "content/notes/a.md": MEETING.replace("#101", "Governs: src/nett"),
    "src/a.ts": "// @decision 2024-03-05-retry-budget",
  });
  await root.ingest();
  expect(places(await root.check())).toEqual(["content/notes/a.md:5 code/unmatched-pattern"]);
  await root.run("set", "2024-03-05-retry-budget", "--confirm");
  root.write({ "minuted.config.json": { exclude: ["a.md"] } });
  await root.ingest();
  expect([rules(await root.check()), await governing(root, "src")]).toEqual([["code/missing-record"], []]);
});

describe("a root in a sub-folder", () => {
  const create = () =>
    committed(
      createRoot({
        ...accepted("api", "governs: [src/api]", "kb/"),
        ...accepted("tied", "", "kb/"),
        ...accepted("stale", "governs: [old]", "kb/"),
        "kb/minuted.config.json": {
          site: { url: "https://example.com/kb", editUrl: "https://github.com/o/r/edit/main/kb/" },
        },
        "src/api/a.ts": "",
        "src/b.ts": "// @decision tied\n",
        "src/c.ts": "// @decision nowhere\n",
      }),
    );

  test("check --changed gives a notice in each format, and does not fail", async () => {
    const root = create();
    root.write({ "src/api/new.ts": "" });
    expect(await changed(root, "--root", "kb")).toMatchObject({
      problems: [],
      governing: [
        {
          id: "api",
          outcome: { text: "Do api." },
          url: "https://example.com/kb/decisions/api/",
          files: ["../src/api/new.ts"],
        },
      ],
    });
    const command = ["check", "--root", "kb", "--changed", "HEAD"];
    expect(await root.run(...command)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/"Do api\."\n.*decisions\/api\//),
    });
    root.edit("kb/content/decisions/api.md", "On api", "a](x) | <b>");
    const env = { GITHUB_WORKSPACE: root.path, GITHUB_STEP_SUMMARY: root.at(".git/summary") };
    const { stdout } = await root.runWith(env, ...command, "--format", "github");
    expect(stdout).toMatch(/^::notice file=src\/api\/new\.ts,title=Decision api::/m);
    expect(root.read(".git/summary")).toContain(
      "| [a\\](x) \\| \\<b\\>](https://example.com/kb/decisions/api/) | Do api. |",
    );
  });

  test("deleted files are governed, and warnings are those that the change brings", async () => {
    const root = create();
    root.remove("src/api");
    root.remove("src/b.ts");
    const report = await changed(root, "--root", "kb");
    expect([report.governing.map(({ id }) => id), places(report)]).toEqual([
      ["api", "tied"],
      ["content/decisions/api.md:5 code/unmatched-pattern"],
    ]);
    expect(await governing(root, "src/b.ts", "--root", "kb")).toEqual(["tied"]);
    root.remove("src");
    expect(await governing(root, "src", "--root", "kb")).toEqual(["api", "tied"]);
    root.git("checkout", ".");
    root.write(accepted("newer", "supersedes: [tied]", "kb/"));
    expect(places(await changed(root, "--root", "kb"))).toEqual(["../src/b.ts:1 code/superseded-record"]);
  });

  test("a record's page links to the code", async () => {
    const root = create();
    await root.run("build", "--root", "kb");
    expect(root.read("kb/dist/decisions/api/index.html")).toContain(
      '"https://github.com/o/r/blob/main/src/api/a.ts"',
    );
    expect(root.read("kb/dist/decisions/tied/index.html")).toContain(
      '"https://github.com/o/r/blob/main/src/b.ts#L1"',
    );
  });
});
