import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { inject } from "vitest";
import { check, ingest, load } from "../../src/index.ts";
import { runHere, start } from "./commands.js";

export const PROJECT = join(import.meta.dirname, "../..");
export const FIXTURES = join(PROJECT, "tests/fixtures");
const LAUNCHER = join(PROJECT, "bin/minuted.js");

/** A user's repository in a temporary folder. */
export function createRoot(files = {}) {
  const path = mkdtempSync(join(inject("scratch"), "root-"));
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
    run: (...parameters) => root.runWith({}, ...parameters),
    runWith: (env, ...parameters) => runHere(parameters, { cwd: path, env }),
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
