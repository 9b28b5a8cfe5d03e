import { problem, type Problem } from "../model/problem.ts";
import type { Block } from "./blocks.ts";
import type { Context } from "./context.ts";
import { findDate, isDay, orderShownBy, type WrittenDate, yearIn } from "./dates.ts";

const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const DATE_FIELD = /^(?:meeting |decision )?(?:date(?: ?(?:and|&|\/) ?time)?|when|held(?: on)?)\b/i;
const DAY_MS = 86_400_000;
/** Notes are posted after the meeting, usually within weeks; an agenda a few days before it. */
const POSTING_DELAY_DAYS = { least: -7, most: 90 };

/** Chooses between 03/04 as March and as April. */
function settle({ readings }: WrittenDate, around: string, context: Context): string | undefined {
  if (readings.length === 1) return readings[0];
  const { part, path, config, blocks } = context;
  const posted = findDate(part.posted ?? "")?.readings[0];
  const weekday = /\b(sun|mon|tue|wed|thu|fri|sat)(?:|s|rs|[a-z]*day)\b/i.exec(around)?.[1]?.toLowerCase();
  const order = config.dateOrder ?? orderShownBy(blocks.map(({ text }) => text).join("\n"));
  const inPath = findDate(path, yearIn(path))?.readings ?? [];
  const clues: ((date: string, index: number) => boolean)[] = [
    (_, index) => config.dateOrder === (index === 0 ? "mdy" : "dmy"),
    (date) => inPath.length === 1 && inPath[0] === date,
    (date) => WEEKDAYS[new Date(date).getUTCDay()] === weekday,
    (date) => date === posted,
    (date) => {
      const delay = (Date.parse(posted ?? "") - Date.parse(date)) / DAY_MS;
      return delay >= POSTING_DELAY_DAYS.least && delay <= POSTING_DELAY_DAYS.most;
    },
    (_, index) => order === (index === 0 ? "mdy" : "dmy"),
    // Only those who put the day first write dates with dots.
    (_, index) => index === 1 && /\d\.\d+\.\d{4}/.test(around),
  ];
  return clues.map((clue) => readings.filter(clue)).find((left) => left.length === 1)?.[0];
}

function ambiguous({ text, readings }: WrittenDate, path: string, line: number): Problem {
  const fix = 'Set "dateOrder" to "mdy" or "dmy" in minuted.config.json, or write the date as YYYY-MM-DD.';
  return problem(
    "note/ambiguous-date",
    { path, line, mark: text },
    `${text} may be ${readings.join(" or ")}, so it is not used.`,
    fix,
  );
}

/** The date that a text gives. An ambiguous one that nothing settles is reported, and gives none. */
export function dateIn(text: string, line: number, context: Context): string | undefined {
  const posted = findDate(context.part.posted ?? "")?.readings[0];
  const year = posted ? Number(posted.slice(0, 4)) : yearIn(context.path);
  const written = findDate(text, year);
  if (!written) return undefined;
  const date = settle(written, text, context);
  if (!date && !context.problems.some((known) => known.mark === written.text)) {
    context.problems.push(ambiguous(written, context.path, line));
  }
  // Notes of December may be posted in January.
  const borrowedYear = posted && date && !findDate(text);
  return borrowedYear && Date.parse(date) - Date.parse(posted) > 180 * DAY_MS
    ? `${Number(year) - 1}${date.slice(4)}`
    : date;
}

function isDateLine({ kind, text, links }: Block): boolean {
  if (kind === "code" || text.length > 120) return false;
  const written = findDate(text, 2000)?.text;
  return (
    written !== undefined &&
    (DATE_FIELD.test(text) ||
      (links.length === 0 && text.replace(written, "").split(/[\p{L}]{3,}/u).length <= 3))
  );
}

/** The date that a note gives itself: in its title, its front matter, a line near its top, or its path. */
export function ownDate(title: Block | undefined, top: Block[], context: Context): string | undefined {
  const { frontMatter } = context.part;
  // Where several headings are dates, each is that of one meeting and none is the note's.
  const hasDays = context.blocks.filter((block) => block.kind === "heading" && isDateLine(block)).length > 1;
  const field = top.find(
    (block) => isDateLine(block) && (block.kind !== "heading" || (!hasDays && isDay(block.text))),
  );
  const candidates: [unknown, number][] = [
    [title?.text, title?.line ?? 1],
    [frontMatter?.date, 1],
    [frontMatter?.title, 1],
    [field?.text, field?.line ?? 1],
  ];
  if (context.part.kind === "page") candidates.push([context.path.split("/").at(-1), 1], [context.path, 1]);
  for (const [text, line] of candidates) {
    const date =
      typeof text === "string" || typeof text === "number" ? dateIn(String(text), line, context) : undefined;
    if (date) return date;
  }
  return undefined;
}
