import { distance } from "fastest-levenshtein";

/** The candidate that `typed` is most likely a typo of. */
export function nearest(
  typed: string,
  candidates: Iterable<string>,
  maxEdits: number = Math.max(2, typed.length / 3),
): string | undefined {
  let best: string | undefined;
  let fewest = Math.floor(maxEdits) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= fewest) continue;
    const edits = distance(typed.toLowerCase(), candidate.toLowerCase());
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** A sentence that names the likely candidate, with a space after it; or nothing. */
export function didYouMean(typed: string, candidates: readonly string[]): string {
  const match =
    nearest(typed, candidates) ?? candidates.find((name) => typed.length > 3 && name.includes(typed));
  return match ? `Did you mean "${match}"? ` : "";
}
