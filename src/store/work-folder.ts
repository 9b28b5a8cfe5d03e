import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { WORK_DIR } from "../model/layout.ts";

/** A folder under `.minuted/`, which keeps itself out of git. */
export function workFolder(root: string, name: string): string {
  const folder = join(root, WORK_DIR, name);
  mkdirSync(folder, { recursive: true });
  const ignore = join(root, WORK_DIR, ".gitignore");
  if (!existsSync(ignore)) writeFileSync(ignore, "*\n");
  return folder;
}
