import { execFileSync, execSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  globSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PACKAGE_DIR } from "../src/store/installation.ts";

const scratch = mkdtempSync(join(tmpdir(), "minuted-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function folderWith(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(scratch, "folder-"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** Moves a file or folder out of the way. Deleting thousands of files now would slow the next run's writes. */
export function discard(path: string): void {
  renameSync(path, join(folderWith(), "discarded"));
}

/** A root whose notes are a writable copy of a folder. */
export function rootWithNotes(notes: string): string {
  const root = folderWith();
  cpSync(notes, join(root, "content/notes"), { recursive: true });
  for (const path of globSync("content/**", { cwd: root })) chmodSync(join(root, path), 0o755);
  return root;
}

export function commitAll(folder: string): void {
  const identity = ["-c", "user.name=Bench", "-c", "user.email=bench@example.com"];
  for (const command of [["init"], ["add", "-A"], [...identity, "commit", "-m", "Notes"]])
    execFileSync("git", command, { cwd: folder, stdio: "ignore" });
}

/** Installs packages into a new folder, beside copies of the scripts that drive them. */
export function install(...packages: string[]): string {
  const folder = folderWith({ "package.json": '{ "type": "module" }' });
  cpSync(join(import.meta.dirname, "peers"), folder, { recursive: true });
  execSync(
    `npm install --ignore-scripts --no-audit --no-fund --loglevel=error ${packages.map((name) => `"${name}"`).join(" ")}`,
    { cwd: folder, stdio: ["ignore", "ignore", "inherit"] },
  );
  return folder;
}

/** Minuted is measured as users have it, and as its peers are: installed. Returns its launcher. */
export function installMinuted(): string {
  const out = folderWith();
  execSync(`npm pack --loglevel=error --pack-destination "${out}"`, { cwd: PACKAGE_DIR, stdio: "ignore" });
  return join(
    install(join(out, globSync("*.tgz", { cwd: out })[0] ?? "")),
    "node_modules/minuted/bin/minuted.js",
  );
}
