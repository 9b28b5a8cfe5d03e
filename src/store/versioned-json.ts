import type * as z from "zod";
import { messageOf } from "../model/errors.ts";
import { validate } from "../model/schema-issues.ts";
import { decode } from "../read/decode.ts";
import { jsonErrorLine } from "../read/json.ts";
import { conflictLine } from "./conflicts.ts";

/** A kind of JSON file that Minuted writes, and that people commit and merge. */
export interface JsonFormat<Data> {
  noun: string;
  version: number;
  schema: z.ZodType<Data>;
  fixes: { conflicted: string; broken: string };
  /** Where a field stands in a file as Minuted writes it. */
  lineOf?(field: PropertyKey[]): number;
}

export interface Fault {
  message: string;
  fix: string;
  line: number;
  conflicted?: true;
}

export function parseVersioned<Data>(
  { noun, version, schema, fixes, lineOf }: JsonFormat<Data>,
  bytes: Buffer,
): { data: Data } | Fault {
  const text = decode(bytes) ?? "";
  const line = conflictLine(text);
  if (line)
    return {
      message: `The ${noun} has merge-conflict markers.`,
      fix: fixes.conflicted,
      line,
      conflicted: true,
    };
  try {
    const json = JSON.parse(text) as { schema?: unknown } | null;
    if (Number(json?.schema) > version)
      return { message: `The ${noun} was written by a newer Minuted.`, fix: "Upgrade Minuted.", line: 1 };
    const { data, issues } = validate(schema, json);
    if (!issues) return { data };
    const { message = "", field = [] } = issues[0] ?? {};
    return { message, fix: fixes.broken, line: lineOf?.(field) ?? 1 };
  } catch (error) {
    const message = `The ${noun} is not valid JSON: ${messageOf(error).split("\n")[0]}.`;
    return { message, fix: fixes.broken, line: jsonErrorLine(error, text) };
  }
}
