/** Orders by code unit, because `localeCompare` differs between machines. */
export function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

export function unique<T>(values: Iterable<T>): T[] {
  return [...new Set(values)];
}

export function collapseSpaces(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, " ").trim();
}

export function wordsOf(text: string): string[] {
  // Unicode classes are slow, and most text needs none.
  const word = /[\u00aa-\u1fff\u2070-\uffff]/.test(text) ? /[\p{L}\p{N}]+/gu : /[a-z\d]+/g;
  return text.toLowerCase().match(word) ?? [];
}

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const space = text.lastIndexOf(" ", length - 1);
  return `${text.slice(0, space > length / 2 ? space : length - 1).toWellFormed()}…`;
}

export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Makes versions sort as text: 5.10 after 5.9. */
export function padNumbers(text: string): string {
  return text.replace(/\d+/g, (number) => number.padStart(5, "0"));
}
