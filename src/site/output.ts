import {
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { UsageError } from "../model/errors.ts";
import { isInside } from "../store/files.ts";
import { absolutePath, type Project } from "../store/project.ts";

/** Says that a folder is a built site, and may be replaced. */
const MARKER = ".minuted-site";

export type WriteFile = (path: string, content: string | Uint8Array) => void;

export function requireReplaceable(project: Project, out: string): void {
  if (
    ["content", ...project.config.sources.filter((source) => source !== ".")].some((folder) =>
      isInside(absolutePath(project, folder), out),
    ) ||
    isInside(out, project.root)
  ) {
    throw new UsageError(
      `The site cannot go in ${out}, among its own sources. Choose another folder with --out.`,
    );
  }
  if (
    !existsSync(out) ||
    existsSync(join(out, MARKER)) ||
    (statSync(out).isDirectory() && readdirSync(out).length === 0)
  )
    return;
  throw new UsageError(
    `${out} exists and was not made by Minuted, so it is left alone. Empty it, or choose another folder with --out.`,
  );
}

/** Fills a folder beside `given` and then swaps the two, so that a failed build leaves the old site. */
export async function replaceFolder(given: string, fill: (write: WriteFile) => Promise<void>): Promise<void> {
  const out = existsSync(given) ? realpathSync(given) : given;
  const [next, previous] = ["next", "previous"].map((name) =>
    join(dirname(out), `.${basename(out)}.minuted-${name}`),
  ) as [string, string];
  const remove = (folder: string): void => rmSync(folder, { recursive: true, force: true });
  const folders = new Set<string>();
  const write: WriteFile = (path, content) => {
    const file = join(next, path.endsWith("/") ? `${path}index.html` : path);
    if (!folders.has(dirname(file))) mkdirSync(dirname(file), { recursive: true });
    folders.add(dirname(file));
    writeFileSync(file, content);
  };
  // A run may have been killed between the two renames.
  if (existsSync(previous) && !existsSync(out)) renameSync(previous, out);
  [next, previous].forEach(remove);
  try {
    write(MARKER, "This folder is replaced by each `minuted build`.\n");
    await fill(write);
    if (existsSync(out)) renameSync(out, previous);
    renameSync(next, out);
    remove(previous);
  } finally {
    remove(next);
  }
}
