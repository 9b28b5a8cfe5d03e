import { readFileSync, statSync } from "node:fs";
import type { ReadingConfig } from "../model/config.ts";
import { messageOf } from "../model/errors.ts";
import { IMAGE_FILE, NOTES_DIR } from "../model/layout.ts";
import type { Note } from "../model/note.ts";
import { problem, type Problem } from "../model/problem.ts";
import type { Progress } from "../model/progress.ts";
import { compareText } from "../model/text.ts";
import { unreadNote } from "../model/unread-note.ts";
import { Refusal } from "../read/document.ts";
import { refuseSize } from "../read/limits.ts";
import { Cache } from "./cache.ts";
import { type FileJob, parseUncached } from "./cached-parse.ts";
import { listFolder } from "./files.ts";
import { entryPoint } from "./installation.ts";
import type { Task } from "./parallel.ts";
import { absolutePath, type Project } from "./project.ts";

interface Job extends FileJob {
  config: ReadingConfig;
}

const EXTRACT: Task<Job, Note> = { file: entryPoint("store/note-task") };
/** What a browser saves beside a page. Only its images are of use. */
const SAVED_PAGE_FILES = /_files\/[^/]+$/;

/** A file that is not in the notes yet, and where it would go. */
export interface Incoming {
  path: string;
  file: string;
}

export interface NoteOptions {
  /** Read as if they were in the notes already. */
  incoming?: Incoming[];
  /** Told of each note that was not in the cache, as soon as it is read. */
  onParsed?(note: Note): void;
}

export function readSource(path: string, file: string): Buffer | Problem {
  try {
    refuseSize(statSync(file).size);
    return readFileSync(file);
  } catch (error) {
    if (error instanceof Refusal) return error.toProblem(path);
    return problem(
      "note/invalid",
      { path, line: 1 },
      `The file cannot be opened: ${messageOf(error).split(",")[0]}.`,
      "Check its permissions.",
    );
  }
}

function listSources(project: Project): { files: Map<string, string>; links: string[] } {
  const files = new Map<string, string>();
  const links: string[] = [];
  for (const folder of [NOTES_DIR, ...project.config.sources]) {
    const listing = listFolder(absolutePath(project, folder));
    const toPath = (inner: string): string => (folder === "." ? inner : `${folder}/${inner}`);
    const isSource = (path: string): boolean => folder === NOTES_DIR || !/^(?:content|dist)\//.test(path);
    for (const path of listing.files.map(toPath).filter(isSource))
      files.set(path, absolutePath(project, path));
    links.push(...listing.links.map(toPath).filter(isSource));
  }
  return { files, links };
}

export async function loadNotes(
  project: Project,
  progress: Progress,
  { incoming = [], onParsed }: NoteOptions,
): Promise<{ notes: Note[]; images: string[] }> {
  const { repo, dateOrder, wording } = project.config;
  const config = { repo, dateOrder, wording };
  const cache = new Cache<Note>(project, "notes", config);
  const { files, links } = listSources(project);
  for (const { path, file } of incoming) files.set(path, file);
  const unread = links.map((path) =>
    unreadNote(
      path,
      problem(
        "note/unreadable",
        { path, line: 1 },
        "Symbolic links are not followed.",
        'Copy the file here, or name its folder under "sources" in the config.',
      ),
    ),
  );
  // One at a time, so that a file which is in the cache is not kept in memory.
  function* readable(): Generator<Job> {
    for (const [path, file] of files) {
      if (IMAGE_FILE.test(path) || SAVED_PAGE_FILES.test(path)) continue;
      const bytes = readSource(path, file);
      if (Buffer.isBuffer(bytes)) yield { path, bytes, config };
      else unread.push(unreadNote(path, bytes));
    }
  }
  const notes = await parseUncached(EXTRACT, cache, readable(), (note, done, total) => {
    onParsed?.(note);
    progress("Reading notes", done, total);
  });
  return {
    notes: [...unread, ...notes].sort((a, b) => compareText(a.path, b.path)),
    images: [...files.keys()].filter((path) => IMAGE_FILE.test(path)),
  };
}
