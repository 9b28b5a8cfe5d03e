import { join } from "node:path";
import { hashOf } from "../model/ids.ts";
import { WORK_DIR } from "../model/layout.ts";
import { readIfPresent, writeAtomically } from "./files.ts";
import { toolFingerprint } from "./installation.ts";
import type { Project } from "./project.ts";
import { workFolder } from "./work-folder.ts";

const SEAL_LENGTH = 16;
const [TAB, NEWLINE] = [9, 10];

/** A key and a value in JSON, with a tab between. Only those asked for are parsed, and only new ones printed. */
type Line = Buffer;

function linesIn(body: Buffer): Map<string, Line> {
  const lines = new Map<string, Line>();
  for (let start = 0, end; (end = body.indexOf(NEWLINE, start) + 1) > 0; start = end) {
    const key = JSON.parse(body.toString("utf8", start, body.indexOf(TAB, start))) as string;
    lines.set(key, body.subarray(start, end));
  }
  return lines;
}

/** Results by a hash of their input. Whatever else they depend on goes into `settings`. */
export class Cache<T> {
  readonly #project: Project;
  readonly #name: string;
  readonly #settings: string;
  readonly #stored: Map<string, Line>;
  readonly #used = new Map<string, Line>();
  #changed = false;

  constructor(project: Project, name: string, settings: unknown = null) {
    this.#project = project;
    this.#name = `${name}.json`;
    this.#settings = project.cache ? toolFingerprint() + JSON.stringify(settings) : "";
    this.#stored = linesIn(project.cache ? this.#read() : Buffer.of());
  }

  /** One seal covers the settings and the content, so a stale file and a corrupt one are both ignored. */
  #seal(body: Uint8Array): string {
    return hashOf(this.#settings + hashOf(body), SEAL_LENGTH);
  }

  #read(): Buffer {
    try {
      const bytes = readIfPresent(join(this.#project.root, WORK_DIR, "cache", this.#name)) ?? Buffer.of();
      const body = bytes.subarray(SEAL_LENGTH);
      return bytes.toString("latin1", 0, SEAL_LENGTH) === this.#seal(body) ? body : Buffer.of();
    } catch {
      return Buffer.of();
    }
  }

  get(key: string): T | undefined {
    const line = this.#stored.get(key);
    if (!line) return undefined;
    this.#used.set(key, line);
    return JSON.parse(line.toString("utf8", line.indexOf(TAB))) as T;
  }

  set(key: string, value: T): void {
    if (!this.#project.cache) return;
    this.#used.set(key, Buffer.from(`${JSON.stringify(key)}\t${JSON.stringify(value)}\n`));
    this.#changed = true;
  }

  /** After a run over only some of the input, `keepUnused` keeps the entries for the rest. */
  save(keepUnused = false): void {
    if (!this.#changed) return;
    const lines = keepUnused ? new Map([...this.#stored, ...this.#used]) : this.#used;
    const bytes = Buffer.concat([Buffer.alloc(SEAL_LENGTH), ...lines.values()]);
    bytes.write(this.#seal(bytes.subarray(SEAL_LENGTH)));
    try {
      writeAtomically(join(workFolder(this.#project.root, "cache"), this.#name), bytes);
    } catch {
      // A read-only checkout works without a cache, only slower.
    }
  }
}
