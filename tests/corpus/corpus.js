import { chmodSync, existsSync, globSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createRoot } from "../support/root.js";

export const SHARED = resolve(process.env.MINUTED_CORPUS ?? "../shared");
if (!existsSync(join(SHARED, "corpus")))
  throw new Error(
    `There is no corpus in ${SHARED}. Set MINUTED_CORPUS to the folder that holds corpus/ and tools/.`,
  );

export const corpusJson = (path) => JSON.parse(readFileSync(join(SHARED, "corpus", path), "utf8"));

export async function ingestedCorpus(...names) {
  const root = createRoot();
  for (const name of names) root.copy(join(SHARED, "corpus", name, "notes"), "content/notes");
  for (const path of globSync("content/**", { cwd: root.path })) chmodSync(root.at(path), 0o755);
  await root.ingest();
  return root;
}
