import { join } from "node:path";
import { z } from "zod";
import { UsageError } from "../model/errors.ts";
import { NOTES_DIR } from "../model/layout.ts";
import type { Progress } from "../model/progress.ts";
import { compareText } from "../model/text.ts";
import { readIfPresent, writeAtomically } from "../store/files.ts";
import { absolutePath, type Project } from "../store/project.ts";
import { type Access, type Client, createClient, explainFailure } from "./client.ts";
import { type Comment, commentSchema, type Issue, issueSchema, positionsSchema } from "./saved-issue.ts";

export interface PullRequest extends Access {
  repo: string;
  labels: string[];
  /** An ISO time. Only what was updated since then is fetched. */
  since?: string;
}

const MAX_PASSES = 3;

function readJson(file: string): unknown {
  try {
    return JSON.parse(readIfPresent(file)?.toString() ?? "null");
  } catch {
    return null;
  }
}

const writeJson = (file: string, value: unknown): void =>
  writeAtomically(file, `${JSON.stringify(value, null, 2)}\n`);

async function fetchComments(client: Client, repo: string, issue: Issue): Promise<Comment[]> {
  const reviewed = issue.pull_request ? ["pulls/{number}/comments", "pulls/{number}/reviews"] : [];
  const all: Comment[] = [];
  for (const route of [...(issue.comments === 0 ? [] : ["issues/{number}/comments"]), ...reviewed]) {
    // An issue may be deleted between the list and this request.
    const items = await client
      .paginate<Record<string, unknown>>(`GET /repos/${repo}/${route}`, {
        number: issue.number,
        per_page: 100,
      })
      .catch((error: { status?: number }) => {
        if (error.status === 404 || error.status === 410) return [];
        throw error;
      });
    for (const item of items) all.push(commentSchema.parse({ created_at: item.submitted_at, ...item }));
  }
  return all.filter(({ body }) => body).sort((a, b) => compareText(a.created_at ?? "", b.created_at ?? ""));
}

/** Returns whether the file changed. */
async function saveIssue(client: Client, repo: string, issue: Issue, folder: string): Promise<boolean> {
  const file = join(folder, `${issue.number}.json`);
  const saved = issueSchema.pick({ updated_at: true }).safeParse(readJson(file)).data;
  if (saved?.updated_at === issue.updated_at) return false;
  // Older servers leave the merge time out of the list, and a merged pull request would look rejected.
  if (issue.pull_request && issue.state === "closed" && issue.pull_request.merged_at === undefined) {
    const response: { data: unknown } = await client.request(`GET /repos/${repo}/pulls/{number}`, {
      number: issue.number,
    });
    issue.pull_request = issueSchema.shape.pull_request.parse(response.data);
  }
  writeJson(file, { ...issue, comments: await fetchComments(client, repo, issue) });
  return true;
}

/** Saves a repository's issues and pull requests as notes, oldest change first so that it can resume. */
export async function pull(
  project: Project,
  request: PullRequest,
  progress: Progress,
): Promise<{ folder: string; saved: number }> {
  const { repo, labels, since = null, token } = request;
  const client = createClient(request);
  const path = `${NOTES_DIR}/github/${repo.toLowerCase()}`;
  const folder = absolutePath(project, path);
  const positionsFile = join(folder, ".pull.json");
  const { positions = {} } = positionsSchema.safeParse(readJson(positionsFile)).data ?? {};
  const key = `labels:${labels.toSorted().join(",")}`;
  const known = positions[key];
  const resumes =
    known && (since === null ? known.from === null : (known.from ?? "") <= since && since <= known.to);
  const [from, start] = resumes ? [known.from, known.to] : [since, since];
  const saved = new Set<number>();
  try {
    for (let pass = 0, shifted = true; shifted && pass < MAX_PASSES; pass++) {
      const seen = new Set<number>();
      shifted = false;
      const query = {
        state: "all",
        sort: "updated",
        direction: "asc",
        per_page: 100,
        ...(start && { since: start }),
        ...(labels.length > 0 && { labels: labels.join(",") }),
      };
      for await (const { data } of client.paginate.iterator(`GET /repos/${repo}/issues`, query)) {
        for (const issue of z.array(issueSchema).parse(data)) {
          // An issue that changes meanwhile moves to the end, and another slips onto a page already read.
          shifted ||= seen.has(issue.number);
          seen.add(issue.number);
          if (await saveIssue(client, repo, issue, folder)) saved.add(issue.number);
          writeJson(positionsFile, {
            schema: 1,
            positions: {
              ...positions,
              [key]: { from, to: shifted ? (start ?? "1970-01-01T00:00:00Z") : issue.updated_at },
            },
          });
          progress(`Pulling ${repo}`, seen.size, 0);
        }
      }
    }
  } catch (error) {
    if (error instanceof z.ZodError)
      throw new UsageError(`${request.apiUrl} does not answer as GitHub's API does. Check the address.`);
    throw explainFailure(error, repo, token);
  }
  return { folder: path, saved: saved.size };
}
