import { type Stats, statSync } from "node:fs";
import { hashOf } from "../model/ids.ts";
import type { Problem } from "../model/problem.ts";
import { Cache } from "./cache.ts";
import type { Project } from "./project.ts";
import { readSource } from "./read-source.ts";

/** Some disks keep times in steps of two seconds, so a younger file could change again and look the same. */
const SETTLED_AFTER_MS = 2500;

function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

/** What changes whenever a file's content does, as in git's index. Undefined if that cannot be relied on. */
function stampOf(file: string): string | undefined {
  const { size, ino, mtimeMs = Infinity, ctimeMs = Infinity } = statsOf(file) ?? {};
  const isSettled = Math.max(mtimeMs, ctimeMs) < Date.now() - SETTLED_AFTER_MS;
  return isSettled ? `${size} ${ino} ${mtimeMs} ${ctimeMs} ${file}` : undefined;
}

/** Remembers the hashes of files, so that one whose result is in a cache need not even be opened. */
export class FileHashes {
  readonly #hashes: Cache<string>;
  readonly #encoding: string | undefined;

  constructor(project: Project, kind: "notes" | "records") {
    this.#encoding = kind === "notes" ? project.config.encoding : undefined;
    this.#hashes = new Cache(project, `hashes-of-${kind}`, this.#encoding);
  }

  recall(file: string): string | undefined {
    const stamp = stampOf(file);
    return stamp && this.#hashes.get(stamp);
  }

  read(path: string, file: string): Buffer | Problem {
    // Taken first: if the file changes meanwhile, the stamp is one that it never has again.
    const stamp = stampOf(file);
    const source = readSource(path, file, this.#encoding);
    if (stamp && Buffer.isBuffer(source)) this.#hashes.set(stamp, hashOf(source));
    return source;
  }

  save(keepUnused = false): void {
    this.#hashes.save(keepUnused);
  }
}
