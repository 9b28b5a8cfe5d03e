import { hashOf } from "../model/ids.ts";
import { IMAGE_FILE, RECORDS_DIR } from "../model/layout.ts";
import type { Progress } from "../model/progress.ts";
import { compareText } from "../model/text.ts";
import { Cache } from "./cache.ts";
import { type FileJob, keyOf, parseUncached } from "./cached-parse.ts";
import { FileHashes } from "./file-hashes.ts";
import { entryPoint } from "./installation.ts";
import type { Task } from "./parallel.ts";
import { absolutePath, type Project } from "./project.ts";
import { type RecordFile, unparsedRecord } from "./record-file.ts";
import { type Found, listPath } from "./sources.ts";

const PARSE: Task<FileJob, RecordFile> = { file: entryPoint("store/record-parse") };

/** What a command knows of the records that it has just loaded and changed. */
export interface Foreknown {
  untouched: RecordFile[];
  /** Each is taken only if its file has its hash. */
  written: RecordFile[];
}

const byPath = (records: RecordFile[] = []): Map<string, RecordFile> =>
  new Map(records.map((record) => [record.path, record]));

export async function loadRecords(
  project: Project,
  progress: Progress,
  foreknown?: Foreknown,
): Promise<{ records: RecordFile[]; images: string[]; found: Found }> {
  const cache = new Cache<RecordFile>(project, "records");
  const found = listPath(project, RECORDS_DIR);
  const hashes = new FileHashes(project, "records");
  const [untouched, written] = [byPath(foreknown?.untouched), byPath(foreknown?.written)];
  const files: FileJob[] = [];
  const unopened: RecordFile[] = [];
  for (const path of found.files.filter((name) => /(?<!\/readme)\.md$/i.test(name))) {
    const file = absolutePath(project, path);
    const source =
      untouched.get(path) ?? cache.get(keyOf(path, hashes.recall(file))) ?? hashes.read(path, file);
    const expected = written.get(path);
    if (expected && Buffer.isBuffer(source) && hashOf(source) === expected.hash) {
      cache.set(keyOf(path, expected.hash), expected);
      unopened.push(expected);
    } else if (Buffer.isBuffer(source)) files.push({ path, bytes: source });
    else if ("id" in source) unopened.push(source);
    else unopened.push({ ...unparsedRecord(path, ""), problems: [{ ...source, rule: "record/invalid" }] });
  }
  hashes.save(!!foreknown);
  const records = await parseUncached(PARSE, cache, files, (_, done, total) =>
    progress("Reading records", done, total),
  );
  cache.save(!!foreknown);
  return {
    records: [...unopened, ...records].sort((a, b) => compareText(a.path, b.path)),
    images: found.files.filter((path) => IMAGE_FILE.test(path)),
    found,
  };
}
