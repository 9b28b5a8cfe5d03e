import type { Conversion, Format, Input } from "../document.ts";
import { jsonItems } from "../json.ts";

function recognises(input: Input): boolean {
  const [first] = jsonItems(input);
  return typeof first?.title === "string" && typeof first.number === "number";
}

async function convert(input: Input): Promise<Conversion> {
  const { convertIssues } = await import("../github-issue.ts");
  return convertIssues(jsonItems(input));
}

/** The REST API's issues and pull requests, the output of `gh … --json`, and what `pull` saves. */
export const githubJson: Format = { name: "github-json", recognises, convert };
