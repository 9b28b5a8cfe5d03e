import type { Conversion, Format, Input } from "../document.ts";
import { escapeMarkdown, type Line, linesOf, MarkdownWriter } from "../writer.ts";

const COMMIT = /^(?:commit [0-9a-f]{7,40}\b|[0-9a-f]{7,40} \S)/;
const SQUASHED_SUBJECT =
  /^\* (?:add|allow|bump|change|check|correct|create|disallow|don't|fix|forbid|handle|improve|make|merge|move|refactor|remove|rename|restore|revert|test|update|use)\b/i;
const MIN_SQUASHED = 8;

function recognises({ text }: Input): boolean {
  const lines = text.split("\n", 400).filter((line) => line.trim());
  if (
    lines
      .slice(0, 2)
      .every((line, index) => COMMIT.test(line) || (index === 1 && /^(?:Author|Merge):/.test(line)))
  ) {
    return lines.length > 0;
  }
  if (lines.some((line) => /^#{1,6} |^(?:agenda|attendees)\b/i.test(line))) return false;
  // Squash commits list their parts as bullets in the imperative, with unindented text between them.
  const bullets = lines.filter((line) => line.startsWith("* "));
  const subjects = bullets.filter((line) => SQUASHED_SUBJECT.test(line)).length;
  return subjects >= MIN_SQUASHED && subjects >= bullets.length / 2;
}

function convert({ text }: Input): Conversion {
  const out = new MarkdownWriter();
  const entry: Line[] = [];
  for (const { text: raw, line } of linesOf(text)) {
    const content = raw.trim();
    const isSubject = content.startsWith("* ") || COMMIT.test(raw);
    if (isSubject || !content) out.block(entry.splice(0));
    if (isSubject) out.block([{ text: `**${escapeMarkdown(content.replace(/^\* +/, ""))}**`, line }]);
    else if (content) entry.push({ text: escapeMarkdown(content), line });
  }
  out.block(entry);
  return { ...out.finish(), parts: [{ kind: "log", line: 1 }] };
}

export const commitLog: Format = { name: "commit-log", recognises, convert };
