import { enableCompileCache } from "node:module";
import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { entryPoint } from "./installation.ts";

/** Below this much input, starting threads costs more than it saves. */
const BYTES_PER_THREAD = 1_000_000;
const MAX_THREADS = 4;
const JOBS_PER_MESSAGE = 8;

/** A function that a thread can load by itself. The module exports it as `run`. */
export interface Task<Job, Output> {
  file: string;
  /** Only carries the types. */
  signature?: (job: Job) => Output;
}

export interface Workload<Job> {
  jobs: Job[];
  bytes: number;
  /** How many cores other work keeps busy meanwhile. */
  busyCores?: number;
}

function threadsFor(bytes: number, busyCores: number): number {
  const chosen = Number(process.env.MINUTED_THREADS);
  return chosen >= 1
    ? Math.floor(chosen)
    : Math.min(availableParallelism() - busyCores, MAX_THREADS, Math.floor(bytes / BYTES_PER_THREAD));
}

export async function runBatch({ file, jobs }: { file: string; jobs: unknown[] }): Promise<unknown[]> {
  // A thread does not inherit it.
  if (!isMainThread) enableCompileCache();
  const { run } = (await import(pathToFileURL(file).href)) as { run(job: unknown): unknown };
  const outputs = [];
  for (const job of jobs) outputs.push(await run(job));
  return outputs;
}

/** Runs a task on each job, on several threads if there is enough work. The outputs come in order. */
export async function* runEach<Job, Output>(
  { file }: Task<Job, Output>,
  { jobs, bytes, busyCores = 0 }: Workload<Job>,
): AsyncGenerator<[Job, Output]> {
  const threads = jobs.length > 1 ? threadsFor(bytes, busyCores) : 1;
  if (threads <= 1) {
    for (const job of jobs) {
      yield [job, (await runBatch({ file, jobs: [job] }))[0] as Output];
      // Child processes that work meanwhile are waiting for their next request.
      await new Promise(setImmediate);
    }
    return;
  }
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({
    filename: pathToFileURL(entryPoint("store/parallel")).href,
    name: "runBatch",
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: 2,
  });
  const size = Math.ceil(Math.min(JOBS_PER_MESSAGE, jobs.length / threads));
  const running: [Job[], Promise<Output[]>][] = [];
  try {
    for (let next = 0; next < jobs.length || running.length > 0;) {
      // A short queue keeps the threads busy without holding every output at once.
      for (; next < jobs.length && running.length < threads * 8; next += size) {
        const batch = jobs.slice(next, next + size);
        const outputs = pool.run({ file, jobs: batch }) as Promise<Output[]>;
        outputs.catch(() => undefined);
        running.push([batch, outputs]);
      }
      const [batch = [], outputs] = running.shift() ?? [];
      for (const [index, output] of ((await outputs) ?? []).entries()) yield [batch[index] as Job, output];
    }
  } finally {
    await pool.destroy();
  }
}
