import { type Baseline, BASELINE_SCHEMA_VERSION, baselineFileSchema } from "../model/baseline.ts";
import { hashOf } from "../model/ids.ts";
import { BASELINES_DIR } from "../model/layout.ts";
import { problem, type Problem } from "../model/problem.ts";
import { readSource } from "./read-source.ts";
import { absolutePath, type Project } from "./project.ts";
import { type Found, listPath } from "./sources.ts";
import { type JsonFormat, parseVersioned } from "./versioned-json.ts";

export interface BaselineFile {
  path: string;
  hash: string;
  /** By example hash. Undefined if the file is invalid; such a file is reported and never touched. */
  examples?: Record<string, Baseline>;
  /** The file has git's conflict markers. */
  conflicted?: boolean;
  problems: Problem[];
}

const FORMAT: JsonFormat<{ examples: Record<string, Baseline> }> = {
  noun: "baseline",
  version: BASELINE_SCHEMA_VERSION,
  schema: baselineFileSchema,
  fixes: {
    conflicted: "Run `minuted ingest`, which keeps the examples and histories of both sides.",
    broken: "Restore it from git. Deleting it and running `minuted ingest` works too, but loses its history.",
  },
};

export function parseBaseline(path: string, bytes: Buffer): BaselineFile {
  const file = { path, hash: hashOf(bytes) };
  const parsed = parseVersioned(FORMAT, bytes);
  if ("data" in parsed) return { ...file, examples: parsed.data.examples, problems: [] };
  const { message, fix, line, conflicted } = parsed;
  return { ...file, conflicted, problems: [problem("baseline/invalid", { path, line }, message, fix)] };
}

export function loadBaselines(project: Project): { baselines: BaselineFile[]; found: Found } {
  const found = listPath(project, BASELINES_DIR);
  const baselines = found.files
    .filter((path) => path.endsWith(".json"))
    .map((path): BaselineFile => {
      const source = readSource(path, absolutePath(project, path));
      return Buffer.isBuffer(source)
        ? parseBaseline(path, source)
        : { path, hash: "", problems: [{ ...source, rule: "baseline/invalid" }] };
    });
  return { baselines, found };
}

/** JSON with each error, type and change on one line, so that a diff reads well. */
export function baselineText(examples: Record<string, Baseline>): string {
  const file = baselineFileSchema.parse({ schema: BASELINE_SCHEMA_VERSION, examples });
  const oneLine = (block: string): string => block.replace(/\n */g, " ").replace(/\[ ([\d, ]*) \]/, "[$1]");
  return `${JSON.stringify(file, null, 2).replace(/\{\n {8,}"(?:line|from)": (?:.*\n)*? +\}(?=,?\n)/g, oneLine)}\n`;
}
