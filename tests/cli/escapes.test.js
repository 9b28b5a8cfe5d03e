import { expect, test } from "vitest";
import { createRoot, fence } from "../support/root.js";

const ESCAPES = "\x1b]0;title\x07\x1b[2J\x9b2J\x7f\u202e ##[error]";
const CONTROL = /(?![\n\t]|\r\n)[\p{Cc}\u202e]|##\[/u;

test("no output carries a note's control characters", async () => {
  const root = createRoot({
    "content/notes/a\x9b.md": `# Meeting 2025-03-04\n\n## Retry ${ESCAPES}\n\n${"Talk. ".repeat(100)}\n\n${fence(
      `console.log("${ESCAPES}");\nconst a: 1 = "${ESCAPES}";\n"b"; // => "${ESCAPES}"`,
      "ts run",
    )}\nDecision: approved ${ESCAPES}.\n`,
  });
  const commands = [
    ["ingest"],
    ["list", "--csv"],
    ["list", "--json"],
    ["check"],
    ["check", "--format", "json"],
    ["check", "--format", "github"],
    ["search", "retry", "--json"],
  ];
  const outputs = {};
  for (const command of commands) {
    const { stdout, stderr } = await root.runWith({ GITHUB_STEP_SUMMARY: root.at("summary.md") }, ...command);
    outputs[command.join(" ")] = stdout;
    expect(stdout, command.join(" ")).toMatch(/retry|example\/wrong-value/i);
    expect(stdout + stderr, command.join(" ")).not.toMatch(CONTROL);
  }
  expect(root.read("summary.md")).not.toMatch(CONTROL);
  expect(JSON.parse(outputs["list --json"])).toEqual(await root.records());
});
