import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parse } from "yaml";
import { start } from "./commands.js";
import { createRoot, PROJECT } from "./root.js";

const STAND_INS = {
  // `npx --no minuted …`. It notes its process, which a test may end as `timeout` would.
  npx: `shift 2; echo $PPID > "$STATE/timeout-pid"; exec "${process.execPath}" "${join(PROJECT, "bin/minuted.js")}" "$@"`,
  npm: "",
  gh: `case "$*" in
    "pr list"*merged*) cat "$STATE/merged" ;;
    "pr list"*) cat "$STATE/open" ;;
    "pr create"*) echo false >> "$STATE/open" ;;
  esac`,
};

const evaluate = (text) =>
  text.replace(/\$\{\{ (.*?) \}\}/g, (_, code) => (code === "'${{'" ? "${{" : "evaluated"));

/** Runs the shell steps of the workflow that pulls, each time in a fresh clone of `origin`. */
export function createRunner(origin, apiUrl) {
  const state = createRoot({ merged: "", open: "" });
  for (const [name, script] of Object.entries(STAND_INS))
    chmodSync(state.write({ [name]: `#!/bin/sh\n${script}\n` }).at(name), 0o755);
  const shared = {
    PATH: state.path + delimiter + process.env.PATH,
    STATE: state.path,
    GITHUB_API_URL: apiUrl,
  };

  async function run() {
    const clone = createRoot();
    clone.git("clone", origin.path, ".");
    const { defaults, steps } = parse(clone.read(".github/workflows/minuted-pull.yml")).jobs.pull;
    const result = { failed: [], log: "" };
    const succeeded = new Set();
    for (const step of steps.filter(({ run }) => run)) {
      const needed = /!cancelled\(\) && steps\.(\w+)\.outcome == 'success'/.exec(step.if)?.[1];
      if (needed ? !succeeded.has(needed) : result.failed.length > 0) continue;
      const own = Object.entries(step.env ?? {}).map(([name, value]) => [name, evaluate(value)]);
      const { code, stdout, stderr } = await start("bash", ["-e", "-c", evaluate(step.run)], {
        cwd: clone.at(evaluate(step["working-directory"] ?? defaults?.run["working-directory"] ?? ".")),
        env: { ...shared, ...Object.fromEntries(own) },
      }).done;
      result.log += stdout + stderr;
      if (code === 0) succeeded.add(step.id);
      else result.failed.push(step.name);
    }
    return result;
  }

  return { run, state };
}
