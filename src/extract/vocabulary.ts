import { nearest } from "../model/nearest.ts";
import type { ReadingConfig } from "../model/config.ts";
import { STATUSES } from "../model/status.ts";
import { collapseSpaces, escapeRegExp } from "../model/text.ts";
import * as headings from "./wording/headings.ts";
import { type Wording, WORDINGS } from "./wording/statuses.ts";

export type Role =
  "outcome" | "actions" | "attendees" | "agenda" | "housekeeping" | "group" | "part" | "subject";

/** The built-in wording together with the team's own. */
export interface Vocabulary {
  roleOf(heading: string): Role;
  wordings: Wording[];
}

/** Lower case with straight apostrophes, as the patterns expect. */
export function plainCase(text: string): string {
  return collapseSpaces(text).toLowerCase().replace(/[’‘]/g, "'").replace(/[“”]/g, '"');
}

/** A heading without its number, emoji, presenter and closing colon. */
export function bareHeading(heading: string): string {
  return plainCase(heading.slice(0, 200))
    .replace(/^[^\p{L}\p{N}`]+/u, "")
    .replace(/^\d[\d.]*(?:[ivx]+\.?)?(?:[a-z]\.?)?[.):]? /, "")
    .replace(/ \([^()]*\)$/, "")
    .replace(/[^\p{L}\p{N}?)`]+$/u, "");
}

const BUILT_IN_ROLES: [Role, RegExp][] = [
  ["outcome", headings.OUTCOME],
  ["actions", headings.ACTIONS],
  ["attendees", headings.ATTENDEES],
  ["agenda", headings.AGENDA],
  ["housekeeping", headings.HOUSEKEEPING],
  ["group", headings.GROUP],
  ["part", headings.PART],
];

function respell(heading: string): string {
  return heading.replace(
    /\b[cdr][a-z]{6,11}\b/g,
    (word) => nearest(word, headings.OUTCOME_SPELLINGS, 1) ?? word,
  );
}

export function createVocabulary({ wording }: Pick<ReadingConfig, "wording">): Vocabulary {
  const ownRoles = new Map<string, Role>([
    ...wording.outcomeHeadings.map((text) => [bareHeading(text), "outcome"] as const),
    ...wording.groupHeadings.map((text) => [bareHeading(text), "group"] as const),
    ...wording.ignoredHeadings.map((text) => [bareHeading(text), "housekeeping"] as const),
  ]);
  const ownWordings = STATUSES.flatMap((status) =>
    (wording.statuses[status] ?? []).map((phrase) => ({ status, phrase })),
  )
    .sort((a, b) => b.phrase.length - a.phrase.length)
    .map(({ status, phrase }): Wording => {
      const words = escapeRegExp(plainCase(phrase));
      const pattern = new RegExp(
        `(?<![\\p{L}\\p{N}]|(?:\\bnot|n't|\\bnever|\\bno) (?:\\w+ )?)${words}(?![\\p{L}\\p{N}])`,
        "u",
      );
      return { rule: "config", status, pattern, unmarked: true, names: true };
    });
  return {
    wordings: [...ownWordings, ...WORDINGS],
    roleOf(heading: string): Role {
      const bare = bareHeading(heading);
      const role = ownRoles.get(bare) ?? BUILT_IN_ROLES.find(([, pattern]) => pattern.test(bare))?.[0];
      return role ?? (bare.length < 40 && headings.OUTCOME.test(respell(bare)) ? "outcome" : "subject");
    },
  };
}
