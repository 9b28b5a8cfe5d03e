import { assets } from "../dom.ts";

export class Overdue extends Error {}

function reply<Result>(worker: Worker, deadlineMs?: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = deadlineMs ? setTimeout(() => reject(new Overdue()), deadlineMs) : undefined;
    worker.onerror = () => reject(new Error("The worker could not be loaded"));
    worker.onmessage = ({ data }: MessageEvent<{ result: Result; error?: string }>): void => {
      clearTimeout(timer);
      if (data.error) reject(new Error(data.error));
      else resolve(data.result);
    };
  });
}

/** Asks a worker one thing at a time. One that fails or is overdue is ended, and the next question starts another. */
export function createWorkerClient<Request, Result>(
  name: string,
  deadlineMs: number,
): (request: Request) => Promise<Result> {
  let worker: Worker | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  async function ask(request: Request): Promise<Result> {
    try {
      if (!worker) await reply((worker = new Worker(`${assets}/editor/${name}.js`)));
      worker.postMessage(request);
      return await reply<Result>(worker, deadlineMs);
    } catch (error) {
      worker?.terminate();
      worker = undefined;
      throw error;
    }
  }

  return (request) => {
    const answer = queue.then(() => ask(request));
    queue = answer.catch(() => undefined);
    return answer;
  };
}
