import { hashOf } from "../model/ids.ts";
import { type Extracted, RECORD_SCHEMA_VERSION, recordSchema } from "../model/record.ts";
import { type RecordFile, unparsedRecord } from "./record-file.ts";

/** Reading a file changes these, or takes them for a sign that it is not text. */
const ALTERED_BY_READING = /[^\P{Cc}\n]|[\p{Cs}\ufeff\u2028\u2029]/u;

/**
 * What parsing would make of `text`, which is `newRecordText({ extracted })`. Parsing all new records again would
 * be a tenth of a first `ingest`. Undefined where only parsing can tell.
 */
export function foreseeRecord(path: string, text: string, extracted: Extracted): RecordFile | undefined {
  const { data } = recordSchema.safeParse({ schema: RECORD_SCHEMA_VERSION, extracted });
  if (!data || ALTERED_BY_READING.test(text)) return undefined;
  return {
    ...unparsedRecord(path, hashOf(text)),
    data,
    keyLines: { schema: 2, extracted: 3 },
    personal: false,
  };
}
