import type { Note } from "../model/note.ts";
import type { Problem } from "../model/problem.ts";
import { type Progress, silently } from "../model/progress.ts";
import { type BaselineFile, loadBaselines } from "./baselines.ts";
import { type ExampleFile, loadExampleFiles } from "./example-files.ts";
import { loadNotes, type NoteOptions } from "./notes.ts";
import type { Project } from "./project.ts";
import type { RecordFile } from "./record-file.ts";
import { loadRecords } from "./records.ts";

/** Everything on disk, parsed but not yet linked. */
export interface Content {
  notes: Note[];
  records: RecordFile[];
  exampleFiles: ExampleFile[];
  baselines: BaselineFile[];
  images: string[];
  /** Those that belong to none of the files above. */
  problems: Problem[];
}

export async function loadContent(
  project: Project,
  progress: Progress = silently,
  options: NoteOptions = {},
): Promise<Content> {
  const { notes, images } = await loadNotes(project, progress, options);
  const { records, images: recordImages } = await loadRecords(project, progress);
  return {
    notes,
    records,
    ...loadExampleFiles(project),
    baselines: loadBaselines(project),
    images: [...images, ...recordImages],
  };
}
