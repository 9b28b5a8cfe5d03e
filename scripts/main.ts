import { runCommandLine } from "./command-line.ts";

// A reader such as `head` may stop listening.
process.stdout.on("error", () => process.exit());

await runCommandLine(process.argv.slice(2));
