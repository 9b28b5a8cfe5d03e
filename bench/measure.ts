import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";

export interface Measurement {
  seconds: number;
  megabytes: number;
}

/** One side of a comparison. It sets itself up, and measures only its own work. */
export type Subject = () => Promise<Measurement>;

const SAMPLE_MS = 40;

/** The resident memory of a process and all below it. Linux only; 0 elsewhere. */
function residentKb(pid: number | string): number {
  try {
    const own = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + residentKb(child), own);
  } catch {
    return 0;
  }
}

export function startNode(parameters: string[], cwd: string): ChildProcess {
  return spawn(process.execPath, parameters, {
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
  });
}

/** Runs Node commands one after another. `worstExit` is 1 where problems in the content are expected. */
export async function measure(cwd: string, commands: string[][], worstExit = 0): Promise<Measurement> {
  const started = performance.now();
  let peakKb = 0;
  for (const parameters of commands) {
    const child = startNode(parameters, cwd);
    let said = "";
    for (const stream of [child.stdout, child.stderr])
      stream?.on("data", (chunk: Buffer) => (said = (said + chunk.toString()).slice(-2000)));
    const sampler = setInterval(() => (peakKb = Math.max(peakKb, residentKb(child.pid ?? 0))), SAMPLE_MS);
    const [code] = (await once(child, "close")) as [number | null];
    clearInterval(sampler);
    if (code === null || code > worstExit) throw new Error(`${parameters.join(" ")} failed:\n${said}`);
  }
  return { seconds: (performance.now() - started) / 1000, megabytes: peakKb / 1024 };
}

export function median(measurements: Measurement[]): Measurement {
  const middle = (key: keyof Measurement): number =>
    measurements.map((one) => one[key]).sort((a, b) => a - b)[Math.floor(measurements.length / 2)] ?? 0;
  return { seconds: middle("seconds"), megabytes: middle("megabytes") };
}
