import type { Part } from "./document.ts";
import { escapeMarkdown } from "./writer.ts";

/** The lines that every copy of an issue gets, whether it was pasted, saved or fetched. */

export function factsLine({ state, number, authors, posted, fixedBy, labels }: Part): string {
  const opened = [authors?.[0] && `by ${authors[0]}`, posted && `on ${posted}`].filter(Boolean).join(" ");
  const facts = [
    number && `#${number}`,
    opened && `opened ${opened}`,
    fixedBy && `Fixed by ${fixedBy}`,
    labels?.join(", "),
  ];
  return [state && `**${escapeMarkdown(state.text)}**`, ...facts.map((fact) => fact && escapeMarkdown(fact))]
    .filter(Boolean)
    .join(" · ");
}

export function byline(author: string, role?: string, date?: string): string {
  return `**${escapeMarkdown(author)}**${role ? ` (${role})` : ""} commented${date ? ` on ${escapeMarkdown(date)}` : ""}`;
}
