import { fingerprintOf, similarity } from "../model/fingerprint.ts";
import { hashOf } from "../model/ids.ts";
import { READINGS_DIR, readingPath, sourceOf } from "../model/layout.ts";
import { problem, type Problem } from "../model/problem.ts";
import { type Reading, READING_SCHEMA_VERSION, readingSchema } from "../model/reading.ts";
import { decode } from "../read/decode.ts";
import { readSource } from "./read-source.ts";
import { absolutePath, type Project } from "./project.ts";
import { type Found, listPath } from "./sources.ts";
import { type JsonFormat, parseVersioned } from "./versioned-json.ts";

export interface ReadingFile {
  path: string;
  hash: string;
  /** The note that it is used for. After a move that is another than its path says. */
  note: string;
  /** Undefined if the file is invalid. Its note's records are then left as they are. */
  reading?: Reading;
  problems: Problem[];
}

const FIRST_SECTION_LINE = 6;
const SAME_NOTE = 0.7;

const FORMAT: JsonFormat<Reading> = {
  noun: "reading",
  version: READING_SCHEMA_VERSION,
  schema: readingSchema,
  fixes: {
    conflicted: "Keep either side, then run `minuted read`.",
    broken: "Restore it from git, or delete it and run `minuted read` again.",
  },
  lineOf: ([key, section]) =>
    key === "sections" && typeof section === "number" ? FIRST_SECTION_LINE + section : 1,
};

function parse(path: string, source: Buffer | Problem): ReadingFile {
  const file = { path, note: sourceOf(path), hash: Buffer.isBuffer(source) ? hashOf(source) : "" };
  const parsed = Buffer.isBuffer(source) ? parseVersioned(FORMAT, source) : source;
  if ("data" in parsed) return { ...file, reading: parsed.data, problems: [] };
  const { message, fix, line } = parsed;
  return {
    ...file,
    problems: [problem("reading/invalid", { path, line, related: [file.note] }, message, fix)],
  };
}

export function loadReadings(project: Project): { readings: ReadingFile[]; found: Found } {
  const found = listPath(project, READINGS_DIR);
  const paths = found.files.filter((path) => path.endsWith(".json"));
  return { readings: paths.map((path) => parse(path, readSource(path, absolutePath(project, path)))), found };
}

export function noteFingerprint(bytes: Uint8Array): string {
  return fingerprintOf(decode(bytes) ?? Buffer.from(bytes).toString("latin1"));
}

/** Gives each note its own reading, or else the one that it left behind when it was moved. */
export function createReadingFinder(
  readings: ReadingFile[],
  notes: Set<string>,
): (path: string, readBytes: () => Uint8Array) => ReadingFile | undefined {
  const byPath = new Map(readings.map((file) => [file.path, file]));
  const leftBehind = new Set(readings.filter(({ note, reading }) => reading && !notes.has(note)));
  return (path, readBytes) => {
    const own = byPath.get(readingPath(path));
    if (own || leftBehind.size === 0) return own;
    const fingerprint = noteFingerprint(readBytes());
    const likeness = ({ reading }: ReadingFile): number =>
      similarity(reading?.fingerprint ?? "", fingerprint);
    const [moved] = [...leftBehind]
      .filter((file) => likeness(file) >= SAME_NOTE)
      .sort((a, b) => likeness(b) - likeness(a));
    if (moved && leftBehind.delete(moved)) moved.note = path;
    return moved;
  };
}

/** One section to a line, so that a diff shows which topics were read anew. */
export function readingText({ sections, ...rest }: Reading): string {
  const lines = sections.map((section) => `    ${JSON.stringify(section)}`);
  return `${JSON.stringify(rest, null, 2).slice(0, -2)},\n  "sections": [\n${lines.join(",\n")}\n  ]\n}\n`;
}
