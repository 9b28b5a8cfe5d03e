import { existsSync, realpathSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { faultOf } from "../src/model/governs.ts";
import { didYouMean } from "../src/model/nearest.ts";
import { hasErrors, type Problem } from "../src/model/problem.ts";
import { REPO_NAME } from "../src/model/refs.ts";
import { type Status, STATUSES } from "../src/model/status.ts";
import { isInside } from "../src/store/files.ts";

export interface Rooted {
  root?: string;
}

/** `npm run` moves to the checkout, but paths are meant from where the person typed them. */
export const typedIn = (): string =>
  (process.env.npm_package_name === "minuted" &&
    /^(?:minuted|start|build)$/.test(process.env.npm_lifecycle_event ?? "") &&
    process.env.INIT_CWD) ||
  process.cwd();

export const typedPath = (path: string): string => resolve(typedIn(), path);

/** A typed path as records have it: relative to the root, with `/`. It may be meant from here or from there. */
export function pathInRoot(root: string, path: string): string {
  const fromHere = existsSync(typedPath(path)) ? realpathSync(typedPath(path)) : typedPath(path);
  return (
    relative(root, isInside(root, fromHere) ? fromHere : resolve(root, path))
      .split(sep)
      .join("/") || "."
  );
}

export const rootOf = ({ root }: Rooted): string => (root === undefined ? process.cwd() : typedPath(root));

/** Adds a command with what all have in common. */
export function define(program: Command, usage: string, description: string, examples: string[]): Command {
  return program
    .command(usage)
    .description(description)
    .option("--root <dir>", "the repository (default: the current folder)")
    .addHelpText("after", `\nExamples:\n${examples.map((example) => `  minuted ${example}`).join("\n")}`);
}

export function failOnErrors(problems: Problem[]): void {
  if (hasErrors(problems)) process.exitCode = 1;
}

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...value
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean),
  ];
}

export function oneOf<T extends string>(choices: readonly T[]): (value: string) => T {
  return (value) => {
    const choice = choices.find((known) => known === value.toLowerCase());
    if (choice) return choice;
    throw new InvalidArgumentError(`${didYouMean(value, choices)}Choose from ${choices.join(", ")}.`);
  };
}

export function matching(pattern: RegExp, expected: string): (value: string) => string {
  return (value) => {
    if (pattern.test(value)) return value;
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}

const aStatus: (value: string) => Status = oneOf(STATUSES);
export const aRepo = matching(REPO_NAME, "owner/repo, as in microsoft/TypeScript");

export function withFilters(command: Command): Command {
  return command
    .option(
      "--status <status>",
      `only these: ${STATUSES.join(", ")}`,
      (value: string, earlier: Status[] = []) => [...earlier, ...repeatable(value).map(aStatus)],
    )
    .option("--tag <tag>", "only records with all of these tags", repeatable)
    .option("--year <year>", "only this year", matching(/^\d{4}$/, "a year, as in 2023"))
    .option("--source <path>", "only notes whose path contains this")
    .option("--release <version>", "only what shipped in this release")
    .option("--ref <issue>", "only records that name this issue");
}

/** Commas do not divide it, because a glob has them in braces. */
function oneMoreGlob(glob: string, earlier: string[] = []): string[] {
  const fault = faultOf(glob);
  if (fault)
    throw new InvalidArgumentError(`It ${fault}. Give a glob from the repository's top, as in 'src/api/**'.`);
  return [...earlier, glob.trim()];
}

export function withRecordFields(command: Command): Command {
  return command
    .option("--status <status>", STATUSES.join(", "), aStatus)
    .option("--date <date>", "as YYYY-MM-DD")
    .option("--outcome <text>", "the conclusion")
    .option("--shipped-in <version>", "the release that has the change")
    .option("--tag <tag>", "add a tag", repeatable)
    .option("--supersedes <id>", "a record that this one replaces", repeatable)
    .option("--governs <glob>", "add paths that the decision binds, from the repository's top", oneMoreGlob);
}
