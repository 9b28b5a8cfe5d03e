import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { compareText } from "../model/text.ts";

const TEMPORARY_FILE = /^\.minuted-\d+\.tmp$/;
const LITTER = /^(?:\.|~\$|node_modules$|Thumbs\.db$|desktop\.ini$)|~$/i;

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export interface Listing {
  /** Relative to the folder, with `/`, sorted. */
  files: string[];
  /** Symbolic links. They are never followed, because they could publish any file on the machine. */
  links: string[];
}

/** Everything under a folder except hidden files and what editors leave behind. */
export function listFolder(folder: string): Listing {
  const listing: Listing = { files: [], links: [] };
  const walk = (inner: string): void => {
    for (const entry of readdirSync(join(folder, inner), { withFileTypes: true })) {
      const path = inner + entry.name;
      if (LITTER.test(entry.name)) continue;
      if (entry.isSymbolicLink()) listing.links.push(path);
      else if (entry.isDirectory()) walk(`${path}/`);
      else if (entry.isFile()) listing.files.push(path);
    }
  };
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) walk("");
  listing.files.sort(compareText);
  return listing;
}

export function readIfPresent(file: string): Buffer | undefined {
  return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : undefined;
}

/** Readers see the old content or the new, never a part of it. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  const temporary = join(dirname(file), `.minuted-${process.pid}.tmp`);
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(temporary, content);
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Removes what a killed run was writing. Call it only while holding the lock. */
export function removeTemporaryFiles(folder: string): void {
  if (!existsSync(folder)) return;
  for (const path of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (TEMPORARY_FILE.test(basename(path.name))) rmSync(join(path.parentPath, path.name), { force: true });
  }
}
