import { execFileSync } from "node:child_process";

// Once, before the tests that would otherwise wait for each other to do it.
export default function setup() {
  const module = new URL("../../src/site/compiled.ts", import.meta.url).href;
  execFileSync(
    process.execPath,
    ["--input-type=module", "-e", `await (await import(${JSON.stringify(module)})).ensureCompiled()`],
    { stdio: "inherit" },
  );
}
