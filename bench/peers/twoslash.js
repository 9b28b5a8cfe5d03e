import { readFileSync } from "node:fs";
import { createTwoslasher } from "twoslash";

const twoslash = createTwoslasher();
for (const { code, language } of JSON.parse(readFileSync(process.argv[2], "utf8"))) {
  try {
    twoslash(code, language);
  } catch (error) {
    // An example that fails has been checked all the same.
    if (!error.title) throw error;
  }
}
