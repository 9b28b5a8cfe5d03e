import { parseDocument } from "yaml";
import { messageOf } from "../model/errors.ts";
import { problem } from "../model/problem.ts";
import type { Conversion } from "./document.ts";

/** A note's front matter as the facts of its one part. If it is broken, the note is read without it. */
export function readFields(path: string, yaml: string): Pick<Conversion, "parts" | "problems"> {
  const document = parseDocument(yaml, { uniqueKeys: false, logLevel: "silent" });
  const [mistake] = document.errors;
  try {
    if (mistake) throw mistake;
    const entries = Object.entries((document.toJS() ?? {}) as object).map(
      ([key, value]) => [key.toLowerCase(), value as unknown] as const,
    );
    const statusLine = yaml.split("\n").findIndex((row) => /^status ?:/i.test(row)) + 2;
    return { parts: [{ kind: "page", line: 1, frontMatter: Object.fromEntries(entries), statusLine }] };
  } catch (error) {
    const line = (mistake?.linePos?.[0].line ?? 0) + 1;
    const message = `The front matter is not valid YAML and was skipped: ${messageOf(error).split(/ at line|\n/)[0]}.`;
    return {
      parts: [{ kind: "page", line: 1 }],
      problems: [problem("note/front-matter", { path, line }, message, "Put values with a colon in quotes.")],
    };
  }
}
