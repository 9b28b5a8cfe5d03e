import { join } from "node:path";
import * as z from "zod";
import { listFolder } from "../store/files.ts";
import { readJson, writeJson } from "./json-file.ts";
import { savedIssueSchema } from "./saved-issue.ts";

const time = z.iso.datetime({ offset: true });

const positionSchema = z.object({
  /** What was updated between these times is saved. Null is the repository's beginning. */
  from: time.nullable(),
  to: time.nullable(),
  /** Where the second look at what release 1.0 saved goes on, or null if none is due. That release lacks it. */
  recheck: time.nullable().optional(),
});

/** How far earlier pulls have come, for each set of labels. It is committed, so that CI resumes too. */
const positionsSchema = z.object({ schema: z.literal(1), positions: z.record(z.string(), positionSchema) });

export type Position = Required<z.infer<typeof positionSchema>>;

export const POSITION_FILE = ".pull.json";
const BEGINNING = "1970-01-01T00:00:00Z";

const fileIn = (folder: string): string => join(folder, POSITION_FILE);
const keyOf = (labels: string[]): string => `labels:${labels.toSorted().join(",")}`;

const readPositions = (folder: string): z.infer<typeof positionsSchema>["positions"] =>
  positionsSchema.safeParse(readJson(fileIn(folder))).data?.positions ?? {};

/** Release 1.0 saved no `author_association`. It also kept pending reviews, and could miss issues and comments. */
const hasOutdatedIssues = (folder: string): boolean =>
  listFolder(folder).files.some(
    (name) => /^\d+\.json$/.test(name) && !savedIssueSchema.safeParse(readJson(join(folder, name))).success,
  );

/** Where a pull with these labels starts, if it wants what was updated `since` then. */
export function readPosition(folder: string, labels: string[], since: string | null): Position {
  const known = readPositions(folder)[keyOf(labels)];
  const resumes =
    known &&
    (since === null ? known.from === null : (known.from ?? "") <= since && since <= (known.to ?? ""));
  if (!resumes) return { from: since, to: since, recheck: null };
  if (known.recheck !== undefined) return { ...known, recheck: known.recheck };
  return { ...known, recheck: hasOutdatedIssues(folder) ? (known.from ?? BEGINNING) : null };
}

export function savePosition(folder: string, labels: string[], position: Position): void {
  writeJson(fileIn(folder), {
    schema: 1,
    positions: { ...readPositions(folder), [keyOf(labels)]: position },
  });
}
