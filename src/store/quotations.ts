import { hashOf } from "../model/ids.ts";
import type { Note } from "../model/note.ts";
import type { Place } from "../model/problem.ts";
import { Cache } from "./cache.ts";
import { type FileJob, parseUncached } from "./cached-parse.ts";
import { entryPoint } from "./installation.ts";
import type { Task } from "./parallel.ts";
import type { Project } from "./project.ts";
import { readNote } from "./read-source.ts";
import type { RecordFile } from "./record-file.ts";

type Located = { path: string; lines: number[][] };

const LOCATE: Task<FileJob & { quotes: string[] }, Located> = { file: entryPoint("extract/passage") };

/** Where the note has the outcome that a person gave a record, by the record's path. No line is stored. */
export async function locateOutcomes(
  project: Project,
  records: RecordFile[],
  notes: Note[],
): Promise<Map<string, Place[]>> {
  const readable = new Set(notes.flatMap(({ path, format }) => (format ? path : [])));
  const noteOf = ({ data }: RecordFile): string => data?.extracted?.note ?? data?.quotedFrom ?? "";
  const byNote = Map.groupBy(
    records.filter((record) => record.data?.outcome && readable.has(noteOf(record))),
    noteOf,
  );
  if (byNote.size === 0) return new Map();
  const jobs = [...byNote].flatMap(([path, own]) => {
    const bytes = readNote(project, path);
    const quotes = own.map(({ data }) => data?.outcome ?? "");
    return Buffer.isBuffer(bytes) ? { path, bytes, quotes, variant: hashOf(JSON.stringify(quotes)) } : [];
  });
  const located = await parseUncached(
    LOCATE,
    new Cache<Located>(project, "quotations"),
    jobs,
    () => undefined,
  );
  return new Map(
    located.flatMap(({ path, lines }) =>
      (byNote.get(path) ?? []).map(
        (record, at) => [record.path, (lines[at] ?? []).map((line) => ({ path, line }))] as const,
      ),
    ),
  );
}
