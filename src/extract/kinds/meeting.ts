import { unique } from "../../model/text.ts";
import type { Context, Draft, Kind, Page } from "../context.ts";
import { findDays } from "../facts/meeting-days.ts";
import { findAttendees, findParticipants } from "../facts/people.ts";
import { subjectsIn } from "../facts/references.ts";
import { findRuling } from "../outcomes/ruling.ts";
import { builtInReader } from "../readers/built-in.ts";
import { draftsOf } from "../readers/drafts.ts";
import { toMinutes } from "../readers/reader.ts";
import { findLabelled } from "../text/labels.ts";
import { splitIntoPieces } from "../text/pieces.ts";
import { turnOf } from "../text/turns.ts";
import { MEETING_WORD } from "../wording/headings.ts";
import { isOnOneSubject } from "./one-subject.ts";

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

/** People take turns, and come back to speak again. */
function isConversation({ body }: Page): boolean {
  const speakers = splitIntoPieces(body.slice(0, 200)).flatMap(({ text }) => turnOf(text)?.speaker || []);
  return (
    speakers.length >= 10 &&
    speakers.length >= body.slice(0, 200).length / 4 &&
    unique(speakers).length <= speakers.length / 2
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
    /\b(?:meeting|minutes|stand-?up|sync)\b/i.test(title) ||
    /meeting|minutes/i.test(title ? (path.split("/").at(-1) ?? "") : path);
  const hasDays = findDays(body).size > 0;
  return (
    part.kind === "page" &&
    (hasRoll ||
      hasAgenda ||
      hasDays ||
      isNamed ||
      (!!ownDate && (!page.posted || MEETING_WORD.test(title))) ||
      isConversation(page))
  );
}

/** A meeting on one subject has no heading for it: the agenda or the title names it. */
function soleTopic({ title, heading, body, ownDate }: Page, { vocabulary, scorers }: Context): Draft[] {
  const [first] = body;
  if (!first) return [];
  const ruling = findRuling(
    { title: { ...first, text: "" }, titleScore: 0, blocks: splitIntoPieces(body) },
    vocabulary,
    scorers,
  );
  const agenda = findLabelled(body, "agenda", vocabulary)[0]?.blocks.filter(
    ({ isItem, depth }) => isItem && depth === 1,
  );
  const name = (agenda?.length === 1 ? agenda[0]?.text : undefined) ?? title;
  if (!name || (!ruling.outcome && agenda?.length !== 1)) return [];
  // Under an agenda of several items, a passing remark does not make the whole meeting a topic.
  if (agenda && agenda.length > 1 && ruling.doubtful && ruling.rule.startsWith("sentence/")) return [];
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
  const minutes = toMinutes(page, context);
  const findings = builtInReader(context.scorers)(minutes);
  const isUntitled =
    minutes.days.size === 0 && findings.length <= 1 && findings.every(({ start }) => start.isMark);
  const sole = isUntitled || isOnOneSubject(page, minutes) ? soleTopic(page, context) : [];
  return sole.length > 0 ? sole : draftsOf(findings, minutes, page.ownDate);
}

/** Those who spoke on a topic, or else those who were there. */
export function withParticipants(drafts: Draft[], { body, heading }: Page, { vocabulary }: Context): Draft[] {
  const firstLine = drafts.find(({ line }) => line > (heading?.line ?? 1))?.line ?? Infinity;
  const attendees = findAttendees(
    body.filter(({ line }) => line < firstLine),
    vocabulary,
  );
  return drafts.map((topic) => {
    const speakers = findParticipants(topic.blocks);
    return { ...topic, participants: unique(speakers.length > 0 ? speakers : attendees) };
  });
}

export const meeting: Kind = { name: "meeting", recognises, topics };
