import type { Conversion, Format, Input } from "../document.ts";

const PAGE_START = /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!doctype html|html|head|body)\b/i;

function recognises({ text, extension }: Input): boolean {
  if (PAGE_START.test(text.slice(0, 2000))) return true;
  return (
    text !== "" &&
    (/^x?html?$/.test(extension) || (extension === "txt" && /^\s*<(?:p|h[1-6]|div|article)\b/i.test(text)))
  );
}

async function convert({ text }: Input): Promise<Conversion> {
  const { convertPage } = await import("../html-page.ts");
  return convertPage(text);
}

/** A page saved from a browser. */
export const html: Format = { name: "html", recognises, convert };
