import { IMAGE_FILE, RECORDS_DIR } from "../model/layout.ts";
import type { Progress } from "../model/progress.ts";
import { compareText } from "../model/text.ts";
import { Cache } from "./cache.ts";
import { type FileJob, parseUncached } from "./cached-parse.ts";
import { listFolder } from "./files.ts";
import { entryPoint } from "./installation.ts";
import { readSource } from "./notes.ts";
import type { Task } from "./parallel.ts";
import { absolutePath, type Project } from "./project.ts";
import type { RecordFile } from "./record-file.ts";

const PARSE: Task<FileJob, RecordFile> = { file: entryPoint("store/record-parse") };

export async function loadRecords(
  project: Project,
  progress: Progress,
): Promise<{ records: RecordFile[]; images: string[] }> {
  const cache = new Cache<RecordFile>(project, "records");
  const paths = listFolder(absolutePath(project, RECORDS_DIR)).files.map(
    (inner) => `${RECORDS_DIR}/${inner}`,
  );
  const files = paths
    .filter((path) => /\.md$/i.test(path) && !/\/readme\.md$/i.test(path))
    .map((path) => {
      const source = readSource(path, absolutePath(project, path));
      return { path, bytes: Buffer.isBuffer(source) ? source : Buffer.alloc(0) };
    });
  const records = await parseUncached(PARSE, cache, files, (_, done, total) =>
    progress("Reading records", done, total),
  );
  return {
    records: records.sort((a, b) => compareText(a.path, b.path)),
    images: paths.filter((path) => IMAGE_FILE.test(path)),
  };
}
