import { UsageError } from "../../model/errors.ts";
import { dependencyFolder, readManifest } from "../../store/installation.ts";

const minors = (major: number, from = 0): string[] =>
  Array.from({ length: 10 - from }, (_, index) => `${major}.${from + index}`);

function releaseOf(version: string): string {
  return version.split(/[.-]/).slice(0, 2).join(".");
}

/** The native compiler, which checks examples unless another release is asked for. */
export const CURRENT_RELEASE = releaseOf(readManifest(dependencyFolder("typescript-native")).version);

/** The last JavaScript compiler. It comes with Minuted, and is the one that runs in the browser. */
export const BUNDLED_CLASSIC = "6.0";

/** Oldest first. 7.0 is left out because it has no stable API. */
export const RELEASES = [
  ...minors(2, 8),
  ...minors(3),
  ...minors(4),
  ...minors(5),
  BUNDLED_CLASSIC,
  CURRENT_RELEASE,
];

export const RELEASE_RANGE = `a release from ${RELEASES[0]} to ${BUNDLED_CLASSIC}, or ${CURRENT_RELEASE}`;

/** Reads "5", "5.4" and "5.4.2". Undefined if there is no such release. */
export function findRelease(text: string): string | undefined {
  const wanted = releaseOf(text.replace(/^v/, ""));
  return (
    RELEASES.find((release) => release === wanted) ??
    RELEASES.find((release) => release.startsWith(`${wanted}.`))
  );
}

export function requireRelease(text: string): string {
  const release = findRelease(text);
  if (release) return release;
  throw new UsageError(`Minuted cannot use TypeScript "${text}". Name ${RELEASE_RANGE}.`);
}

export function releasesBetween(from: string | undefined, to: string | undefined): string[] {
  const first = from ? RELEASES.indexOf(requireRelease(from)) : 0;
  const last = RELEASES.indexOf(to ? requireRelease(to) : CURRENT_RELEASE);
  if (first > last) throw new UsageError(`--from ${from} is later than --to ${to}. Swap them.`);
  return RELEASES.slice(first, last + 1);
}
