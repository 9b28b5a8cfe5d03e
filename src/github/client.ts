import { Octokit } from "@octokit/core";
import { paginateRest } from "@octokit/plugin-paginate-rest";
import { retry } from "@octokit/plugin-retry";
import { throttling } from "@octokit/plugin-throttling";
import { messageOf, UsageError } from "../model/errors.ts";

const GitHub = Octokit.plugin(paginateRest, retry, throttling);

export type Client = InstanceType<typeof GitHub>;

export interface Access {
  apiUrl: string;
  token?: string;
  /** Told when a rate limit makes the pull wait. */
  onWait(seconds: number): void;
}

const MAX_REDIRECTS = 5;
const MAX_RATE_LIMIT_RETRIES = 3;
/** A primary limit resets within the hour. */
const MAX_WAIT_SECONDS = 3700;
const REQUEST_TIMEOUT_MS = 60_000;

function originOf(apiUrl: string): string {
  const url = URL.parse(apiUrl);
  const isLocal = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url?.hostname ?? "");
  if (url && !url.username && (url.protocol === "https:" || (url.protocol === "http:" && isLocal)))
    return url.origin;
  throw new UsageError(
    "The API address must start with https:// and hold no password, as in https://github.example.com/api/v3.",
  );
}

/** Paging links and redirects come from the server. Neither may take the token anywhere else. */
function fetchOnlyFrom(origin: string): typeof fetch {
  return async (input, init) => {
    let url = new URL(input instanceof Request ? input.url : input);
    for (let hops = 0; hops <= MAX_REDIRECTS && url.origin === origin; hops++) {
      const response = await fetch(url, {
        ...init,
        redirect: "manual",
        signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
      });
      const location = response.headers.get("location");
      if (!location || response.status < 300 || response.status > 399) return response;
      await response.body?.cancel();
      url = new URL(location, url);
    }
    const message =
      url.origin === origin
        ? "The server redirects in a circle"
        : `The server points to another host, ${url.host}, which is not followed`;
    return Response.json({ message }, { status: 400 });
  };
}

export function createClient({ apiUrl, token, onWait }: Access): Client {
  const wait = (seconds: number, _request: unknown, _client: unknown, retries: number): boolean => {
    const willWait = retries < MAX_RATE_LIMIT_RETRIES && seconds <= MAX_WAIT_SECONDS;
    if (willWait) onWait(seconds);
    return willWait;
  };
  const quiet = (): void => undefined;
  return new GitHub({
    auth: token,
    baseUrl: apiUrl.replace(/\/+$/, ""),
    userAgent: "minuted",
    log: { debug: quiet, info: quiet, warn: quiet, error: quiet },
    request: { fetch: fetchOnlyFrom(originOf(apiUrl)) },
    retry: { retries: 2, doNotRetry: [400, 401, 403, 404, 410, 422, 429, 451] },
    throttle: { onRateLimit: wait, onSecondaryRateLimit: wait },
  });
}

const ADVICE: Record<number, string> = {
  401: "Check GITHUB_TOKEN.",
  403: "Set GITHUB_TOKEN to a token that may read issues, or wait for the rate limit to reset.",
  404: "Check the repository's name. A private one needs GITHUB_TOKEN.",
  429: "Wait for the rate limit to reset.",
};

export function explainFailure(error: unknown, repo: string, token: string | undefined): UsageError {
  const status = error instanceof Error && "status" in error ? Number(error.status) : 0;
  const reason = (token ? messageOf(error).replaceAll(token, "[token]") : messageOf(error))
    .slice(0, 300)
    .replace(/\.?$/, ".");
  return new UsageError(
    `Pulling ${repo} stopped: ${reason} ${ADVICE[status] ?? ""}\nWhat was saved is kept, and the next pull goes on from there.`,
  );
}
