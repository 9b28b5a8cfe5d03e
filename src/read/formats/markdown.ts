import { messageOf } from "../../model/errors.ts";
import { problem } from "../../model/problem.ts";
import type { Conversion, Format, Input } from "../document.ts";
import { blankFrontMatter, findFrontMatter } from "../front-matter.ts";
import { looksLikeJson } from "../json.ts";

const EXTENSIONS = ["md", "markdown", "mdown", "mkd", "mdx"];
const MARKUP = /^(?:#{1,6} +\S|```|\*\*[^*\n]+\*\*|(?:={3,}|-{3,})$)/m;

/** Files such as scripts have `# ` lines too, so the content decides only where the name says nothing. */
export function isTextFile(input: Input): boolean {
  return /^(?:txt|text|log|\d*)$/.test(input.extension) && input.text !== "" && !looksLikeJson(input);
}

function recognises(input: Input): boolean {
  return EXTENSIONS.includes(input.extension)
    ? input.text !== ""
    : isTextFile(input) && MARKUP.test(input.text);
}

async function convert({ path, text }: Input): Promise<Conversion> {
  const found = findFrontMatter(text);
  if (!found || !/^[\w-]+ ?:/m.test(found.yaml))
    return { markdown: text, parts: [{ kind: "page", line: 1 }] };
  const markdown = blankFrontMatter(text, found);
  const { parseDocument } = await import("yaml");
  const yaml = parseDocument(found.yaml, { uniqueKeys: false, logLevel: "silent" });
  try {
    if (yaml.errors[0]) throw yaml.errors[0];
    const entries = Object.entries(yaml.toJS() ?? {}).map(
      ([key, value]) => [key.toLowerCase(), value] as const,
    );
    const line = found.yaml.split("\n").findIndex((row) => /^status ?:/i.test(row)) + 2;
    return {
      markdown,
      parts: [{ kind: "page", line: 1, frontMatter: Object.fromEntries(entries), statusLine: line }],
    };
  } catch (error) {
    const line = (yaml.errors[0]?.linePos?.[0].line ?? 0) + 1;
    const message = `The front matter is not valid YAML and was skipped: ${messageOf(error).split(/ at line|\n/)[0]}.`;
    const problems = [
      problem("note/front-matter", { path, line }, message, "Put values with a colon in quotes."),
    ];
    return { markdown, parts: [{ kind: "page", line: 1 }], problems };
  }
}

export const markdown: Format = { name: "markdown", recognises, convert };
