import { hashOf } from "../model/ids.ts";
import { IMAGE_FILE, RECORDS_DIR } from "../model/layout.ts";
import type { Progress } from "../model/progress.ts";
import { compareText } from "../model/text.ts";
import { Cache } from "./cache.ts";
import { listFolder } from "./files.ts";
import { entryPoint } from "./installation.ts";
import { readSource } from "./notes.ts";
import { runEach, type Task } from "./parallel.ts";
import { absolutePath, type Project } from "./project.ts";
import type { RecordFile } from "./record-file.ts";

interface Job {
  path: string;
  bytes: Uint8Array;
}

const PARSE: Task<Job, RecordFile> = { file: entryPoint("store/record-parse") };

export async function loadRecords(
  project: Project,
  progress: Progress,
): Promise<{ records: RecordFile[]; images: string[] }> {
  const cache = new Cache<RecordFile>(project, "records");
  const paths = listFolder(absolutePath(project, RECORDS_DIR)).files.map(
    (inner) => `${RECORDS_DIR}/${inner}`,
  );
  const records: RecordFile[] = [];
  const jobs: Job[] = [];
  const keyOf = ({ path, bytes }: Job): string => `${hashOf(bytes)} ${path}`;
  for (const path of paths.filter((name) => /\.md$/i.test(name) && !/\/readme\.md$/i.test(name))) {
    const source = readSource(path, absolutePath(project, path));
    const job = { path, bytes: Buffer.isBuffer(source) ? source : Buffer.alloc(0) };
    const record = cache.get(keyOf(job));
    if (record) records.push(record);
    else jobs.push(job);
  }
  let done = 0;
  for await (const [job, record] of runEach(PARSE, {
    jobs,
    bytes: jobs.reduce((sum, { bytes }) => sum + bytes.length, 0),
  })) {
    cache.set(keyOf(job), record);
    records.push(record);
    progress("Reading records", ++done, jobs.length);
  }
  cache.save();
  return {
    records: records.sort((a, b) => compareText(a.path, b.path)),
    images: paths.filter((path) => IMAGE_FILE.test(path)),
  };
}
