/** In an indexed page, what follows this word is there to be found, not to be shown. */
export const END_OF_TEXT = "qzendq";
