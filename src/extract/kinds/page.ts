import { findStatedOutcome } from "../conclusion.ts";
import type { Context, Draft, Kind, Page } from "../context.ts";
import { findLabelled } from "../labels.ts";
import { outlineOf } from "../outline.ts";
import { subjectsIn } from "../references.ts";
import { findTopics } from "../sections.ts";

function topics({ title, heading, body, ownDate, posted }: Page, context: Context): Draft[] {
  const { vocabulary } = context;
  const conclusions = findLabelled(body, "outcome", vocabulary);
  const date = ownDate ?? posted;
  const ruling = findStatedOutcome(body, vocabulary);
  if (!ruling) return [];
  const sections = findTopics(outlineOf(body, vocabulary), date, context).filter((topic) =>
    topic.ruling.rule.startsWith("conclusion/"),
  );
  const closesPage =
    conclusions.length === 1 &&
    body.some(({ kind, line, depth }) => kind === "heading" && line === conclusions[0]?.line && depth <= 2);
  const whole = title
    ? [{ title, line: heading?.line ?? 1, blocks: body, date, ruling, subjects: subjectsIn(heading, body) }]
    : [];
  // An essay's "Conclusion" sums it up; only a meeting's can be taken for a decision on its label alone.
  return (sections.length === 0 || (closesPage && sections.length === 1 && title) ? whole : sections).filter(
    (topic) => !(/statement|unclear/.test(topic.ruling.rule) && topic.ruling.doubtful),
  );
}

/** Any other page has records only for the conclusions that it states. */
export const page: Kind = { name: "page", recognises: () => true, topics };
