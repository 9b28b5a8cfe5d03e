import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { join, posix } from "node:path";
import { BASELINES_DIR, EXAMPLES_DIR, NOTES_DIR, READINGS_DIR, RECORDS_DIR } from "../model/layout.ts";
import { isUnder } from "../model/paths.ts";
import type { Place } from "../model/problem.ts";
import { countLineBreaks } from "../model/text.ts";
import { filesAt } from "../store/git.ts";
import type { Project } from "../store/project.ts";
import { syntaxOf } from "./comment-syntax.ts";
import type { WorkTree } from "./work-tree.ts";

/** A comment that names a record. Its path counts from the repository's top. */
export interface Mention extends Place {
  id: string;
}

const TAG = "@decision";
const TAGGED = /(?<![\p{L}\p{N}_@\\])@decision:?[ \t]+([\p{L}\p{N}][\p{L}\p{N}\p{M}_.-]{0,150})/gu;
const MAX_BYTES = 2 ** 21;
const CONTENT_FOLDERS = [NOTES_DIR, RECORDS_DIR, EXAMPLES_DIR, BASELINES_DIR, READINGS_DIR];
const CONTENT = new RegExp(`(?:^|/)(?:${CONTENT_FOLDERS.join("|")})/`);
const BUILT = /(?:^|\/)(?:node_modules|dist|vendor|\.minuted)\/|^(?:build|out|target|coverage)\/|\.min\.\w+$/;
const GENERATED = /^\W*(?:@generated\b|.*\b[Gg]enerated\b.*\bDO NOT EDIT\b)/m;

/** A sentence about the tag, or a quotation of it, names no record. */
function isMeant(before: string, id: string): boolean {
  const isQuoted = ["`", '"'].some((quote) => before.split(quote).length % 2 === 0) || before.endsWith("'");
  return !isQuoted && (!/\p{L}/u.test(before) || /[-\d]/.test(id));
}

export function mentionsIn(path: string, bytes: Buffer): Mention[] {
  const syntax = syntaxOf(path);
  if (!syntax || bytes.length > MAX_BYTES || !bytes.includes(TAG) || bytes.includes(0)) return [];
  const text = bytes.toString();
  if (GENERATED.test(text.slice(0, 500))) return [];
  const mentions: Mention[] = [];
  let [line, counted] = [1, 0];
  for (const { groups, index } of text.matchAll(syntax)) {
    if (!groups?.comment?.includes(TAG)) continue;
    line += countLineBreaks(text.slice(counted, index));
    counted = index;
    let isFenced = false;
    groups.comment.split("\n").forEach((row, offset) => {
      if (/^\W*```/.test(row)) isFenced = !isFenced;
      for (const found of isFenced ? [] : row.slice(0, 2000).matchAll(TAGGED)) {
        const id = (found[1] ?? "").replace(/(?:\.md)?[.-]*$/, "").normalize("NFC");
        if (isMeant(row.slice(0, found.index), id)) mentions.push({ id, path, line: line + offset });
      }
    });
  }
  return mentions;
}

function isSource(path: string, { config }: Project, { root }: WorkTree): boolean {
  const isNote = config.sources.some((source) => isUnder(path, posix.join(root, source)));
  return !isNote && !CONTENT.test(path) && !BUILT.test(path) && !!syntaxOf(path);
}

/** Nothing for a file that is gone, unreadable, or reached through a link. */
function readPlainFile(file: string): Buffer {
  try {
    const stats = lstatSync(file);
    const isPlain = stats.isFile() && stats.size <= MAX_BYTES && realpathSync.native(file) === file;
    return isPlain ? readFileSync(file) : Buffer.of();
  } catch {
    return Buffer.of();
  }
}

/** The comments in a file or folder of the repository. */
export function findMentions(project: Project, tree: WorkTree, within = "."): Mention[] {
  return tree
    .filesThatMayHave(
      TAG,
      within,
      CONTENT_FOLDERS.map((folder) => `**/${folder}/**`),
    )
    .filter((path) => isSource(path, project, tree))
    .flatMap((path) => mentionsIn(path, readPlainFile(join(tree.top, path))));
}

/** The comments that files had in a commit: deleting a file, or its comment, still touches the decision. */
export function formerMentions(project: Project, tree: WorkTree, commit: string, paths: string[]): Mention[] {
  const sources = paths.filter((path) => isSource(path, project, tree));
  if (!tree.hasGit || sources.length === 0) return [];
  return [...filesAt(tree.top, commit, sources)].flatMap(([path, bytes]) => mentionsIn(path, bytes));
}
