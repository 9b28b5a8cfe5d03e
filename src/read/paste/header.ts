import type { IssueState, Part } from "../document.ts";
import type { Line } from "../writer.ts";
import { isFurniture, OPENED } from "./furniture.ts";

const TITLE = /^(\S.{2,300}?) ?#(\d{1,7})$/;
const STATE = /^(Open|Draft|Merged|Closed)(?: as (not planned|duplicate|completed))?(?: of #\d+)?$/i;
const MERGED_BY = /^(\S{1,40}) (merged|wants to merge) \d+ commits? into/;
const BODY_FOLLOWS = /^(Comments|Description|Conversation)$/;
const MAX_HEADER_LINES = 60;

/** Labels arrive run together with their descriptions, so only the well-known ones can be told apart. */
const KNOWN_LABEL =
  /Design Notes|Awaiting More Feedback|In Discussion|Needs (?:Proposal|Investigation|More Info)|Help Wanted|Working as Intended|Design Limitation|Out of Scope|Too Complex|Won't Fix|Breaking Change|(?:Suggestion|Bug|Declined|Duplicate|Committed|Fixed|Question|Revisit)(?= [A-Z]|[A-Z]|$)|\b(?:wontfix|enhancement|duplicate|bug)(?= [A-Z]|[A-Z]|$)/g;

function readLabels(lines: Line[]): string[] {
  return [
    ...new Set(
      lines.flatMap(({ text }) =>
        [...text.matchAll(KNOWN_LABEL)]
          .filter((match) => match.index === 0 || !/\b(?:an?|the) $/i.test(text.slice(0, match.index)))
          .map(([label]) => label),
      ),
    ),
  ];
}

function readFacts(lines: Line[], part: Part): void {
  lines.forEach(({ text, line }, index) => {
    const title = TITLE.exec(text);
    const state = STATE.exec(text);
    const opened = OPENED.exec(text);
    const merged = MERGED_BY.exec(text);
    if (opened) {
      part.posted ??= opened[2];
      part.fixedBy ??= /Fixed by (\S*#\d+)/.exec(text)?.[1];
      if (opened[1]) part.authors ??= [opened[1]];
    } else if (merged) {
      part.kind = "pull";
      part.authors ??= [merged[1] ?? ""];
      part.posted ??= /\w{3,9} \d{1,2}, \d{4}/.exec(
        lines
          .slice(index, index + 6)
          .map((next) => next.text)
          .join(" "),
      )?.[0];
    } else if (state) {
      const value = (state[2] ?? state[1] ?? "").toLowerCase().replace("draft", "open") as IssueState;
      part.state ??= { value, text, line };
      if (value === "merged") part.kind = "pull";
    } else if (title && !part.title) Object.assign(part, { title: title[1], number: Number(title[2]), line });
    else if (text === "Labels")
      part.labels = readLabels(lines.slice(index + 1, index + 4).filter((next) => !TITLE.test(next.text)));
    else if (text === "Conversation") part.kind = "pull";
    else if (/^[\w-]+ ?\/ ?[\w.-]+ Public$/.test(text)) part.repo = text.replace(/ Public$| /g, "");
  });
}

/** Reads the title, state, author and labels from the top of a pasted page, and returns what follows. */
export function readHeader(lines: Line[]): { part: Part; rest: Line[] } {
  const top = lines.slice(0, MAX_HEADER_LINES);
  const marked = top.findIndex(({ text }) => BODY_FOLLOWS.test(text));
  const isFact = ({ text }: Line): boolean =>
    !text ||
    text === "-" ||
    isFurniture(text) ||
    [TITLE, STATE, OPENED, MERGED_BY].some((fact) => fact.test(text));
  const end =
    marked >= 0
      ? marked + 1
      : Math.max(
          0,
          top.findIndex((line) => !isFact(line)),
        );
  const part: Part = { kind: "issue", line: 1 };
  readFacts(lines.slice(0, end), part);
  return { part, rest: lines.slice(end) };
}
