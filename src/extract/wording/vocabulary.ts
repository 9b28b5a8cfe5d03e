import { nearest } from "../../model/nearest.ts";
import type { ReadingConfig } from "../../model/config.ts";
import { STATUSES } from "../../model/status.ts";
import { plainCase } from "../text/sentences.ts";
import * as headings from "./headings.ts";
import { type Meaning, MEANINGS } from "./meanings.ts";
import { type Force, FORCES } from "./phrase.ts";

export type Role =
  "outcome" | "actions" | "attendees" | "agenda" | "housekeeping" | "group" | "part" | "subject";

/** The phrases of one meaning and force, as one pattern. */
export interface Wording extends Omit<Meaning, "phrases"> {
  force: Force;
  pattern: RegExp;
}

const WORDINGS: Wording[] = MEANINGS.flatMap(({ phrases, ...meaning }) =>
  [...Map.groupBy(phrases, ({ force }) => force)]
    .sort(([a], [b]) => b - a)
    .map(([force, alike]) => ({
      ...meaning,
      force,
      pattern: new RegExp(alike.map(({ pattern }) => pattern).join("|")),
    })),
);

/** The built-in wording together with the team's own. */
export interface Vocabulary {
  roleOf(heading: string): Role;
  /** Whether the config says that this is not a topic. */
  isRuledOut(heading: string): boolean;
  wordings: Wording[];
}

/** A heading without its number, emoji, presenter and closing colon. */
export function bareHeading(heading: string): string {
  return plainCase(heading.slice(0, 200))
    .replace(/^[^\p{L}\p{N}`]+/u, "")
    .replace(/^\d[\d.:]*(?:[ivx]+\.?)?(?:[a-z]\.?)?[.):]? /, "")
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
      const words = RegExp.escape(plainCase(phrase));
      const pattern = new RegExp(
        `(?<![\\p{L}\\p{N}]|(?:\\bnot|n't|\\bnever|\\bno) (?:\\w+ )?)${words}(?![\\p{L}\\p{N}])`,
        "u",
      );
      return { rule: "config", status, pattern, force: FORCES.firm, names: true };
    });
  const findRole = (heading: string): Role => {
    const bare = bareHeading(heading);
    const role = ownRoles.get(bare) ?? BUILT_IN_ROLES.find(([, pattern]) => pattern.test(bare))?.[0];
    return role ?? (bare.length < 40 && headings.OUTCOME.test(respell(bare)) ? "outcome" : "subject");
  };
  const roles = new Map<string, Role>();
  return {
    wordings: [...ownWordings, ...WORDINGS],
    isRuledOut: (heading) => ownRoles.size > 0 && ownRoles.has(bareHeading(heading)),
    roleOf(heading: string): Role {
      const role = roles.get(heading) ?? findRole(heading);
      roles.set(heading, role);
      return role;
    },
  };
}
