/** Markdown takes a bullet for text where it is indented too far, or stands in a heading. */
export function withoutBullet(text: string): string {
  return text.replace(/^[*•] (?=\S)/, "");
}
