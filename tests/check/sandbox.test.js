import { beforeAll, expect, test } from "vitest";
import { createRoot, fence } from "../support/root.js";

const RUNS = {
  console: [
    'console.log("a %s", "b", 1n, { c: ["d"] }, new Map([[1, 2]]));',
    ['a b 1n { c: ["d"] } Map(1) { 1 => 2 }'],
  ],
  "promises and timers": [
    'setTimeout(() => console.log("late", Date.now()), 3_600_000);\nconst t = setInterval(() => { console.log("tick"); clearInterval(t); }, 5);\nawait Promise.resolve();\nconsole.log("first");',
    ["first", "tick", "late 946688400000"],
  ],
  imports: [
    '// @filename: lib/a.ts\nexport enum A { B = 4 }\n// @filename: main.ts\nimport { A } from "./lib/a.js";\nconsole.log(A.B, (await import("./lib/a")).A.B);',
    ["4 4"],
  ],
  values: ['const a = [1, "b"]; // => [1, \'b\']\na.length\n// => 2\nconsole.log("hi"); // => hi', ["hi"]],
  "no host": [
    'const all = globalThis as Record<string, unknown>;\nconsole.log(["process", "require", "fetch", "std", "os", "WebAssembly"].filter((name) => name in all), Function("return typeof process")());',
    ["[] undefined"],
  ],
  "no leftovers": ["console.log((globalThis as any).left);\n(globalThis as any).left = 1;", ["undefined"]],
  "no leftovers, again": [
    "console.log((globalThis as any).left);\n(globalThis as any).left = 2;",
    ["undefined"],
  ],
};

const FAILS = {
  "a throw": [
    "interface A {\n  a: 1;\n}\nfunction f(): A {\n  throw new TypeError('no');\n}\nf();",
    "example/threw",
    /TypeError: no/,
    6,
  ],
  "a throw in a timer": ["setTimeout(() => {\n  throw new Error('late');\n});", "example/threw", /late/, 3],
  "a dropped rejection": [
    "async function f() {\n  await 1;\n  throw new Error('lost');\n}\nf();",
    "example/threw",
    /lost/,
    4,
  ],
  "a wait for nothing": ["await new Promise(() => {});", "example/threw", /never settles/, 2],
  "an import of the host": ['// @noErrors\nawait import("node:fs");', "example/threw", /only its own files/],
  "an endless loop": ["for (;;) try { for (;;); } catch {}", "example/over-limit", /2 seconds/, 1],
  "a runaway pattern": ['/(a*)*b/.test("a".repeat(60));', "example/over-limit", /2 seconds/, 1],
  allocation: [
    "const kept = [];\nfor (;;) kept.push(new ArrayBuffer(1e7));",
    "example/over-limit",
    /128 MB/,
    1,
  ],
  recursion: ["function f(): number { return f() + 1; }\nf();", "example/over-limit", /stack/, 1],
  "a flood": ["for (;;) console.log('x');", "example/over-limit", /1000 lines/, 1],
  "endless timers": ["setInterval(() => {}, 1);", "example/over-limit", /10000 timers/, 1],
};

let report;

beforeAll(async () => {
  const notes = Object.entries({ ...RUNS, ...FAILS }).map(([name, [code]]) => [
    `content/notes/${name}.md`,
    fence(code, "ts run"),
  ]);
  report = await createRoot(Object.fromEntries(notes)).check();
});

const about = (name) => ({
  ...report.examples.find(({ source }) => source.path === `content/notes/${name}.md`),
  problems: report.problems.filter(({ path }) => path === `content/notes/${name}.md`),
});

test.each(Object.entries(RUNS))("%s", (name, [, output]) => {
  expect(about(name)).toMatchObject({ problems: [], verdict: "pass", output });
});

test.each(Object.entries(FAILS))("%s is a problem of its own", (name, [, rule, message, line]) => {
  expect(about(name)).toMatchObject({
    verdict: "fail",
    problems: [{ rule, message: expect.stringMatching(message), ...(line && { line }) }],
  });
});

test("run prints the same in every time zone", async () => {
  const root = createRoot({
    "a.ts":
      "console.log(Math.random() !== Math.random(), Math.random(), String(new Date()), new Date(2020, 5, 1).getTime());",
  });
  const [east, west] = await Promise.all(
    ["Asia/Tokyo", "America/Denver"].map((TZ) => root.start(["run", "a.ts"], { TZ }).done),
  );
  expect(east).toEqual(west);
  expect(east).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^true 0\.\d+ Sat Jan 01 2000 00:00:00 GMT\+0000 1590969600000\n$/),
  });
});

test("an endless loop that is only quoted is a warning", async () => {
  const root = createRoot({ "content/notes/a.md": fence("1; // => 1\nfor (;;) console.log(1);") });
  await root.ingest();
  expect((await root.check()).problems).toMatchObject([{ rule: "example/over-limit", severity: "warning" }]);
});
