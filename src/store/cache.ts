import { join } from "node:path";
import { hashOf } from "../model/ids.ts";
import { WORK_DIR } from "../model/layout.ts";
import { readIfPresent, writeAtomically } from "./files.ts";
import { toolFingerprint } from "./installation.ts";
import type { Project } from "./project.ts";
import { workFolder } from "./work-folder.ts";

const SEAL_LENGTH = 16;

/** Results by a hash of their input. Whatever else they depend on goes into `settings`. */
export class Cache<T> {
  readonly #project: Project;
  readonly #name: string;
  readonly #settings: string;
  readonly #stored: Map<string, T>;
  readonly #used = new Map<string, T>();
  #changed = false;

  constructor(project: Project, name: string, settings: unknown = null) {
    this.#project = project;
    this.#name = `${name}.json`;
    this.#settings = project.cache ? toolFingerprint() + JSON.stringify(settings) : "";
    this.#stored = new Map(project.cache ? this.#read() : []);
  }

  /** One seal covers the settings and the content, so a stale file and a corrupt one are both ignored. */
  #seal(body: Uint8Array): string {
    return hashOf(this.#settings + hashOf(body), SEAL_LENGTH);
  }

  #read(): [string, T][] {
    try {
      const bytes = readIfPresent(join(this.#project.root, WORK_DIR, "cache", this.#name)) ?? Buffer.alloc(0);
      const body = bytes.subarray(SEAL_LENGTH);
      return bytes.toString("latin1", 0, SEAL_LENGTH) === this.#seal(body)
        ? (JSON.parse(body.toString()) as [string, T][])
        : [];
    } catch {
      return [];
    }
  }

  get(key: string): T | undefined {
    const value = this.#stored.get(key);
    if (value !== undefined) this.#used.set(key, value);
    return value;
  }

  set(key: string, value: T): void {
    this.#used.set(key, value);
    this.#changed = true;
  }

  /** After a run over only some of the input, `keepUnused` keeps the entries for the rest. */
  save(keepUnused = false): void {
    if (!this.#project.cache || !this.#changed) return;
    const body = Buffer.from(
      JSON.stringify([...(keepUnused ? new Map([...this.#stored, ...this.#used]) : this.#used)]),
    );
    try {
      writeAtomically(
        join(workFolder(this.#project.root, "cache"), this.#name),
        Buffer.concat([Buffer.from(this.#seal(body)), body]),
      );
    } catch {
      // A read-only checkout works without a cache, only slower.
    }
  }
}
