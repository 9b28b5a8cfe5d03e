import { spawnSync } from "node:child_process";
import { appendFileSync, lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CONFIG_FILE, EXAMPLES_DIR, NOTES_DIR, WORK_DIR } from "../model/layout.ts";
import { REPO_NAME } from "../model/refs.ts";
import { readIfPresent } from "../store/files.ts";
import { workflows } from "./workflows.ts";

const ADR_FOLDERS = [
  "doc/adr",
  "docs/adr",
  "docs/decisions",
  "doc/architecture/decisions",
  "docs/architecture/decisions",
  "adr",
];

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function askGit(root: string, ...parameters: string[]): string {
  const { status, stdout } = spawnSync("git", parameters, { cwd: root, encoding: "utf8", windowsHide: true });
  return status === 0 ? stdout.trim() : "";
}

function configText(root: string, branch: string): string {
  const remote = /github\.com[:/](.+?)(?:\.git)?\/?$/.exec(askGit(root, "remote", "get-url", "origin"))?.[1];
  const repo = remote && REPO_NAME.test(remote) ? remote : undefined;
  const sources = ADR_FOLDERS.filter((folder) => exists(join(root, folder)));
  const config = {
    $schema: "./node_modules/minuted/lib/schemas/config.json",
    title: "Design decisions",
    repo,
    sources: sources.length > 0 ? sources : undefined,
    site: repo && {
      editUrl: `https://github.com/${repo}/edit/${branch}/${askGit(root, "rev-parse", "--show-prefix")}`,
    },
  };
  return `${JSON.stringify(config, null, 2)}\n`;
}

function ignoreBuiltFiles(root: string): boolean {
  const file = join(root, ".gitignore");
  const text = readIfPresent(file)?.toString() ?? "";
  const ignored = text.split(/\r?\n/).map((line) => line.replace(/^\/|\/$/g, ""));
  const missing = [WORK_DIR, "dist", "node_modules"].filter((name) => !ignored.includes(name));
  if (missing.length > 0)
    appendFileSync(
      file,
      `${text && !text.endsWith("\n") ? "\n" : ""}${missing.map((name) => `${name}/\n`).join("")}`,
    );
  return missing.length > 0;
}

/** Sets a repository up. A file that exists is kept; only `.gitignore` is added to. */
export function init(root: string, pull?: string): { path: string; written: boolean }[] {
  mkdirSync(root, { recursive: true });
  const branch =
    askGit(root, "symbolic-ref", "--short", "refs/remotes/origin/HEAD").replace(/^origin\//, "") ||
    askGit(root, "branch", "--show-current") ||
    "main";
  const files = {
    [CONFIG_FILE]: configText(root, branch),
    [`${NOTES_DIR}/.gitkeep`]: "",
    [`${EXAMPLES_DIR}/.gitkeep`]: "",
    ...workflows("npx --no minuted", branch, pull),
  };
  const results = Object.entries(files).map(([path, text]) => {
    const file = join(root, path);
    if (exists(file)) return { path, written: false };
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: "wx" });
    return { path, written: true };
  });
  return [...results, { path: ".gitignore", written: ignoreBuiltFiles(root) }];
}
