import { collapseSpaces } from "../../model/text.ts";
import type { Conversion, Format, Input } from "../document.ts";
import { textIn } from "../hast-text.ts";
import { jsonItems } from "../json.ts";
import { PartJoiner } from "../part-joiner.ts";
import { escapeMarkdown } from "../writer.ts";

function rendered(field: unknown): string | undefined {
  const value = field && typeof field === "object" && "rendered" in field ? field.rendered : undefined;
  return typeof value === "string" ? value : undefined;
}

function recognises(input: Input): boolean {
  return rendered(jsonItems(input)[0]?.content) !== undefined;
}

async function convert(input: Input): Promise<Conversion> {
  const { parseHtml, toMarkdown } = await import("../html-tree.ts");
  const out = new PartJoiner();
  for (const post of jsonItems(input)) {
    const title = collapseSpaces(textIn(parseHtml(rendered(post.title) ?? "")));
    const posted = typeof post.date === "string" ? post.date.slice(0, 10) : undefined;
    const url = typeof post.link === "string" ? post.link : undefined;
    out.parts.push({ kind: "post", line: out.nextLine, title, posted, url });
    out.add(`# ${escapeMarkdown(title)}`);
    out.add(toMarkdown(parseHtml(rendered(post.content) ?? "")));
  }
  return out.finish();
}

/** A post, or a list of posts, from the WordPress REST API. */
export const wordpressJson: Format = { name: "wordpress-json", recognises, convert };
