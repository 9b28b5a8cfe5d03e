import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BlockTracker } from "../../src/read/block-tracker.ts";
import { convert } from "../../src/read/convert.ts";
import { parseMarkdown } from "../../src/read/parse.ts";
import { readNote } from "../support/notes.js";
import { walkOver } from "../../src/read/walk.ts";
import { createRoot, fence } from "../support/root.js";
import { buildSite } from "../support/site.js";
import { zip } from "../support/zip.js";

const HEAD = "# Meeting 2025-03-04\n\n## Retry limit\n\n";
const visible = async (content, name = "a.md") => (await convert(name, Buffer.from(content))).markdown;
const statusOf = async (content, name) => (await readNote(content, name)).topics[0].status;

describe("in Markdown", () => {
  test.each([
    ["Talk. %%SECRET%% More."],
    ["%%\nDecision: rejected, SECRET.\n\n## SECRET\n%%"],
    ["Talk. %% SECRET\n\nSECRET %% More."],
    ["Up 5%%SECRET%%."],
    ["- Talk\n    - deeper %%SECRET%%\n\n      %%SECRET%%"],
    ["> [!note]\n> %%\n> SECRET\n> %%\n> Talk."],
    ["| a | b |\n| - | - |\n| %%SECRET%% | c |"],
    [`%%\n${fence("const SECRET: string = 1;", "ts twoslash")}%%`],
    [`%%\n${fence("%% SECRET\nSECRET --> B", "mermaid")}SECRET\n%%`],
    ["%%\n```\nSECRET\n%%\n\n%%SECRET%%"],
    ["%% ` SECRET %% and `code` %%SECRET%%"],
    ["A lone ` mark.\n\nTalk %%SECRET%% and `code`."],
    ["A stray %% mark.\n\n%%\nSECRET\n%%"],
    ["Talk <!-- SECRET --> more."],
    [`<!--\n${"SECRET ".repeat(500)}\n\n    SECRET\n-->`],
    ["Talk <!-- SECRET\n\nDecision: rejected, SECRET. -->"],
    ["<div hidden>\n\n<div>SECRET</div>\n\nDecision: rejected, SECRET.\n\n</div>"],
    ['Talk <span style="color: red; DISPLAY : none">SECRET</span>.'],
    ["<p style='visibility:hidden'>SECRET"],
    ["<template>\n\nSECRET\n\n</template>"],
    ["[//]: # (SECRET\nSECRET)\n[comment]: <> (SECRET)"],
    ["{% comment %}\nSECRET\n{% endcomment %}"],
    ["{/* SECRET */}"],
    ["{ /* SECRET\n\nDecision: rejected. */ }", "a.mdx"],
    ["<Tabs>\n\n    {/* SECRET */}\n\n</Tabs>", "a.mdx"],
    ["{\n  // SECRET\n}", "a.mdx"],
    ['<div style={{ display: "none" }}>SECRET</div>', "a.mdx"],
  ])("%j is hidden, and the lines keep their numbers", async (text, name = "a.md") => {
    const source = `${HEAD}${text}\n\nDecision: approved.`;
    expect(await visible(source, name)).not.toContain("SECRET");
    expect(await readNote(source.replaceAll("\n", "\r\n"), name)).toMatchObject({
      topics: [{ status: "accepted", outcome: { line: source.split("\n").length } }],
      snippets: [],
      problems: [],
    });
  });

  test.each([
    fence("%% a comment\nA --> B\n%% another", "mermaid"),
    "- Steps\n\n  ```mermaid\n  %%{init: {}}%%\n  ```",
    "> ~~~html\n> <!-- a --> <p hidden>b</p>\n> ~~~",
    "    %%a%% <!-- b -->",
    "Write `%%a%%`, ``<!-- ` -->`` or `{/* c */}`.",
    '<pre class="mermaid">\n%% a\n%% b\n</pre>',
    "Escaped: \\%%a\\%% and \\<!-- b -->.",
    "From 50%% to 80%%.",
    "- The %% operator\n- Ranges\n\n## The %% operator",
    `Use %% for a percent sign, and <!-- to open.\n\n${fence("%% a\nA --> B", "mermaid")}`,
    'A <span title="not hidden" class="hidden-xs">tag</span>, a <template> and a [comment].\n\n[comment]: /a',
  ])("%j hides nothing", async (text) => {
    expect(await visible(HEAD + text)).toBe(HEAD + text);
  });

  test.each(["%%", "<!--", "<div hidden>"])("an unclosed %s hides the rest, and says so", async (opener) => {
    const note = await readNote(`${HEAD}Talk.\n\n${opener}\n\nDecision: approved.\n`);
    expect(note).toMatchObject({
      topics: [{ status: "open" }],
      problems: [{ severity: "warning", line: 7 }],
    });
  });

  test("a comment leaves the blocks around it as they were", async () => {
    const tree = parseMarkdown(
      await visible("Text\n- %%a%%\n- b\n\n<!-- c -->\n\n    code\n\n%%d%%    text"),
    );
    expect(tree.children.map(({ type }) => type)).toEqual(["paragraph", "list", "html", "code", "paragraph"]);
  });

  test("a file that is read as a log has comments too", async () => {
    const { format, markdown } = await convert(
      "a.md",
      Buffer.from("abc1234 Fix it %%SECRET%%\nabc1235 Undo it"),
    );
    expect([format, markdown.includes("SECRET")]).toEqual(["commit-log", false]);
  });

  test("code is told from text as the parser tells it", () => {
    const start = fc.constantFrom("", "", "", "  ", "    ", "\t", "> ", "- ", "1. ", "  - ", "> - ");
    const line = fc
      .tuple(start, fc.constantFrom("x", "x", "```", "~~~", "````", "# x"))
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(fc.array(fc.oneof(line, line, fc.constant("")), { maxLength: 8 }), (lines) => {
        const numbered = lines.map((text, index) => text.replace("x", `x${index}`));
        const code = [];
        walkOver(
          parseMarkdown(numbered.join("\n")),
          "code",
          ({ value }) => void code.push(...(value.match(/x\d/g) ?? [])),
        );
        const tracker = new BlockTracker();
        expect(numbered.flatMap((text) => (tracker.read(text).codeBlock && text.match(/x\d/)) || [])).toEqual(
          code,
        );
      }),
      { seed: 7, numRuns: 1500 },
    );
  });

  test.each(["%% ", "a <!-- ", "a {/* ", "<b hidden>\n\n", "a `` ` ", "[//]: # (\n", "<style>\n", "%%a%%"])(
    "a long run of %j does not run away",
    async (piece) => {
      const source = `${piece.repeat(30_000)}\n%%`;
      expect((await visible(source)).split("\n")).toHaveLength(source.split("\n").length);
    },
  );
});

const page = (body, css = "") =>
  `<html><head><style>${css}</style></head><body><h1>Meeting 2025-03-04</h1><h2>Retry limit</h2>${body}</body></html>`;

describe("in HTML", () => {
  test.each([
    ["<!-- SECRET -->"],
    ['<p style="display:none">SECRET</p>'],
    ["<article hidden><p>SECRET</p></article>"],
    ["<pre>a<span hidden>SECRET</span></pre>"],
    ["<template><p>SECRET</p></template>"],
    ['<input type="hidden" value="SECRET">'],
    ['<p class="a c1">SECRET</p><p id="b">SECRET</p>', "p.c1, #b { display: none }"],
    ['<div style="mso-element:comment-list">SECRET</div>'],
  ])("%s is hidden", async (body, css) => {
    const markdown = await visible(page(`${body}<p>Talk.</p>`, css), "a.html");
    expect([markdown.includes("SECRET"), markdown.includes("Talk.")]).toEqual([false, true]);
  });

  test.each([".a { display: none } .a.open { display: block }", "@media print { .a { display: none } }"])(
    "%s hides nothing for good",
    async (css) => expect(await visible(page('<p class="a">Talk.</p>', css), "a.html")).toContain("Talk."),
  );
});

const run = (text, properties = "") =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
const paragraph = (runs, style) =>
  `<w:p>${style ? `<w:pPr><w:pStyle w:val="${style}"/></w:pPr>` : ""}${runs}</w:p>`;
const part = (name, xml) =>
  `<?xml version="1.0"?>\n<w:${name} xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">${xml}</w:${name}>`;
const style = (id, type, xml) =>
  `<w:style w:type="${type}" w:styleId="${id}"><w:name w:val="${id}"/>${xml}</w:style>`;
const word = (body) =>
  zip({
    "word/document.xml": part(
      "document",
      `<w:body>${paragraph(run("Meeting 2025-03-04"), "Heading1")}${paragraph(run("Retry limit"), "Heading2")}${body}</w:body>`,
    ),
    "word/styles.xml": part(
      "styles",
      style("Aside", "character", "<w:rPr><w:vanish/></w:rPr>") +
        style("Private", "paragraph", "<w:rPr><w:vanish/></w:rPr>") +
        style("Derived", "paragraph", '<w:basedOn w:val="Private"/>') +
        style("Loop", "paragraph", '<w:basedOn w:val="Loop"/>') +
        style("Gone", "character", "<w:rPr><w:dstrike/></w:rPr>"),
    ),
    "word/comments.xml": part("comments", `<w:comment w:id="1">${paragraph(run("SECRET"))}</w:comment>`),
    "word/footnotes.xml": part(
      "footnotes",
      `<w:footnote w:id="1">${paragraph(run("SECRET"))}</w:footnote><w:footnote w:id="2">${paragraph(run("Aside.") + run("SECRET", "<w:vanish/>"))}</w:footnote>`,
    ),
  });

describe("in Word", () => {
  test.each([
    ["a hidden run", paragraph(run("SECRET", "<w:vanish/>"))],
    ["a character style", paragraph(run("SECRET", '<w:rStyle w:val="Aside"/>'))],
    ["an inherited paragraph style", paragraph(run("SECRET"), "Derived")],
    ["a tracked deletion", paragraph("<w:del><w:r><w:delText>SECRET</w:delText></w:r></w:del>")],
    ["a tracked move", paragraph(`<w:moveFrom>${run("SECRET")}</w:moveFrom>`)],
    ["a comment", paragraph('<w:r><w:commentReference w:id="1"/></w:r>')],
    ["a hidden footnote", paragraph('<w:r><w:rPr><w:vanish/></w:rPr><w:footnoteReference w:id="1"/></w:r>')],
    ["hidden text in a footnote", paragraph('<w:r><w:footnoteReference w:id="2"/></w:r>')],
    [
      "a hidden row",
      `<w:tbl><w:tr><w:trPr><w:hidden/></w:trPr><w:tc>${paragraph(run("SECRET"))}</w:tc></w:tr></w:tbl>`,
    ],
  ])("%s is left out", async (_, body) => {
    const markdown = await visible(word(body + paragraph(run("Talk &amp; more."))), "a.docx");
    expect([markdown.includes("SECRET"), markdown.includes("Talk & more.")]).toEqual([false, true]);
  });

  test.each([
    paragraph(run("Talk.", '<w:vanish w:val="0"/>'), "Private"),
    paragraph(run("Talk.", "<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>")),
    paragraph(`<w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>${run("Talk.")}`),
    paragraph(run("Talk."), "Loop"),
  ])("%s is shown", async (body) => expect(await visible(word(body), "a.docx")).toContain("Talk."));
});

describe("struck text decides nothing", () => {
  const struckInWord = (properties) =>
    word(paragraph(run("Conclusion: ") + run("Accepted. ", properties) + run("Rejected.")));

  test.each([
    ...[
      "~~Accepted.~~",
      "~Accepted.~",
      "<del>Accepted.</del>",
      "<s>**Accepted.**</s>",
      "<strike>Accepted.</strike>",
    ],
    '<span style="text-decoration: line-through">Accepted.</span>',
    "Accepted.".replace(/./g, "$&\u0336"),
  ])("%s in Markdown", async (struck) => {
    expect(await statusOf(`${HEAD}Conclusion: ${struck} Rejected.`)).toBe("rejected");
  });

  test("whole blocks, but not what follows a tag that is only mentioned", async () => {
    expect(await statusOf(`${HEAD}Talk.\n\n<del>\n\nConclusion: Accepted.\n\n</del>`)).toBe("open");
    expect(await statusOf(`${HEAD}Press <del> for ~5 ms or ~9 ms.\n\nConclusion: Accepted.`)).toBe(
      "accepted",
    );
  });

  test.each([
    "<p>Conclusion: <s>Accepted. </s>Rejected.</p>",
    '<p>Conclusion: <span style="text-decoration: underline line-through double">Accepted.</span> Rejected.</p>',
    '<p>Conclusion: <span class="c2">Accepted.</span> Rejected.</p>',
    '<p>Conclusion: Rejected.</p><ul class="c2"><li>Conclusion: Accepted.</li></ul>',
  ])("%s in HTML", async (body) => {
    expect(await statusOf(page(body, ".c2{text-decoration:line-through}"), "a.html")).toBe("rejected");
  });

  test.each(["<w:strike/>", "<w:dstrike/>", '<w:strike w:val="0"/><w:dstrike/>', '<w:rStyle w:val="Gone"/>'])(
    "%s in Word",
    async (properties) => expect(await statusOf(struckInWord(properties), "a.docx")).toBe("rejected"),
  );
});

const pull = (comments) => ({
  number: 7,
  title: "Raise the limit",
  state: "open",
  created_at: "2025-03-04T10:00:00Z",
  updated_at: "2025-03-05T10:00:00Z",
  pull_request: {},
  body: "Up to 100%% or %%more%%. <!-- SECRET -->",
  comments,
});
const PENDING = [
  { user: { login: "SECRET" }, body: "Decision: rejected, SECRET.", state: "PENDING" },
  { user: { login: "SECRET" }, body: "Decision: rejected, SECRET." },
];

test("a saved review that is pending is left out, and GitHub's text has no %% comments", async () => {
  const markdown = await visible(
    JSON.stringify(pull([...PENDING, { body: "Sent.", created_at: "2025-03-05T09:00:00Z" }])),
    "7.json",
  );
  expect(markdown).not.toContain("SECRET");
  expect(markdown).toMatch(/%%more%%[^]*Sent\./);
});

test("hidden text reaches no record, baseline, page, search or JSON", async () => {
  const root = createRoot({
    "content/notes/a.md": `${HEAD}Pumpkin %%SECRET%%.\n\n<div hidden>\n\n${fence("const SECRET = 1;")}\n</div>\n\nDecision: approved <!-- SECRET -->.`,
    "content/notes/b.docx": word(paragraph(run("Decision: approved.") + run(" SECRET", "<w:vanish/>"))),
    "content/notes/7.json": pull(PENDING),
    "content/decisions/own.md": `---\nschema: 1\ntitle: Our own\nstatus: open\n---\nText. %%SECRET%%\n\n%%\n${fence("const SECRET = 2;")}%%\n`,
  });
  await root.ingest();
  await buildSite(root);
  const written = Object.entries({ ...root.snapshot("content"), ...root.snapshot("dist") });
  const leaks = written.filter(
    ([path, text]) => !/notes\/[^/]+\.\w+$|own\.md|assets/.test(path) && text.includes("SECRET"),
  );
  expect(leaks.map(([path]) => path)).toEqual([]);
  expect((await root.check()).examples).toEqual([]);
  const hits = async (query) => JSON.parse((await root.run("search", query, "--json")).stdout);
  expect([(await hits("secret")).length, (await hits("pumpkin")).length]).toEqual([0, 1]);
});
