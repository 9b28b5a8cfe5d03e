import type { Config } from "../model/config.ts";
import type { KnowledgeBase } from "../model/knowledge.ts";
import { RECORDS_DIR } from "../model/layout.ts";
import type { Status } from "../model/status.ts";
import type { Content } from "../store/content.ts";
import { type Changes, filesAt } from "../store/git.ts";
import { run as parseRecord } from "../store/record-parse.ts";
import { linkContent } from "./knowledge.ts";

/** A record that was added, was removed, or got another status. */
export interface RecordChange {
  title: string;
  before?: Status;
  after?: Status;
  outcome?: string;
}

/** Compares whole knowledge bases, because a record is superseded by a change to another one's file. */
export async function recordChangesSince(
  root: string,
  { base, paths }: Changes,
  content: Content,
  now: KnowledgeBase,
  config: Config,
): Promise<RecordChange[]> {
  const changed = new Set(paths.filter((path) => path.startsWith(`${RECORDS_DIR}/`) && path.endsWith(".md")));
  if (changed.size === 0) return [];
  const old = await Promise.all(
    [...filesAt(root, base, [...changed])].map(([path, bytes]) => parseRecord({ path, bytes })),
  );
  const { records: before } = linkContent(
    { ...content, records: [...content.records.filter(({ path }) => !changed.has(path)), ...old] },
    config,
  );
  const isInvalidNow = (id: string): boolean => content.records.some((file) => file.id === id);
  return [...new Map([...before, ...now.records])].flatMap(([id, { title, outcome }]) => {
    const [was, is] = [before.get(id)?.status, now.records.get(id)?.status];
    return was === is || (!is && isInvalidNow(id))
      ? []
      : [{ title, before: was, after: is, outcome: outcome?.text }];
  });
}
