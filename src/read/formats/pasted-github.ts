import { problem } from "../../model/problem.ts";
import { unique } from "../../model/text.ts";
import type { Conversion, Format, Input, Part } from "../document.ts";
import { byline, factsLine } from "../issue-text.ts";
import { looksLikeJson } from "../json.ts";
import { type Comment, splitComments } from "../paste/comments.ts";
import { isFlattened, writeFlattened } from "../paste/flattened.ts";
import { ERROR_NOTICE, FOOTER, isGithubSign, REVIEW_COMMENT } from "../paste/furniture.ts";
import { readHeader } from "../paste/header.ts";
import { writeReview } from "../paste/review.ts";
import { writeSpaced } from "../paste/spaced.ts";
import { escapeMarkdown, type Line, linesOf, MarkdownWriter } from "../writer.ts";

const HEAD_LENGTH = 3000;
const QUOTE_REACH = 50_000;

function recognises(input: Input): boolean {
  const head = input.text.slice(0, HEAD_LENGTH);
  const lines = head
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  const markup = lines.findIndex((line) => /^(?:#{1,6} |```|---$)/.test(line));
  const beforeMarkup = markup < 0 ? lines : lines.slice(0, markup);
  if (looksLikeJson(input)) return false;
  if (beforeMarkup.some((line) => line.length > 10 && isGithubSign(line))) return true;
  // GitHub's newer layout, copied without its frame.
  return (
    markup < 0 &&
    /^(?:.* #\d+\n)?(?:(?:Open|Closed|Merged).*\n)*(?:Labels\n.*\n)?Description\n/.test(lines.join("\n"))
  );
}

/** A paste whose blocks came out in the wrong order has neither title nor bullets, and repeats itself. */
function isScrambled(part: Part, lines: Line[]): boolean {
  if (part.title || !isFlattened(lines)) return false;
  const long = lines.map(({ text }) => text).filter((text) => text.length > 60);
  const bullets = lines.filter(({ text }) => text.startsWith("- ")).length;
  const scraps = lines.filter(({ text }) => text.split(" ").length <= 2).length;
  return bullets < lines.length / 10 && (long.length - unique(long).length >= 2 || scraps > lines.length / 3);
}

function writeComments(comments: Comment[], part: Part, out: MarkdownWriter): void {
  let earlier = "";
  comments.forEach(({ author, role, date, isEvent, line, body }, index) => {
    if (index === 1) {
      part.commentsLine = line;
      out.heading(2, { text: "Comments", line });
    }
    if (isEvent) return out.block([{ text: `_${escapeMarkdown(`${author} ${body[0]?.text}`)}_`, line }]);
    if (index > 0 && author) out.block([{ text: byline(author, role, date), line }]);
    const headingDepth = index === 0 ? 2 : undefined;
    if (isFlattened(body) && body.length > 5) writeFlattened(body, out, headingDepth);
    else writeSpaced(body, out, { headingDepth, earlier });
    earlier = [earlier, ...body.map(({ text }) => text)].join("\n").slice(-QUOTE_REACH);
  });
}

function convert({ path, text }: Input): Conversion {
  const { part, rest } = readHeader(linesOf(text));
  const footer = rest.findIndex((line) => FOOTER.test(line.text));
  const body = (footer < 0 ? rest : rest.slice(0, footer)).map((line) => ({
    ...line,
    text: line.text.replace(ERROR_NOTICE, ""),
  }));
  const out = new MarkdownWriter();
  if (isScrambled(part, body)) {
    writeFlattened(body, out);
    const message = "This copy of a GitHub page is scrambled, so it is published without records.";
    const fix = "Replace it with `minuted pull owner/repo`, or paste the Markdown from the issue's Edit box.";
    const problems = [problem("note/scrambled", { path, line: 1 }, message, fix)];
    return { ...out.finish(), parts: [{ kind: "scrambled", line: 1 }], problems };
  }
  if (part.title) out.heading(1, { text: part.title, line: part.line });
  const facts = factsLine(part);
  if (facts) out.block([{ text: facts, line: Math.max(part.line, part.state?.line ?? 1) }]);
  part.bodyLine = body[0]?.line;
  if (body.some((line) => line.text === REVIEW_COMMENT)) {
    part.kind = "pull";
    writeReview(body, out);
  } else {
    const comments = splitComments(body);
    writeComments(comments, part, out);
    const writers = comments.flatMap(({ author, isEvent }) => (author && !isEvent ? [author] : []));
    part.authors = unique([...(part.authors ?? []), ...writers]);
  }
  return { ...out.finish(), parts: [part] };
}

export const pastedGithub: Format = { name: "pasted-github", recognises, convert };
