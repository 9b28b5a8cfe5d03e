// In a checkout, installs the dependencies if they are missing or older than the lock file.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";

const root = new URL("../", import.meta.url);
const [lock, installed, stamp] = [
  "package-lock.json",
  "node_modules/.package-lock.json",
  "node_modules/.minuted-lock",
].map((path) => new URL(path, root));
const wanted = createHash("sha256").update(readFileSync(lock)).digest("hex");

// A copy or a checkout changes a file's time without changing its content, so the hash has the last word.
const isInstalled =
  existsSync(installed) &&
  (!existsSync(stamp) ||
    readFileSync(stamp, "utf8") === wanted ||
    statSync(installed).mtimeMs >= statSync(lock).mtimeMs);

if (!isInstalled) {
  console.error("Installing dependencies…");
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) {
    console.error("The dependencies could not be installed. Fix what npm reports above, and try again.");
    process.exit(2);
  }
  writeFileSync(stamp, wanted);
}
