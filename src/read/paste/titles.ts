const DANGLING_WORD = /\b(?:a|an|and|are|as|at|be|by|for|from|if|in|is|like|of|on|or|that|the|to|was|with)$/;
const SMALL_WORD = /^(?:a|an|and|as|at|by|for|from|in|into|of|on|or|over|the|to|vs\.?|with)$/;

/** An identifier, flag or path, as opposed to a word. */
export function isCodeWord(word: string): boolean {
  return /[a-z][A-Z]|\w[._/(<[]\S|^--|^\.\w/.test(word);
}

/** Short, on one thought, and without the punctuation that ends a sentence. */
export function couldBeHeading(text: string): boolean {
  if (text.length > 120) return false;
  const words = text.split(/\s+/);
  if (
    words.length > 14 ||
    !/\p{L}{2}/u.test(text) ||
    /https?:|^[@#(•*,;:?!)–—]|^[-.] |[.?!] \p{Lu}/u.test(text)
  )
    return false;
  if (text.endsWith("?")) return words.length <= 3;
  return !/[.,:;!…{]$|: @/.test(text) && !DANGLING_WORD.test(text);
}

export function isTitleCase(text: string): boolean {
  const words = text.split(/\s+/).filter((word) => !SMALL_WORD.test(word) && !isCodeWord(word));
  const capitals = words.filter((word) => /^\p{Lu}/u.test(word)).length;
  return capitals > 0 && capitals >= words.length - 1 && capitals * 2 > words.length;
}
