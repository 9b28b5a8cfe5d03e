import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { start } from "../support/commands.js";
import { PROJECT } from "../support/root.js";
import { SHARED } from "./corpus.js";

const CASES = join(SHARED, "cases");

test.each(readdirSync(CASES))("the case %s gives its expected result", async (name) => {
  const { done } = start(process.execPath, [join(SHARED, "tools/cases.mjs"), CASES, name], { cwd: PROJECT });
  expect(await done).toMatchObject({ code: 0, stdout: "1 passed, 0 failed\n" });
});
