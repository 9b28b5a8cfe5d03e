import { once } from "node:events";
import { createServer } from "node:http";
import { afterEach, expect, test } from "vitest";
import { createRoot } from "../support/root.js";

const TOKEN = "made-up-token-for-tests";
const FOLDER = "content/notes/github/acme/app";
const servers = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

const issue = (number, fields = {}) => ({
  number,
  title: `Wish number ${number}`,
  html_url: `https://github.com/acme/app/issues/${number}`,
  state: "open",
  user: null,
  body: null,
  labels: [],
  comments: 0,
  created_at: "2024-01-01T00:00:00Z",
  updated_at: `2024-02-0${number}T00:00:00Z`,
  ...fields,
});

/** A stand-in for the API, with two items to a page. `intercept` may answer a request instead. */
async function fakeGithub(issues, intercept = () => undefined) {
  const requests = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    requests.push({ url, authorization: request.headers.authorization, at: Date.now() });
    const send = (status, body, headers = {}) =>
      response
        .writeHead(status, { "content-type": "application/json", ...headers })
        .end(JSON.stringify(body));
    if (intercept(url, send, requests.length)) return;
    const [since, labels, page = 1] = ["since", "labels", "page"].map(
      (name) => url.searchParams.get(name) ?? undefined,
    );
    const listed = issues
      .filter(
        (one) =>
          one.updated_at >= (since ?? "") && (!labels || one.labels.some(({ name }) => name === labels)),
      )
      .sort((a, b) => (a.updated_at < b.updated_at ? -1 : 1));
    const [, number] = /issues\/(\d+)\/comments$/.exec(url.pathname) ?? [];
    const comments = Array.from(
      { length: issues.find((one) => one.number === Number(number))?.comments },
      (_, index) => ({ user: { login: "bo" }, body: `Comment ${index}` }),
    );
    const items = url.pathname.endsWith("/issues") ? listed : comments;
    url.searchParams.set("page", Number(page) + 1);
    send(
      200,
      items.slice(page * 2 - 2, page * 2),
      page * 2 < items.length ? { link: `<${url}>; rel="next"` } : {},
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  servers.push(server);
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    url,
    requests,
    pull: (root, ...flags) =>
      root.start(["pull", "acme/app", ...flags], { GITHUB_API_URL: url, GITHUB_TOKEN: TOKEN }).done,
  };
}

const saved = (root) =>
  Object.keys(root.snapshot(FOLDER))
    .flatMap((path) => /(\d+)\.json$/.exec(path)?.[1] ?? [])
    .join();

test("issues, pull requests and comments become records, and the token goes nowhere else", async () => {
  const github = await fakeGithub([
    issue(1, { comments: 3 }),
    issue(2, { state: "closed", state_reason: "not_planned" }),
    issue(3, { state: "closed", pull_request: { merged_at: "2024-02-03T00:00:00Z" } }),
    issue(4, { state: "closed", pull_request: { merged_at: null } }),
  ]);
  const root = createRoot();
  const result = await github.pull(root);
  expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining("4 notes saved") });
  await root.ingest();
  expect((await root.records()).map(({ status, refs }) => `${refs[0]} ${status}`)).toEqual([
    "acme/app#1 open",
    "acme/app#2 rejected",
    "acme/app#3 accepted",
    "acme/app#4 rejected",
  ]);
  expect(JSON.parse(root.read(`${FOLDER}/1.json`)).comments).toHaveLength(3);
  expect(github.requests.every(({ authorization }) => authorization === `token ${TOKEN}`)).toBe(true);
  expect(JSON.stringify([result, root.snapshot(".")])).not.toContain(TOKEN);
});

test("a second pull fetches only what changed", async () => {
  const issues = [issue(1, { comments: 1 }), issue(2, { comments: 1 }), issue(3, { comments: 1 })];
  const github = await fakeGithub(issues);
  const root = createRoot();
  await github.pull(root);
  Object.assign(issues[0], { title: "Renamed", updated_at: "2024-03-01T00:00:00Z" });
  github.requests.length = 0;
  expect((await github.pull(root)).stdout).toContain("1 note saved");
  expect(github.requests.map(({ url }) => [url.pathname, url.searchParams.get("since")])).toEqual([
    ["/repos/acme/app/issues", "2024-02-03T00:00:00Z"],
    ["/repos/acme/app/issues/1/comments", null],
  ]);
});

test("--label and --since narrow a pull, and do not hide the rest from a later one", async () => {
  const github = await fakeGithub([issue(1), issue(2, { labels: [{ name: "Design Notes" }] }), issue(3)]);
  const root = createRoot();
  await github.pull(root, "--label", "Design Notes");
  expect(saved(root)).toBe("2");
  await github.pull(root, "--since", "2024-02-03");
  expect(saved(root)).toBe("2,3");
  await github.pull(root);
  expect(saved(root)).toBe("1,2,3");
});

test("an interrupted pull keeps what it has, and resumes", async () => {
  let isDown = true;
  const github = await fakeGithub(
    [issue(1), issue(2), issue(3, { comments: 1 })],
    (url, send) =>
      isDown && url.pathname.endsWith("comments") && send(401, { message: `Bad credentials ${TOKEN}` }),
  );
  const root = createRoot();
  const { code, stderr } = await github.pull(root);
  expect([code, saved(root)]).toEqual([2, "1,2"]);
  expect(stderr).toMatch(/Bad credentials \[token\].*GITHUB_TOKEN/);
  isDown = false;
  await github.pull(root);
  expect(saved(root)).toBe("1,2,3");
});

test("an issue that is updated during a pull makes it miss no other", async () => {
  const issues = [1, 2, 3, 4].map((number) => issue(number));
  const github = await fakeGithub(
    issues,
    (_, __, count) => void (count === 2 && (issues[0].updated_at = "2024-03-01T00:00:00Z")),
  );
  const root = createRoot();
  await github.pull(root);
  expect(saved(root)).toBe("1,2,3,4");
});

test.each([
  [
    "primary",
    403,
    "API rate limit exceeded",
    () => ({ "x-ratelimit-remaining": "0", "x-ratelimit-reset": String(Math.ceil(Date.now() / 1000) + 1) }),
  ],
  ["secondary", 429, "You have exceeded a secondary rate limit", () => ({ "retry-after": "1" })],
])("the %s rate limit is waited out", async (_, status, message, headers) => {
  const github = await fakeGithub(
    [issue(1)],
    (__, send, count) => count === 1 && send(status, { message }, headers()),
  );
  const root = createRoot();
  expect(await github.pull(root)).toMatchObject({ code: 0, stderr: expect.stringContaining("Waiting") });
  expect(github.requests[1].at - github.requests[0].at).toBeGreaterThanOrEqual(990);
  expect(saved(root)).toBe("1");
});

test("a renamed repository's redirect is followed", async () => {
  const github = await fakeGithub(
    [issue(1)],
    (url, send) =>
      url.pathname.startsWith("/repos/") &&
      send(301, {}, { location: `/repositories/9/issues${url.search}` }),
  );
  const root = createRoot();
  await github.pull(root);
  expect(saved(root)).toBe("1");
});

test.each([
  ["redirect", 302, (url) => ({ location: `${url}/issues` })],
  ["paging link", 200, (url) => ({ link: `<${url}/issues>; rel="next"` })],
])("a %s to another host is not followed", async (_, status, headers) => {
  const other = await fakeGithub([]);
  const github = await fakeGithub([], (__, send) => send(status, [], headers(other.url)));
  expect(await github.pull(createRoot())).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("another host"),
  });
  expect(other.requests).toEqual([]);
});

test("an unknown repository gets advice", async () => {
  const github = await fakeGithub([], (_, send) => send(404, { message: "Not Found" }));
  expect(await github.pull(createRoot())).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Check the repository's name"),
  });
});
