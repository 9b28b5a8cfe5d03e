import { isDeepStrictEqual } from "node:util";
import type { Baseline } from "../model/baseline.ts";
import type { Example } from "../model/knowledge.ts";
import { baselinePath } from "../model/layout.ts";
import { baselineText } from "../store/baselines.ts";
import type { FileChange } from "../store/changes.ts";
import type { Content } from "../store/content.ts";

/** What must change for the baseline files to hold exactly these examples, with `fresh` over what they had. */
export function baselineChanges(
  content: Content,
  examples: Iterable<Example>,
  fresh: Map<Example, Baseline>,
): FileChange[] {
  const wanted = new Map<string, Record<string, Baseline>>();
  for (const [path, group] of Map.groupBy(examples, (example) => baselinePath(example.path))) {
    // The same code may stand twice in a note, and both share one entry.
    const entries = [
      ...group.map((example) => [example.hash, example.baseline] as const),
      ...group
        .filter((example) => fresh.has(example))
        .map((example) => [example.hash, fresh.get(example)] as const),
    ];
    const kept = [...new Map(entries)].flatMap(([hash, baseline]) =>
      baseline ? [[hash, baseline] as const] : [],
    );
    if (kept.length > 0) wanted.set(path, Object.fromEntries(kept));
  }
  // The examples of a file that cannot be read at the moment are not gone.
  const unread = [
    ...content.notes.filter(({ format }) => format === null),
    ...content.records.filter(({ data }) => !data),
    ...content.problems,
  ];
  const untouchable = new Set([
    ...unread.map(({ path }) => baselinePath(path)),
    ...content.baselines.filter((file) => !file.examples).map(({ path }) => path),
  ]);
  const stored = new Map(content.baselines.map((file) => [file.path, file]));
  return [...new Set([...wanted.keys(), ...stored.keys()])].flatMap((path) => {
    const [next, file] = [wanted.get(path), stored.get(path)];
    if (untouchable.has(path) || isDeepStrictEqual(next, file?.examples)) return [];
    return [{ path, from: file?.hash, content: next && baselineText(next) }];
  });
}
