import type { Conversion, Format, Input } from "../document.ts";
import { isFlattened, writeFlattened } from "../paste/flattened.ts";
import { writeSpaced } from "../paste/spaced.ts";
import { linesOf, MarkdownWriter } from "../writer.ts";
import { isTextFile } from "./markdown.ts";

function convert({ text }: Input): Conversion {
  const lines = linesOf(text);
  const out = new MarkdownWriter();
  if (isFlattened(lines)) writeFlattened(lines, out, 2);
  else writeSpaced(lines, out, { headingDepth: 2 });
  return { ...out.finish(), parts: [{ kind: "page", line: 1 }] };
}

/** Typed minutes, or a web page copied as text. */
export const plainText: Format = { name: "text", recognises: isTextFile, convert };
