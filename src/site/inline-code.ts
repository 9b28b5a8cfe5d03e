/** Splits a title or quote at its backticks. */
export function piecesOf(text: string): { text: string; isCode: boolean }[] {
  return text.split(/`([^`]+)`/).map((piece, index) => ({ text: piece, isCode: index % 2 === 1 }));
}
