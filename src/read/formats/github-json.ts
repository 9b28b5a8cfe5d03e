import type { Conversion, Format, Input } from "../document.ts";
import { jsonItems } from "../json.ts";

function recognises(input: Input): boolean {
  const [first = {}] = jsonItems(input);
  // Two are enough, so that an export which lacks a field is told which.
  return ["number", "title", "state"].filter((field) => field in first).length >= 2;
}

async function convert(input: Input): Promise<Conversion> {
  const { convertIssues } = await import("../github-issue.ts");
  return convertIssues(jsonItems(input));
}

/** The REST API's issues and pull requests, the output of `gh … --json`, and what `pull` saves. */
export const githubJson: Format = { name: "github-json", recognises, convert };
