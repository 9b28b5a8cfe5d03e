import type { Note } from "./note.ts";
import type { Problem } from "./problem.ts";

/** A note of which only the path is known, and perhaps why. */
export function unreadNote(path: string, ...problems: Problem[]): Note {
  const title = path.slice(path.lastIndexOf("/") + 1).replace(/(?<=.)\.\w+$/, "");
  return {
    path,
    format: null,
    title,
    date: null,
    url: null,
    issue: null,
    topics: [],
    snippets: [],
    refs: [],
    links: [],
    actions: [],
    problems,
  };
}
