import type { Language } from "./note.ts";

const LANGUAGES = new Map<string, Language>([
  ...["ts", "typescript", "mts", "cts"].map((name) => [name, "ts"] as const),
  ...["js", "javascript", "mjs", "cjs"].map((name) => [name, "js"] as const),
  ["tsx", "tsx"],
  ["jsx", "jsx"],
]);

/** The language of an example, from a fence's name or a file's extension. */
export function languageOf(name: string | null | undefined): Language | undefined {
  return LANGUAGES.get(/^[a-z]+(?![#+\w])/.exec(name?.toLowerCase() ?? "")?.[0] ?? "");
}
