import type { Run } from "../../model/result.ts";
import { entryPoint } from "../../store/installation.ts";
import { startThread, type Thread, Timeout, withDeadline } from "../thread.ts";
import type { RunRequest } from "./execute.ts";
import { HARD_DEADLINE_MS, STOPPED } from "./limits.ts";

/** Runs examples one after another in a worker, and replaces the worker if one of them takes it down. */
export class Sandbox {
  #thread: Promise<Thread<RunRequest, Run>> | undefined;

  start(): Promise<Thread<RunRequest, Run>> {
    return (this.#thread ??= startThread(entryPoint("check/sandbox/worker")));
  }

  async run(request: RunRequest): Promise<Run> {
    const thread = await this.start();
    try {
      return await withDeadline(thread.ask(request), HARD_DEADLINE_MS);
    } catch (error) {
      await this.stop();
      return { output: [], values: [], stopped: error instanceof Timeout ? STOPPED.time : STOPPED.memory };
    }
  }

  async stop(): Promise<void> {
    const stopping = this.#thread;
    this.#thread = undefined;
    await stopping?.then(
      (thread) => thread.stop(),
      () => undefined,
    );
  }
}
