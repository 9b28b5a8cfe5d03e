import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_DIR } from "../src/store/installation.ts";
import { type Measurement, startNode } from "./measure.ts";
import { folderWith } from "./workspace.ts";

const NOTE = "content/notes/typescript/2023-01-18-meeting.md";
const PAGE = "decisions/2023-01-18-comparison-operators/";

/** Starts `serve` on a copy of the project's content, then edits an outcome and its example. */
export async function measureServe(launcher: string): Promise<{ start: Measurement; edit: Measurement }> {
  const root = folderWith();
  for (const path of ["content", "docs", "minuted.config.json"])
    cpSync(join(PACKAGE_DIR, path), join(root, path), { recursive: true });
  let since = performance.now();
  const lap = (): Measurement => ({ seconds: -(since - (since = performance.now())) / 1000, megabytes: 0 });
  const server = startNode([launcher, "serve", "--port", "0"], root);
  try {
    const url = /http\S+/.exec(String(await once(server.stdout ?? server, "data")))?.[0];
    const page = async (): Promise<string> => (await fetch(url + PAGE)).text();
    await page();
    const start = lap();
    const events = (await fetch(`${url}~live`)).body?.getReader();
    await events?.read();
    lap();
    writeFileSync(
      join(root, NOTE),
      readFileSync(join(root, NOTE), "utf8")
        .replace("with an eye on", "after an edit, with")
        .replace(">= 18", ">= 21"),
    );
    // As a browser does: wait to be told, then load the page.
    do await events?.read();
    while (!(await page()).includes("after an edit"));
    return { start, edit: lap() };
  } finally {
    server.kill();
  }
}
