import { sheetsIn } from "../extract/note.ts";
import { anchor, isIn, type Placed, type Range } from "../extract/readers/anchors.ts";
import type { Sheet } from "../extract/readers/sheet.ts";
import { UsageError } from "../model/errors.ts";
import { readingPath } from "../model/layout.ts";
import { isUnder } from "../model/paths.ts";
import type { Problem } from "../model/problem.ts";
import type { Progress } from "../model/progress.ts";
import { READING_SCHEMA_VERSION, type Section } from "../model/reading.ts";
import { readDocument } from "../read/read.ts";
import { applyChanges } from "../store/changes.ts";
import { loadContent } from "../store/content.ts";
import { readNote } from "../store/read-source.ts";
import type { Project } from "../store/project.ts";
import { noteFingerprint, type ReadingFile, readingText } from "../store/readings.ts";
import type { Answered } from "./answer.ts";
import { type Piece, piecesOf } from "./pieces.ts";
import { sectionsOf } from "./sections.ts";

/** A note that has no current reading, and what must be asked about it. */
export interface Assignment {
  path: string;
  pieces: Piece[];
  /** Writes the note's reading, given an answer for each of the pieces. */
  store(answers: Map<Piece, Answered[]>, model: string): Problem[];
}

export interface Work {
  assignments: Assignment[];
  /** How many notes are left out, and why. */
  skipped: { current: number; stated: number; hidden: number };
  problems: Problem[];
}

export interface WorkOptions {
  /** Relative to the root. None means all notes. */
  paths: string[];
  budget: number;
  /** A reading is one model's, so another model reads a changed note whole. */
  model: string | undefined;
}

/** The text that changed, with the section before it: it may be that topic's new ending. */
function divide(sheet: Sheet, sections: Section[]): { kept: Placed[]; ranges: Range[] } {
  const { current, unread } = anchor(sheet, sections);
  if (sheet.isOneTopic && unread.length > 0)
    return { kept: [], ranges: [{ from: 0, to: sheet.text.length }] };
  const ranges: Range[] = [];
  for (const { from, to } of unread) {
    const start = current.find((placed) => placed.to === from)?.from ?? from;
    const last = ranges.at(-1);
    if (last?.to === start) last.to = to;
    else ranges.push({ from: start, to });
  }
  return { kept: current.filter(({ from }) => !isIn(ranges, from)), ranges };
}

function assign(
  project: Project,
  path: string,
  bytes: Buffer,
  sheets: Sheet[],
  file: ReadingFile | undefined,
  options: WorkOptions,
): Assignment | undefined {
  const stored = file?.reading?.sections ?? [];
  if (sheets.every((sheet) => anchor(sheet, stored).unread.length === 0)) return undefined;
  const isSameModel = options.model === undefined || options.model === file?.reading?.model;
  const parts = sheets.map((sheet) => {
    const { kept, ranges } = divide(sheet, isSameModel ? stored : []);
    return {
      sheet,
      kept,
      ranges: ranges.map((range) => ({ range, pieces: piecesOf(sheet, range, options.budget) })),
    };
  });
  return {
    path,
    pieces: parts.flatMap(({ ranges }) => ranges.flatMap(({ pieces }) => pieces)),
    store(answers, model) {
      const sections = parts.flatMap(({ sheet, kept, ranges }) => {
        const fresh = ranges.flatMap(({ range, pieces }) =>
          sectionsOf(
            sheet,
            range,
            pieces.map((piece) => [piece, answers.get(piece) ?? []]),
          ),
        );
        return [...kept, ...fresh].sort((a, b) => a.from - b.from).map(({ section }) => section);
      });
      const content = readingText({
        schema: READING_SCHEMA_VERSION,
        model,
        fingerprint: noteFingerprint(bytes),
        sections,
      });
      return applyChanges(project, [
        { path: readingPath(path), from: file?.path === readingPath(path) ? file.hash : undefined, content },
      ]);
    },
  };
}

export async function findWork(project: Project, options: WorkOptions, progress: Progress): Promise<Work> {
  const content = await loadContent(project, progress);
  const chosen = options.paths;
  const isChosen = (path: string): boolean =>
    chosen.length === 0 || chosen.some((folder) => isUnder(path, folder));
  const all = [...content.notes.map(({ path }) => path), ...content.hidden];
  const unknown = chosen.find((folder) => !all.some((path) => isUnder(path, folder)));
  if (unknown)
    throw new UsageError(
      `${unknown} holds no notes. Name one in content/notes or under "sources", or copy it in with \`minuted ingest\`.`,
    );
  const readings = new Map(content.readings.map((file) => [file.note, file]));
  const work: Work = {
    assignments: [],
    skipped: { current: 0, stated: 0, hidden: content.hidden.filter(isChosen).length },
    problems: [],
  };
  const notes = content.notes.filter(({ path }) => isChosen(path));
  for (const [done, { path, format, problems }] of notes.entries()) {
    progress("Preparing notes", done, notes.length);
    const [file, bytes] = [readings.get(path), readNote(project, path)];
    if (format === null || !Buffer.isBuffer(bytes) || (file && !file.reading)) {
      work.problems.push(...(format === null ? problems : []), ...(file?.problems ?? []));
      continue;
    }
    const sheets = sheetsIn(await readDocument(path, bytes), project.config).filter(({ text }) => text);
    const assignment = assign(project, path, bytes, sheets, file, options);
    if (assignment) work.assignments.push(assignment);
    else work.skipped[sheets.length > 0 ? "current" : "stated"]++;
  }
  return work;
}
