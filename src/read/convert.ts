import { posix } from "node:path";
import { decode } from "./decode.ts";
import { type Conversion, type Format, Refusal } from "./document.ts";
import { commitLog } from "./formats/commit-log.ts";
import { docx } from "./formats/docx.ts";
import { githubJson } from "./formats/github-json.ts";
import { html } from "./formats/html.ts";
import { markdown } from "./formats/markdown.ts";
import { pastedGithub } from "./formats/pasted-github.ts";
import { plainText } from "./formats/plain-text.ts";
import { wordpressJson } from "./formats/wordpress-json.ts";
import { refuseBrokenJson } from "./json.ts";
import { refuseSize } from "./limits.ts";
import { repairText } from "./repair.ts";

/** The first format that recognises a file reads it. */
const FORMATS: Format[] = [
  docx,
  githubJson,
  wordpressJson,
  html,
  pastedGithub,
  commitLog,
  markdown,
  plainText,
];

const SAVE_AS = "Save it as Markdown, text, HTML or .docx, or move it out of the notes.";

/** Turns a file of any known format into Markdown. Throws a `Refusal` if it cannot. */
export async function convert(path: string, bytes: Uint8Array): Promise<Conversion & { format: string }> {
  refuseSize(bytes.length);
  const decoded = decode(bytes);
  if (decoded?.trim() === "")
    throw new Refusal("note/unreadable", "The file is empty.", "Fill it or delete it.");
  const extension = posix.extname(path).slice(1).toLowerCase();
  const input = { path, extension, bytes, text: repairText(decoded ?? "") };
  const format = FORMATS.find((candidate) => candidate.recognises(input));
  if (format) return { format: format.name, ...(await format.convert(input)) };
  if (decoded === undefined) throw new Refusal("note/unreadable", "The file is binary, not text.", SAVE_AS);
  refuseBrokenJson(input);
  throw new Refusal(
    "note/unreadable",
    `The format of this ${extension ? `.${extension} ` : ""}file is unknown.`,
    SAVE_AS,
  );
}
