import type { Line } from "../writer.ts";

export interface Bullet extends Line {
  /** Set on a line that starts a list item. */
  depth?: number;
  /** A list ends with this line. */
  closesList?: boolean;
}

/** A child's dash is glued to the end of its parent; a sibling's follows after a space. */
const INNER_DASH = /(?<=[.?!]|^\))( ?)-(?: |$)|(?<=\w) -$/;
const MAX_DEPTH = 8;
const ECHO_REACH = 60;

function splitAtDashes({ text, line }: Line): Bullet[] {
  const isItem = /^[-•](?: |$)/.test(text);
  const [first = "", ...rest] = (isItem ? text.slice(2) : text).split(INNER_DASH);
  const bullets: Bullet[] = [{ text: first, line, ...(isItem && { depth: 0 }) }];
  for (let at = 0; at < rest.length; at += 2) bullets.push({ text: rest[at + 1] ?? "", line, depth: 0 });
  return bullets;
}

/**
 * Recovers the items of a flattened list. Such a paste repeats the start of a nested list's first item
 * where that list ends. The echo is dropped, and the items from the original to the echo move one level in.
 */
export function restoreBullets(lines: Line[]): Bullet[] {
  const bullets: Bullet[] = [];
  for (const line of lines) {
    for (const bullet of splitAtDashes(line)) {
      const recent = bullet.depth === undefined || !bullet.text ? [] : bullets.slice(-ECHO_REACH);
      const original = recent.findLastIndex(({ text, depth }) => depth !== undefined && text === bullet.text);
      // A short answer or label may well be said twice.
      const isEcho = recent[original + 1]?.depth === undefined || bullet.text.split(" ").length > 3;
      if (original < 0 || !isEcho || /^conclusion/i.test(bullet.text)) {
        bullets.push(bullet);
        continue;
      }
      for (const inner of recent.slice(original)) {
        if (inner.depth !== undefined) inner.depth = Math.min(MAX_DEPTH, inner.depth + 1);
      }
      const last = bullets.at(-1);
      if (last) last.closesList = true;
    }
  }
  return bullets;
}
