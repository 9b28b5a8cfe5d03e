import { unique } from "../../model/text.ts";
import type { Context, Draft, Kind, Page } from "../context.ts";
import { findLabelled } from "../labels.ts";
import { findOutcome } from "../outcome.ts";
import { outlineOf } from "../outline.ts";
import { findAttendees, findParticipants } from "../people.ts";
import { subjectsIn } from "../references.ts";
import { findTopics } from "../sections.ts";
import { MEETING_WORD } from "../wording/headings.ts";

const ISSUE_TEMPLATE_HEADING =
  /search terms|expected|actual behaviou?r|reproduce|use cases?|motivating|checklist|version/i;

/** An issue that was copied without its title is a meeting if it is a run of headings over bullets. */
function isShapedLikeMeeting({ body }: Page): boolean {
  const headings = body.filter(({ kind }) => kind === "heading");
  const bullets = body.filter(({ isItem }) => isItem).length;
  return (
    headings.length > 0 &&
    bullets > body.length / 2 &&
    !headings.some(({ text }) => ISSUE_TEMPLATE_HEADING.test(text))
  );
}

function recognises(page: Page, { part, path, vocabulary }: Context): boolean {
  const { title = "", body, ownDate } = page;
  if (part.kind === "issue" || part.kind === "pull") {
    const isLabelled = part.labels?.some((label) =>
      /^(?:design|meeting)[ -](?:notes|minutes)$|^minutes$/i.test(label),
    );
    const isTitled = /\bmeeting (?:notes|minutes)\b/i.test(title)
      ? ownDate || isShapedLikeMeeting(page)
      : ownDate && MEETING_WORD.test(title);
    return part.kind === "issue" && !!(isLabelled || isTitled || (!title && isShapedLikeMeeting(page)));
  }
  const top = body.slice(0, 25);
  const hasRoll = findLabelled(top, "attendees", vocabulary).length > 0;
  const hasAgenda = findLabelled(top, "agenda", vocabulary).some(({ label }) => /agenda/i.test(label));
  const isNamed =
    /\b(?:meeting|minutes|stand-?up|sync)\b/i.test(title) || (!title && /meeting|minutes/i.test(path));
  const hasDays = outlineOf(body, vocabulary).children.some(({ role }) => role === "day");
  return (
    part.kind === "page" &&
    (hasRoll || hasAgenda || hasDays || isNamed || (!!ownDate && (!page.posted || MEETING_WORD.test(title))))
  );
}

/** A meeting on one subject has no heading for it: the agenda or the title names it. */
function soleTopic({ title, heading, body, ownDate }: Page, { vocabulary }: Context): Draft[] {
  const ruling = findOutcome("", 1, body, vocabulary);
  const agenda = findLabelled(body, "agenda", vocabulary)[0]?.blocks.filter(
    ({ isItem, depth }) => isItem && depth === 1,
  );
  const name = (agenda?.length === 1 ? agenda[0]?.text : undefined) ?? title;
  if (!name || (!ruling.outcome && agenda?.length !== 1)) return [];
  return [
    {
      title: name,
      line: heading?.line ?? 1,
      blocks: body,
      date: ownDate,
      ruling,
      subjects: subjectsIn(heading, body),
    },
  ];
}

function topics(page: Page, context: Context): Draft[] {
  const found = findTopics(outlineOf(page.body, context.vocabulary), page.ownDate, context);
  const firstLine = found[0]?.line ?? Infinity;
  const attendees = findAttendees(
    page.body.filter(({ line }) => line < firstLine),
    context.vocabulary,
  );
  return (found.length > 0 ? found : soleTopic(page, context)).map((topic) => {
    const speakers = findParticipants(topic.blocks);
    return { ...topic, participants: unique(speakers.length > 0 ? speakers : attendees) };
  });
}

export const meeting: Kind = { name: "meeting", recognises, topics };
