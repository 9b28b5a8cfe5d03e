import { extractNote } from "../../src/extract/note.ts";
import { configSchema } from "../../src/model/config.ts";

export function readNote(content, path = "note.md", config = {}) {
  return extractNote({
    path: `content/notes/${path}`,
    bytes: Buffer.from(content),
    config: configSchema.parse(config),
  });
}

/** A made-up meeting with two topics, the second with a quoted example. */
export const MEETING = `# Design meeting, 2024-03-05

## Retry budget

#101

Clients retry without limit, which turns a short outage into a long one. A shared budget would cap the
total number of attempts across every request.

**Conclusion:** Accepted. Each client gets a budget of ten retries.

Action items:

- Ada to write the migration guide
- Measure the effect on latency

## Typed headers

#102

Header names could be checked against a closed list, though proxies add their own.

\`\`\`ts
const header: "accept" | "etag" = "x-proxy";
\`\`\`

**Conclusion:** No decision today.
`;

export const RETRY = "content/decisions/2024-03-05-retry-budget.md";
export const HEADERS = "content/decisions/2024-03-05-typed-headers.md";
