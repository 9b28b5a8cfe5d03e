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
  const { readFields } = await import("../front-matter-fields.ts");
  return { markdown: blankFrontMatter(text, found), ...readFields(path, found.yaml) };
}

export const markdown: Format = { name: "markdown", recognises, convert };
