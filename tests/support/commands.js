import { spawn } from "node:child_process";
import { runCommandLine } from "../../scripts/command-line.ts";

/** The tests may themselves run in CI, and must not write to its summary or use its token. */
const CLEAN_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(GITHUB_|npm_lifecycle|FORCE_COLOR|NO_COLOR)/.test(name)),
);

const STREAMS = ["stdout", "stderr"];

/** Starts a process. */
export function start(command, parameters, { cwd, env } = {}) {
  const child = spawn(command, parameters, {
    cwd,
    env: { ...CLEAN_ENV, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const seen = { stdout: "", stderr: "" };
  for (const stream of STREAMS)
    child[stream].setEncoding("utf8").on("data", (text) => (seen[stream] += text));
  const done = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...seen })));
  const waitFor = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () =>
        pattern.test(seen.stdout + seen.stderr) && resolve(pattern.exec(seen.stdout + seen.stderr)[0]);
      for (const stream of STREAMS) child[stream].on("data", look);
      done.then(({ stderr }) => reject(new Error(`It ended first: ${stderr}`)));
      look();
    });
  return { child, done, waitFor };
}

function setEnvironment(values) {
  for (const name of Object.keys(process.env)) if (!(name in values)) delete process.env[name];
  Object.assign(process.env, values);
}

async function runAlone(parameters, { cwd, env }) {
  const before = { cwd: process.cwd(), env: { ...process.env } };
  const seen = { stdout: "", stderr: "" };
  for (const stream of STREAMS) process[stream].write = (text) => Boolean((seen[stream] += text));
  try {
    process.chdir(cwd);
    setEnvironment({ ...CLEAN_ENV, ...env });
    await runCommandLine(parameters);
    return { code: process.exitCode ?? 0, ...seen };
  } finally {
    for (const stream of STREAMS) delete process[stream].write;
    process.exitCode = undefined;
    process.chdir(before.cwd);
    setEnvironment(before.env);
  }
}

let queue = Promise.resolve();

/**
 * Runs a command in this process, after any earlier one, which is much quicker than starting a process. What
 * depends on the process itself needs `start`: signals, the time zone, servers, and commands at the same time.
 */
export function runHere(parameters, options) {
  const run = queue.then(() => runAlone(parameters, options));
  queue = run.catch(() => undefined);
  return run;
}
