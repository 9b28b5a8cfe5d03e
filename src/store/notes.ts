import { readFileSync, statSync } from "node:fs";
import type { ReadingConfig } from "../model/config.ts";
import { messageOf } from "../model/errors.ts";
import { hashOf } from "../model/ids.ts";
import { IMAGE_FILE, NOTES_DIR } from "../model/layout.ts";
import type { Note } from "../model/note.ts";
import { problem, type Problem } from "../model/problem.ts";
import type { Progress } from "../model/progress.ts";
import { compareText } from "../model/text.ts";
import { unreadNote } from "../model/unread-note.ts";
import { Refusal } from "../read/document.ts";
import { refuseSize } from "../read/limits.ts";
import { Cache } from "./cache.ts";
import { listFolder } from "./files.ts";
import { entryPoint } from "./installation.ts";
import { runEach, type Task } from "./parallel.ts";
import { absolutePath, type Project } from "./project.ts";

interface Job {
  path: string;
  bytes: Uint8Array;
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
  const notes = links.map((path) =>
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
  const jobs: Job[] = [];
  const keyOf = ({ path, bytes }: Job): string => `${hashOf(bytes)} ${path}`;
  for (const [path, file] of files) {
    if (IMAGE_FILE.test(path) || SAVED_PAGE_FILES.test(path)) continue;
    const bytes = readSource(path, file);
    const note = Buffer.isBuffer(bytes) ? cache.get(keyOf({ path, bytes, config })) : unreadNote(path, bytes);
    if (note) notes.push(note);
    else jobs.push({ path, bytes: bytes as Buffer, config });
  }
  let done = 0;
  for await (const [job, note] of runEach(EXTRACT, {
    jobs,
    bytes: jobs.reduce((sum, { bytes }) => sum + bytes.length, 0),
  })) {
    cache.set(keyOf(job), note);
    notes.push(note);
    onParsed?.(note);
    progress("Reading notes", ++done, jobs.length);
  }
  cache.save();
  return {
    notes: notes.sort((a, b) => compareText(a.path, b.path)),
    images: [...files.keys()].filter((path) => IMAGE_FILE.test(path)),
  };
}
