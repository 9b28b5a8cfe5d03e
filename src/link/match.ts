import { similarity } from "../model/fingerprint.ts";
import type { Extracted } from "../model/record.ts";
import type { RecordFile } from "../store/record-file.ts";
import type { Merged } from "./copies.ts";

export interface ExtractedRecord extends RecordFile {
  data: NonNullable<RecordFile["data"]> & { extracted: Extracted };
}

export function isExtracted(record: RecordFile): record is ExtractedRecord {
  return record.data?.extracted !== undefined;
}

interface Pass {
  /** Only a record and a topic with a key in common are compared. */
  recordKey: (old: Extracted) => string | undefined;
  topicKeys: (found: Merged) => string[];
  /** The least similarity of their text. */
  least: number;
}

const inNote = (found: Merged): string[] => found.copies.map(({ note }) => note.path);
const withNote =
  (part: (copy: Merged["copies"][number]) => string | undefined): Pass["topicKeys"] =>
  (found) =>
    found.copies.map((copy) => `${copy.note.path}\n${part(copy)}`);

/** From the surest sign that a record and a topic are the same thing to the weakest. */
const PASSES: Pass[] = [
  {
    recordKey: (old) => `${old.note}\n${old.anchor} ${old.fingerprint}`,
    topicKeys: withNote(({ topic }) => `${topic.anchor} ${topic.fingerprint}`),
    least: 0,
  },
  // The same heading. Where a note has it twice the text decides, because the anchors may have swapped.
  {
    recordKey: (old) => `${old.note}\n${old.title}`,
    topicKeys: (found) => inNote(found).map((path) => `${path}\n${found.topic.title}`),
    least: 0,
  },
  {
    recordKey: (old) => `${old.note}\n${old.anchor}`,
    topicKeys: withNote(({ topic }) => topic.anchor),
    least: 0,
  },
  // The note was moved.
  {
    recordKey: (old) => (old.date ? `${old.date} ${old.title}` : undefined),
    topicKeys: ({ topic }) => [`${topic.date} ${topic.title}`],
    least: 0,
  },
  { recordKey: (old) => old.title, topicKeys: ({ topic }) => [topic.title], least: 0.5 },
  // The heading was reworded.
  { recordKey: (old) => old.note, topicKeys: inNote, least: 0.4 },
  {
    recordKey: (old) => old.outcome && `${old.note}\n${old.outcome}`,
    topicKeys: withNote(({ topic }) => topic.outcome?.text),
    least: 0.2,
  },
  {
    recordKey: (old) => old.refs && `${old.note}\n${old.refs[0]}`,
    topicKeys: withNote(({ topic }) => topic.refs[0]),
    least: 0,
  },
  // Both at once.
  {
    recordKey: (old) => String(old.date),
    topicKeys: ({ topic }) => [String(topic.date), "null"],
    least: 0.6,
  },
  { recordKey: (old) => old.fingerprint, topicKeys: ({ topic }) => [topic.fingerprint], least: 1 },
];

/** Pairs each topic with the record that was made for it, even after a rename or a move. */
export function matchRecords(topics: Merged[], records: ExtractedRecord[]): Map<Merged, ExtractedRecord> {
  const matches = new Map<Merged, ExtractedRecord>();
  const unmatched = new Set(records);
  for (const { recordKey, topicKeys, least } of PASSES) {
    if (unmatched.size === 0) break;
    const byKey = Map.groupBy(unmatched, ({ data }) => recordKey(data.extracted));
    const candidates = topics
      .filter((found) => !matches.has(found))
      .flatMap((found) =>
        topicKeys(found)
          .flatMap((key) => byKey.get(key) ?? [])
          .map((record) => ({
            found,
            record,
            score: similarity(found.topic.fingerprint, record.data.extracted.fingerprint),
          })),
      )
      .filter(({ score }) => score >= least)
      // Of two records for one topic, the one that a person worked on is kept.
      .sort(
        (a, b) =>
          b.score - a.score ||
          Number(b.record.personal) - Number(a.record.personal) ||
          a.record.id.length - b.record.id.length,
      );
    for (const { found, record } of candidates) {
      if (!matches.has(found) && unmatched.delete(record)) matches.set(found, record);
    }
  }
  return matches;
}
