import { escapeHtml } from "../model/text.ts";

/** XML has no way to write most control characters. */
export function escapeXml(text: string): string {
  // eslint-disable-next-line no-control-regex -- these are the characters to be dropped
  return escapeHtml(text.toWellFormed().replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, ""));
}

export function xmlResponse(lines: string[]): Response {
  return new Response(`<?xml version="1.0" encoding="utf-8"?>\n${lines.join("\n")}\n`);
}
