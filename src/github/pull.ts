import * as z from "zod";
import { UsageError } from "../model/errors.ts";
import { NOTES_DIR } from "../model/layout.ts";
import type { Progress } from "../model/progress.ts";
import { linkOnTheWay } from "../store/files.ts";
import { absolutePath, type Project } from "../store/project.ts";
import { OWN_PULL_REQUEST } from "../write/pull-workflow.ts";
import { changedIssues } from "./changed-issues.ts";
import { type Access, createClient, explainFailure } from "./client.ts";
import { POSITION_FILE, readPosition, savePosition } from "./position.ts";
import { saveIssue } from "./save-issue.ts";
import type { Issue } from "./saved-issue.ts";

export interface PullRequest extends Access {
  repo: string;
  labels: string[];
  /** An ISO time. Only what was updated since then is fetched. */
  since?: string;
}

export interface Pulled {
  folder: string;
  saved: number;
  /** The numbers of the pull requests that the workflow itself opened, which are left out. */
  own: number[];
  /** The numbers of the issues that were listed and then not found. The next pull asks for them again. */
  missing: number[];
}

/** The list does not name a pull request's branch. With a team's own token, the author is not the bot. */
const isOwn = ({ pull_request, title, body, user }: Issue): boolean =>
  !!pull_request &&
  (!!body?.startsWith(OWN_PULL_REQUEST.body) ||
    (title === OWN_PULL_REQUEST.title && user?.login === OWN_PULL_REQUEST.author));

function refuseLink({ root }: Project, path: string): void {
  const link = linkOnTheWay(root, path);
  if (link)
    throw new UsageError(
      `${link} is a symbolic link, and Minuted does not write through links. Replace the link with what it leads to.`,
    );
}

/** Saves a repository's issues and pull requests as notes, oldest change first so that it can resume. */
export async function pull(project: Project, request: PullRequest, progress: Progress): Promise<Pulled> {
  const { repo, labels, since = null, token } = request;
  const path = `${NOTES_DIR}/github/${repo.toLowerCase()}`;
  refuseLink(project, `${path}/${POSITION_FILE}`);
  const client = createClient(request);
  const folder = absolutePath(project, path);
  const position = readPosition(folder, labels, since);
  const found = {
    saved: new Set<number>(),
    unchanged: new Set<number>(),
    own: new Set<number>(),
    missing: new Set<number>(),
  };

  const advance = async (mark: "to" | "recheck"): Promise<void> => {
    for await (const { issue, isResumable } of changedIssues(client, repo, labels, position[mark])) {
      refuseLink(project, `${path}/${issue.number}.json`);
      const result = isOwn(issue) ? "own" : await saveIssue(client, repo, issue, folder);
      found[result].add(issue.number);
      progress(`Pulling ${repo}`, found.saved.size, 0);
      // It may have been deleted, but GitHub gives the same answer to a token that has lost its access.
      if (found.missing.size > 0) continue;
      // Were the position to follow the workflow's own pull request, each one would be the cause of the next.
      if (!isResumable || result === "own" || issue.updated_at <= (position[mark] ?? "")) continue;
      position[mark] = issue.updated_at;
      savePosition(folder, labels, position);
    }
  };

  try {
    // What is new comes first, because the second look may take several runs.
    await advance("to");
    if (position.recheck) {
      await advance("recheck");
      if (found.missing.size === 0) savePosition(folder, labels, { ...position, recheck: null });
    }
  } catch (error) {
    if (error instanceof z.ZodError)
      throw new UsageError(`${request.apiUrl} does not answer as GitHub's API does. Check the address.`);
    throw explainFailure(error, repo, token);
  }
  return { folder: path, saved: found.saved.size, own: [...found.own], missing: [...found.missing] };
}
