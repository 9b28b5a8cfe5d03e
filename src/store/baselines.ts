import { readFileSync } from "node:fs";
import { type Baseline, BASELINE_SCHEMA_VERSION, baselineFileSchema } from "../model/baseline.ts";
import { messageOf } from "../model/errors.ts";
import { hashOf } from "../model/ids.ts";
import { BASELINES_DIR } from "../model/layout.ts";
import { problem, type Problem } from "../model/problem.ts";
import { validate } from "../model/schema-issues.ts";
import { decode } from "../read/decode.ts";
import { jsonErrorLine } from "../read/json.ts";
import { listFolder } from "./files.ts";
import { absolutePath, type Project } from "./project.ts";

export interface BaselineFile {
  path: string;
  hash: string;
  /** By example hash. Undefined if the file is invalid; such a file is reported and never touched. */
  examples?: Record<string, Baseline>;
  problems: Problem[];
}

const RESTORE = "Restore it from git, or delete it and run `minuted ingest`.";

function parse(path: string, bytes: Buffer): BaselineFile {
  const text = decode(bytes) ?? "";
  const refuse = (message: string, fix: string, line = 1): BaselineFile => ({
    path,
    hash: hashOf(bytes),
    problems: [problem("baseline/invalid", { path, line }, message, fix)],
  });
  try {
    const json = JSON.parse(text) as { schema?: unknown } | null;
    if (Number(json?.schema) > BASELINE_SCHEMA_VERSION)
      return refuse("The baseline was written by a newer Minuted.", "Upgrade Minuted.");
    const { data, issues } = validate(baselineFileSchema, json);
    return data
      ? { path, hash: hashOf(bytes), examples: data.examples, problems: [] }
      : refuse(issues[0]?.message ?? "", RESTORE);
  } catch (error) {
    return refuse(
      `The baseline is not valid JSON: ${messageOf(error).split("\n")[0]}.`,
      RESTORE,
      jsonErrorLine(error, text),
    );
  }
}

export function loadBaselines(project: Project): BaselineFile[] {
  return listFolder(absolutePath(project, BASELINES_DIR))
    .files.filter((inner) => inner.endsWith(".json"))
    .map((inner) => `${BASELINES_DIR}/${inner}`)
    .map((path) => parse(path, readFileSync(absolutePath(project, path))));
}

/** JSON with each error, type and change on one line, so that a diff reads well. */
export function baselineText(examples: Record<string, Baseline>): string {
  const file = baselineFileSchema.parse({ schema: BASELINE_SCHEMA_VERSION, examples });
  const oneLine = (block: string): string => block.replace(/\n */g, " ").replace(/\[ ([\d, ]*) \]/, "[$1]");
  return `${JSON.stringify(file, null, 2).replace(/\{\n {8,}"(?:line|from)": (?:.*\n)*? +\}(?=,?\n)/g, oneLine)}\n`;
}
