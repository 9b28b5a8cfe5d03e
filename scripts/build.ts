import { join, relative } from "node:path";
import type { Command } from "commander";
import { checkKnowledge } from "../src/check/check-knowledge.ts";
import { Checker } from "../src/check/running/checker.ts";
import { loadKnowledge } from "../src/link/knowledge.ts";
import { settle } from "../src/model/problem.ts";
import { counted } from "../src/model/text.ts";
import { countProblems, formatProblems } from "../src/report/problems.ts";
import { print, remark, showProgress } from "../src/report/terminal.ts";
import { readBase } from "../src/site/base.ts";
import { blocksBuild, leavesOutText, writeSite } from "../src/site/build.ts";
import { requireReplaceable } from "../src/site/output.ts";
import { createSite } from "../src/site/site.ts";
import { openProject, requireContent } from "../src/store/project.ts";
import { define, failOnErrors, type Rooted, rootOf, typedIn, typedPath } from "./shared.ts";

async function build(flags: Rooted & { base?: string; out?: string }): Promise<void> {
  const project = requireContent(openProject(rootOf(flags)));
  const base = readBase(flags.base, project.config.site.url);
  const out = flags.out === undefined ? join(project.root, "dist") : typedPath(flags.out);
  requireReplaceable(project, out);
  const knowledge = await loadKnowledge(project, showProgress);
  const blocking = settle(knowledge.problems, project.config.rules).filter(blocksBuild);
  if (blocking.length > 0) {
    print(`${await formatProblems(project, blocking)}\nThe site was not built. ${countProblems(blocking)}`);
    return failOnErrors(blocking);
  }
  await using checker = new Checker(project, showProgress);
  const checked = await checkKnowledge(project, knowledge, checker);
  await checker[Symbol.asyncDispose]();
  const site = await createSite(project, checked, await checker.environment(), base);
  await writeSite(project, site, out, showProgress);
  const leftOut = [...checked.problems.filter(leavesOutText), ...site.view.prose.failures];
  remark(await formatProblems(project, settle(leftOut, project.config.rules)));
  if (checked.problems.length > 0)
    remark(`${countProblems(checked.problems)} The site's Health page and \`minuted check\` show them.`);
  print(
    `Wrote ${counted(site.view.pages.length, "page")} to ${out.startsWith(typedIn()) ? relative(typedIn(), out) : out}`,
  );
}

export function register(program: Command): void {
  const examples = [
    "build",
    "build --base /decisions --out public",
    "build --base https://example.github.io/notes",
  ];
  define(program, "build", "write the site", examples)
    .option("--base <path or address>", "where the site will be published")
    .option("--out <dir>", "where to write it (default: dist)")
    .action(build);
}
