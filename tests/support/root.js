import { execFileSync, spawn } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { afterAll } from "vitest";
import { check, ingest, load } from "../../src/index.ts";

export const PROJECT = join(import.meta.dirname, "../..");
export const FIXTURES = join(PROJECT, "tests/fixtures");
const LAUNCHER = join(PROJECT, "bin/minuted.js");

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "minuted-test-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** The tests may themselves run in CI, and must not write to its summary or use its token. */
const CLEAN_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(GITHUB_|npm_lifecycle|FORCE_COLOR|NO_COLOR)/.test(name)),
);

export function start(command, parameters, { cwd, env } = {}) {
  const child = spawn(command, parameters, {
    cwd,
    env: { ...CLEAN_ENV, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const seen = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (seen[stream] += text));
  const done = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...seen })));
  const waitFor = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () =>
        pattern.test(seen.stdout + seen.stderr) && resolve(pattern.exec(seen.stdout + seen.stderr)[0]);
      for (const stream of ["stdout", "stderr"]) child[stream].on("data", look);
      done.then(({ stderr }) => reject(new Error(`It ended first: ${stderr}`)));
      look();
    });
  return { child, done, waitFor };
}

/** A user's repository in a temporary folder. */
export function createRoot(files = {}) {
  const path = mkdtempSync(join(scratch, "root-"));
  const root = {
    path,
    at: (file) => join(path, file),
    read: (file) => readFileSync(join(path, file), "utf8"),
    has: (file) => existsSync(join(path, file)),
    remove: (file) => rmSync(join(path, file), { recursive: true }),
    write(more) {
      for (const [file, content] of Object.entries(more)) {
        mkdirSync(dirname(join(path, file)), { recursive: true });
        writeFileSync(
          join(path, file),
          content.constructor === Object ? JSON.stringify(content, null, 2) : content,
        );
      }
      return root;
    },
    copy(from, to = ".") {
      cpSync(from, join(path, to), { recursive: true });
      return root;
    },
    edit(file, from, to) {
      const edited = root.read(file).replace(from, to);
      if (edited === root.read(file)) throw new Error(`${file} has no ${from}`);
      root.write({ [file]: edited });
    },
    /** Every file under a folder, with its bytes. */
    snapshot(folder = "content") {
      const entries = readdirSync(join(path, folder), { recursive: true, withFileTypes: true }).filter(
        (entry) => entry.isFile(),
      );
      const files = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
      return Object.fromEntries(
        files.map((file) => [relative(path, file).replaceAll("\\", "/"), readFileSync(file, "latin1")]),
      );
    },
    ingest: (options) => ingest(path, options),
    check: (options) => check(path, options),
    records: async () => (await load(path)).records,
    start: (parameters, env) => start(process.execPath, [LAUNCHER, ...parameters], { cwd: path, env }),
    run: (...parameters) => root.start(parameters).done,
    git: (...parameters) =>
      execFileSync(
        "git",
        [
          "-c",
          "user.name=Test",
          "-c",
          "user.email=test@example.com",
          "-c",
          "commit.gpgsign=false",
          ...parameters,
        ],
        { cwd: path, encoding: "utf8", stdio: "pipe" },
      ),
  };
  return root.write(files);
}

export const fence = (code, info = "ts") => `\`\`\`${info}\n${code}\n\`\`\`\n`;

export const rules = ({ problems }) => problems.map(({ rule }) => rule);
