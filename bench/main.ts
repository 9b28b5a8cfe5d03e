import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { type Comparison, GROUPS } from "./comparisons.ts";
import { type Measurement, median, type Subject } from "./measure.ts";
import { installMinuted } from "./workspace.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" }, only: { type: "string", multiple: true } },
});
const corpus = resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? "");
const groups = Object.entries(GROUPS).filter(([name]) => values.only?.includes(name) ?? true);

if (!existsSync(join(corpus, "large.tar.gz")) || groups.length === 0) {
  console.error(
    `Usage: npm run bench -- <corpus folder> [--runs 3] [--only ${Object.keys(GROUPS).join("|")}]`,
  );
  process.exit(2);
}

function row({ work, beside, target }: Comparison, ours: Measurement, theirs: Measurement): string {
  const show = ({ seconds, megabytes }: Measurement): string =>
    `${seconds.toFixed(2)} s${megabytes ? `, ${Math.round(megabytes)} MB` : ""}`;
  const judged = (what: string, value: number, most: number | undefined): string[] =>
    most
      ? [
          `${what} ${Number(value.toPrecision(3))} (at most ${Number(most.toPrecision(4))}: ${value > 0 && value <= most ? "met" : "missed"})`,
        ]
      : [];
  const ratios = [
    ...judged("time", ours.seconds / theirs.seconds, target.time),
    ...judged("memory", ours.megabytes / theirs.megabytes, target.memory),
    ...judged("MB", ours.megabytes, target.megabytes),
  ];
  return `| ${work} | ${show(ours)} | ${beside}: ${show(theirs)} | ${ratios.join("; ")} |`;
}

const launcher = installMinuted();
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}, medians of ${values.runs} runs\n`,
);
console.log("| Work | Minuted | Beside | Ratio |\n| --- | --- | --- | --- |");
for (const [, prepare] of groups) {
  const comparisons = await prepare({ corpus, launcher });
  const samples = new Map<Subject, Measurement[]>(
    comparisons.flatMap(({ ours, theirs }) => [
      [ours, []],
      [theirs, []],
    ]),
  );
  // In turn, so that a change in the machine's speed falls on both sides.
  for (let run = 0; run < Number(values.runs); run++)
    for (const [subject, taken] of samples) taken.push(await subject());
  for (const comparison of comparisons)
    console.log(
      row(
        comparison,
        median(samples.get(comparison.ours) ?? []),
        median(samples.get(comparison.theirs) ?? []),
      ),
    );
}
