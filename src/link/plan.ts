import { isDeepStrictEqual } from "node:util";
import { similarity } from "../model/fingerprint.ts";
import { claimName, recordId } from "../model/ids.ts";
import { recordPath } from "../model/layout.ts";
import type { Extracted } from "../model/record.ts";
import type { Content } from "../store/content.ts";
import { type Merged, mergeCopies } from "./copies.ts";
import { type ExtractedRecord, isExtracted, matchRecords } from "./match.ts";

/** What `ingest` would do to the records. `check` reports the same plan as records being out of date. */
export interface Plan {
  /** The topic of each record that has one, by the record's path. */
  topics: Map<string, Merged>;
  create: { id: string; path: string; found: Merged; extracted: Extracted }[];
  update: { record: ExtractedRecord; found: Merged; extracted: Extracted }[];
  remove: ExtractedRecord[];
  /** Their topic is gone, but a person added to them or links to them. */
  orphans: ExtractedRecord[];
}

/** A reworded sentence should not put a record out of date; a rewritten discussion does. */
const FINGERPRINT_DRIFT = 0.6;

function extractedFrom({ note, topic }: Merged, previous?: Extracted["previous"]): Extracted {
  const { anchor, title, date, status, rule, fingerprint } = topic;
  const actions = topic.actions.map(({ text, owner, done }) => ({
    text,
    ...(owner && { owner }),
    ...(done && { done }),
  }));
  const { statusText, refs, participants, tags, shippedIn, supersedes, supersededBy } = topic;
  const optional = {
    statusText,
    outcome: topic.outcome?.text,
    refs,
    actions,
    participants,
    tags,
    shippedIn,
    supersedes,
    supersededBy,
    previous,
  };
  const present = Object.entries(optional).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value,
  );
  return { note: note.path, anchor, title, date, status, rule, ...Object.fromEntries(present), fingerprint };
}

/** Remembers the outcome that a person overrode, until they change or confirm their status. */
function previousOutcome({ data }: ExtractedRecord, { topic }: Merged): Extracted["previous"] {
  const { extracted: old, status: override } = data;
  const outcome = topic.outcome?.text ?? null;
  if (!override) return undefined;
  if (old.previous?.override === override) return old.previous;
  const changed = (old.outcome ?? null) !== outcome || old.status !== topic.status;
  return changed ? { outcome: old.outcome ?? null, override } : undefined;
}

export function planRecords({ notes, records }: Pick<Content, "notes" | "records">): Plan {
  const unreadable = new Set(notes.filter(({ format }) => format === null).map(({ path }) => path));
  // While a note cannot be read, nothing is known about its topics.
  const existing = records.filter(isExtracted).filter(({ data }) => !unreadable.has(data.extracted.note));
  const topics = mergeCopies(notes);
  const matches = matchRecords(topics, existing);
  const plan: Plan = { topics: new Map(), create: [], update: [], remove: [], orphans: [] };
  const matched = new Set(matches.values());
  const linked = new Set(records.flatMap(({ data }) => data?.supersedes ?? []));
  for (const record of existing.filter((one) => !matched.has(one))) {
    (record.personal || linked.has(record.id) ? plan.orphans : plan.remove).push(record);
  }
  const broken = records.filter(({ data }) => !data);
  const spokenFor = new Set(
    broken.flatMap(({ id, seemsFor }) => (seemsFor ? [id, `${seemsFor.note}#${seemsFor.anchor}`] : [id])),
  );
  const removed = new Set<unknown>(plan.remove);
  const taken = new Set(
    records
      .filter((record) => !removed.has(record))
      .flatMap(({ id, path }) => [id, path.slice(path.lastIndexOf("/") + 1, -3)])
      .map((name) => name.toLowerCase()),
  );
  // "readme.md" is not read as a record.
  taken.add("readme");
  for (const found of topics) {
    const record = matches.get(found);
    if (record) {
      plan.topics.set(record.path, found);
      const old = record.data.extracted;
      const extracted = extractedFrom(found, previousOutcome(record, found));
      const stillFits =
        old.fingerprint === extracted.fingerprint ||
        similarity(old.fingerprint, extracted.fingerprint) >= FINGERPRINT_DRIFT;
      if (!stillFits || !isDeepStrictEqual(old, { ...extracted, fingerprint: old.fingerprint }))
        plan.update.push({ record, found, extracted });
      continue;
    }
    const place = `${found.note.path}#${found.topic.anchor}`;
    const wanted = recordId(found.topic.date, found.topic.title);
    if (spokenFor.has(place) || spokenFor.has(wanted)) continue;
    const id = claimName(wanted, place, taken);
    plan.create.push({ id, path: recordPath(id), found, extracted: extractedFrom(found) });
  }
  return plan;
}
