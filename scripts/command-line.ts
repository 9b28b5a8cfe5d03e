import { Command, CommanderError } from "commander";
import { codeOf, messageOf, UsageError } from "../src/model/errors.ts";
import { inert, remark } from "../src/report/terminal.ts";
import { PACKAGE_DIR, readManifest } from "../src/store/installation.ts";

/** Only the command that was asked for is loaded, with what it needs. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  init: () => import("./init.ts"),
  ingest: () => import("./ingest.ts"),
  pull: () => import("./pull.ts"),
  read: () => import("./read.ts"),
  check: () => import("./check.ts"),
  build: () => import("./build.ts"),
  serve: () => import("./serve.ts"),
  list: () => import("./list.ts"),
  search: () => import("./search.ts"),
  new: () => import("./new.ts"),
  set: () => import("./set.ts"),
  run: () => import("./run.ts"),
  history: () => import("./history.ts"),
  mcp: () => import("./mcp.ts"),
};

function explain(error: unknown): string {
  if (process.env.MINUTED_DEBUG && error instanceof Error) return error.stack ?? error.message;
  if (error instanceof UsageError) return error.message;
  if (/^E[A-Z]+$/.test(codeOf(error) ?? ""))
    return `${messageOf(error)}. Check the path, its permissions and the free space.`;
  return `Minuted failed: ${messageOf(error)}\nThis is a fault in Minuted. Run it with MINUTED_DEBUG=1 to get the details for a report.`;
}

/** Runs one command, and sets the exit code. */
export async function runCommandLine(given: string[]): Promise<void> {
  // `--root` may come before the command too.
  const leading = given[0] === "--root" ? 2 : given[0]?.startsWith("--root=") ? 1 : 0;
  const [name = "", ...rest] = given.slice(leading);
  const program = new Command("minuted")
    .description("Turns meeting notes and issues into checked, searchable decision records.")
    .version(readManifest(PACKAGE_DIR).version)
    .addHelpText("after", "\nStart with `minuted serve <folder of notes>`. Each command has its own --help.")
    .exitOverride();

  try {
    const chosen = Object.entries(COMMANDS).filter(([key]) => key === name || !Object.hasOwn(COMMANDS, name));
    for (const [, load] of chosen) (await load()).register(program);
    await program.parseAsync(name ? [name, ...given.slice(0, leading), ...rest] : [], { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) remark(inert(explain(error)));
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  }
}
