import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

export const TOKEN = "made-up-token-for-tests";
export const FOLDER = "content/notes/github/acme/app";

/** Its `thread`, `onLines` and `reviews` are what the stand-in lists below it. */
export const issue = (number, fields = {}) => ({
  number,
  title: `Wish number ${number}`,
  html_url: `https://github.com/acme/app/issues/${number}`,
  state: "open",
  user: null,
  author_association: "MEMBER",
  body: null,
  labels: [],
  comments: 0,
  created_at: "2024-01-01T00:00:00Z",
  updated_at: `2024-02-0${number}T00:00:00Z`,
  ...fields,
});

export const post = (id, fields = {}) => ({ id, user: { login: "bo" }, body: `Comment ${id}`, ...fields });

function listAt({ pathname, searchParams }, issues) {
  const [, section, number, list] = /(issues|pulls)\/(\d+)\/(\w+)$/.exec(pathname) ?? [];
  const one = issues.find((candidate) => candidate.number === Number(number));
  if (section === "pulls") return (list === "reviews" ? one.reviews : one.onLines) ?? [];
  if (section) return one.thread ?? Array.from({ length: one.comments }, (_, index) => post(index + 1));
  const wanted = searchParams.get("labels")?.split(",") ?? [];
  return issues
    .filter(({ updated_at }) => updated_at >= (searchParams.get("since") ?? ""))
    .filter(({ labels }) => wanted.every((label) => labels.some(({ name }) => name === label)))
    .sort((a, b) => Date.parse(a.updated_at) - Date.parse(b.updated_at));
}

/** A stand-in for the API, with two items to a numbered page. `intercept` may answer a request instead. */
export async function fakeGithub(issues, intercept = () => undefined) {
  const requests = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    requests.push({ url, authorization: request.headers.authorization, at: Date.now() });
    const send = (status, body, headers = {}) =>
      response
        .writeHead(status, { "content-type": "application/json", ...headers })
        .end(JSON.stringify(body));
    if (intercept(url, send, requests.length, response)) return;
    const items = listAt(url, Array.isArray(issues) ? issues : issues());
    const page = Number(url.searchParams.get("page") ?? 1);
    const next = new URL(url);
    next.searchParams.set("page", page + 1);
    send(
      200,
      items.slice(page * 2 - 2, page * 2),
      page * 2 < items.length ? { link: `<${next}>; rel="next"` } : {},
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  const env = { GITHUB_API_URL: url, GITHUB_TOKEN: TOKEN };
  return {
    url,
    requests,
    start: (root) => root.start(["pull", "acme/app"], env),
    pull: (root, ...flags) => root.runWith(env, "pull", "acme/app", ...flags),
  };
}

/** The numbers of the saved issues. */
export const saved = (root) =>
  Object.keys(root.snapshot(FOLDER))
    .flatMap((path) => /(\d+)\.json$/.exec(path)?.[1] ?? [])
    .join();
