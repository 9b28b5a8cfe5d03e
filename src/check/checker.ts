import { hashOf } from "../model/ids.ts";
import type { Snippet } from "../model/note.ts";
import { type Progress, silently } from "../model/progress.ts";
import type { Result } from "../model/result.ts";
import { Cache } from "../store/cache.ts";
import type { Project } from "../store/project.ts";
import { ensureInstalled } from "./compilers/install.ts";
import { type Environment, readEnvironment } from "./compilers/environment.ts";
import { CURRENT_RELEASE, findRelease } from "./compilers/releases.ts";
import { type Outcome, Supervisor } from "./compilers/supervisor.ts";
import { foreignImport, isClaimed, isFragment } from "./kinds.ts";
import { type Notation, parseNotation } from "./notation.ts";
import { STOPPED } from "./sandbox/limits.ts";
import { Sandbox } from "./sandbox/sandbox.ts";
import { toUnit, type Unit } from "./unit.ts";

export interface Evaluation {
  /** The release for examples that do not pin one. */
  release?: string;
  /** Whether a pinned example is compiled with `release` too. */
  ignorePins?: boolean;
  /** By default an example runs if it is marked `run` or has a `// =>` comment. */
  run?: "always" | "never";
  /** These are all the project's examples, so the cache can forget the others. */
  complete?: boolean;
}

interface Job {
  key: string;
  release: string;
  notation: Notation;
  unit: Unit;
  claimed: boolean;
  runs: boolean;
}

/** Compiles and runs examples. It keeps its compilers running until it is closed. */
export class Checker {
  readonly #project: Project;
  readonly #progress: Progress;
  readonly #compileSeconds: number | undefined;
  readonly #compilers = new Map<string, Supervisor>();
  readonly #sandbox = new Sandbox();
  #environment: Promise<Environment> | undefined;

  constructor(project: Project, progress: Progress = silently, compileSeconds?: number) {
    this.#project = project;
    this.#progress = progress;
    this.#compileSeconds = compileSeconds;
  }

  environment(): Promise<Environment> {
    return (this.#environment ??= readEnvironment(this.#project));
  }

  async #compiler(release: string): Promise<Supervisor> {
    const { packages } = await this.environment();
    const compiler = this.#compilers.get(release) ?? new Supervisor(release, packages, this.#compileSeconds);
    this.#compilers.set(release, compiler);
    return compiler;
  }

  async #finish(
    { release, notation, unit, claimed, runs }: Job,
    outcome: Outcome,
    always: boolean,
  ): Promise<Result> {
    if ("failure" in outcome) return { compiler: release, syntax: false, errors: [], types: [], ...outcome };
    const result: Result = { compiler: release, ...outcome };
    if (!runs || outcome.syntax || (!always && !claimed && isFragment(outcome))) return result;
    const valueLines = notation.values.map(({ line }) => line);
    return {
      ...result,
      run: await this.#sandbox.run({ files: unit.files, options: unit.options, valueLines }),
    };
  }

  async evaluate(
    snippets: Snippet[],
    { release: chosen = CURRENT_RELEASE, ignorePins, run, complete }: Evaluation = {},
  ): Promise<Result[]> {
    if (snippets.length === 0) return [];
    const environment = await this.environment();
    const cache = new Cache<Result>(this.#project, `examples-${chosen}`, hashOf(JSON.stringify(environment)));
    const results = new Map<string, Result>();
    const jobs = new Map<string, Job>();
    const keys = snippets.map((snippet) => {
      const notation = parseNotation(snippet.code, snippet.language);
      const release = (!ignorePins && findRelease(notation.compiler?.release ?? "")) || chosen;
      const claimed = isClaimed(snippet, notation);
      const runs = run ? run === "always" : snippet.run || notation.values.length > 0;
      const key = hashOf(JSON.stringify([release, claimed, runs, run, snippet.language, snippet.code]));
      const foreign = claimed ? undefined : foreignImport(notation, environment.importable);
      const skipped = `it imports "${foreign}", which is neither one of its files nor in "examples.packages"`;
      const known = foreign
        ? { compiler: release, syntax: false, errors: [], types: [], skipped }
        : cache.get(key);
      if (known) results.set(key, known);
      else
        jobs.set(key, { key, release, notation, claimed, runs, unit: toUnit(notation, environment.options) });
      return key;
    });
    const byRelease = Map.groupBy(jobs.values(), ({ release }) => release);
    await ensureInstalled([...byRelease.keys()], this.#progress);
    // The sandbox loads while the compiler works. If it cannot, the first run says so.
    if (jobs.values().some(({ runs, claimed }) => runs && claimed))
      this.#sandbox.start().catch(() => undefined);
    for (const [release, pending] of byRelease) {
      const compiler = await this.#compiler(release);
      for (let start = 0; start < pending.length; start += compiler.batchSize) {
        this.#progress(`Checking examples with TypeScript ${release}`, start, pending.length);
        const batch = pending.slice(start, start + compiler.batchSize);
        const outcomes = await compiler.compile(batch.map(({ unit }) => unit));
        for (const [index, job] of batch.entries()) {
          const result = await this.#finish(job, outcomes[index] as Outcome, run === "always");
          results.set(job.key, result);
          // A deadline may have been missed only because the machine was busy.
          if (!result.failure && result.run?.stopped !== STOPPED.time) cache.set(job.key, result);
        }
      }
      if (release !== CURRENT_RELEASE) await compiler.stop();
    }
    cache.save(!complete);
    return keys.map((key) => results.get(key) as Result);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([this.#sandbox, ...this.#compilers.values()].map((running) => running.stop()));
  }
}
