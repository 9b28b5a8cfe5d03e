#!/usr/bin/env node
// Plain JavaScript that runs on Node 20: it finds a Node that can run the rest.
import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import module from "node:module";
import { constants } from "node:os";
import { fileURLToPath } from "node:url";

const NEEDED = 24;
const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const isCheckout = existsSync(inPackage("scripts/main.ts"));

function findNewerNode() {
  const own = inPackage(`node_modules/node/bin/node${process.platform === "win32" ? ".exe" : ""}`);
  if (isCheckout && existsSync(own)) return own;
  console.error(
    `Minuted needs Node ${NEEDED} and this is ${process.versions.node}; continuing on Node ${NEEDED} from npm.`,
  );
  // On Windows npm is a batch file and needs a shell. The command is fixed text.
  const command = `npm exec --yes --prefer-offline --loglevel=error --package=node@${NEEDED} -- node -p "process.versions.node+' '+process.execPath"`;
  const { stdout } = spawnSync(command, {
    shell: true,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [, major, path] = /^(\d+)\S* (.+)$/m.exec(stdout ?? "") ?? [];
  if (Number(major) >= NEEDED) return path.trim();
  console.error(`npm could not provide it. Connect to the npm registry, or install Node ${NEEDED}.`);
  process.exit(2);
}

if (isCheckout) await import("./setup.js");

if (parseInt(process.versions.node) >= NEEDED) {
  module.enableCompileCache();
  await import(isCheckout ? "../scripts/main.ts" : "../lib/scripts/main.js");
} else {
  const child = spawn(findNewerNode(), [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: "inherit",
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}
