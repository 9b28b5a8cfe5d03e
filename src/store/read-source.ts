import { readFileSync, statSync } from "node:fs";
import { messageOf } from "../model/errors.ts";
import { problem, type Problem } from "../model/problem.ts";
import { toUtf8 } from "../read/decode.ts";
import { Refusal } from "../read/document.ts";
import { refuseSize } from "../read/limits.ts";
import { absolutePath, type Project } from "./project.ts";

/** `encoding` is the config's, and applies to notes. */
export function readSource(path: string, file: string, encoding?: string): Buffer | Problem {
  try {
    refuseSize(statSync(file).size);
    return toUtf8(readFileSync(file), encoding);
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

export function readNote(project: Project, path: string): Buffer | Problem {
  return readSource(path, absolutePath(project, path), project.config.encoding);
}

/** Empty if the note has gone, or become unreadable, since it was loaded. */
export function noteBytes(project: Project, path: string): Buffer {
  const source = readNote(project, path);
  return Buffer.isBuffer(source) ? source : Buffer.of();
}
