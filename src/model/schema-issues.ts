import type { z } from "zod";
import { didYouMean } from "./nearest.ts";
import { shorten } from "./text.ts";

export interface FieldIssue {
  field: PropertyKey[];
  message: string;
  fix: string;
}

function describe(issue: z.core.$ZodIssue, knownKeys: readonly string[]): FieldIssue {
  const field = issue.path;
  const name = field.join(".") || "the file";
  if (issue.code === "unrecognized_keys") {
    const key = issue.keys[0] ?? "";
    const message = `"${[...field, key].join(".")}" is not a known setting.`;
    return { field: [...field, key], message, fix: `${didYouMean(key, knownKeys)}Correct or remove it.` };
  }
  const found = issue.input === undefined ? "missing" : shorten(JSON.stringify(issue.input), 60);
  if (issue.code === "invalid_value") {
    const allowed = issue.values.map(String);
    const message = `"${name}" is ${found}, but must be ${allowed.length > 1 ? "one of " : ""}${allowed.join(", ")}.`;
    const guess = allowed.length > 1 ? didYouMean(String(issue.input), allowed) : "";
    return {
      field,
      message,
      fix: `${guess}Write, for example: ${String(field.at(-1))}: ${guess.split('"')[1] ?? allowed[0]}`,
    };
  }
  if (issue.code === "invalid_type") {
    const fixes: Record<string, [string, string]> = {
      array: ["a list", `Put it in brackets: ${String(field.at(-1))}: [${issue.input == null ? "" : found}]`],
      string: ["text", issue.input == null ? "Give it a value." : "Put the value in quotes."],
      object: ["a set of keys and values", "Write it as keys with values."],
    };
    const [expected, fix] = fixes[issue.expected] ?? [`of type ${issue.expected}`, "Correct the value."];
    return { field, message: `"${name}" is ${found}, but must be ${expected}.`, fix };
  }
  const message =
    issue.code === "custom"
      ? `"${name}" is missing: ${issue.message}.`
      : `"${name}" is ${found}: ${issue.message}.`;
  return { field, message, fix: `Give "${name}" a value of that form.` };
}

/** Validates, and words each failure as the bad value followed by the fix. */
export function validate<T>(
  schema: z.ZodType<T>,
  value: unknown,
  knownKeys: readonly string[] = [],
): { data: T; issues?: undefined } | { data?: undefined; issues: FieldIssue[] } {
  const result = schema.safeParse(value, { reportInput: true });
  return result.success
    ? { data: result.data }
    : { issues: result.error.issues.map((issue) => describe(issue, knownKeys)) };
}
