import { join } from "node:path";
import { createRoot, FIXTURES } from "./root.js";

const DOT = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

export async function siteRoot() {
  const root = createRoot({
    "content/notes/2024/dot.png": DOT,
    "content/notes/unused.png": DOT,
    "secret.png": "SECRET",
  }).copy(join(FIXTURES, "site"));
  await root.ingest();
  await root.run("history", "2023-02-01-port-numbers-1", "--from", "6.0", "--save");
  return root;
}

export async function buildSite(root, ...flags) {
  const { code, stdout, stderr } = await root.run("build", ...flags);
  if (code !== 0) throw new Error(stdout + stderr);
}
