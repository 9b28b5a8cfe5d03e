import { expect, test } from "vitest";
import { readNote } from "../support/notes.js";

test.each(["Date: 2024-03-05\n\n", ""])(
  "prose with one conclusion is one topic, named by its heading: %j",
  async (date) => {
    const { topics } = await readNote(`# Cap the retries

${date}#101

Clients retry without limit, which turns a short outage into a long one.

The review asked for a test of slow servers, and for a run against staging.

**Conclusion:** Accepted. Each client gets a budget of ten retries.

Shipped in: 5.5

_A summary of the discussion._
`);
    expect(topics).toMatchObject([{ title: "Cap the retries", status: "accepted", shippedIn: "5.5" }]);
  },
);

test("a passing remark does not make a meeting with a longer agenda one topic", async () => {
  const { topics } = await readNote(`# Garden group meeting 2024-03-05

## Agenda

* Announcements
* Tools
* Paths

## Last Week's Minutes

* Ada to update the text and we'll go for approval vote
`);
  expect(topics.map(({ title }) => title)).not.toContain("Garden group meeting 2024-03-05");
});
