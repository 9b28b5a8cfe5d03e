import { posix } from "node:path";
import { decodeSafely, resolveLink } from "../../extract/text/links.ts";
import { WikiTargets } from "../../link/wiki-targets.ts";
import { hashOf } from "../../model/ids.ts";
import { type DecisionRecord, type Example, type LinkedNote, pick } from "../../model/knowledge.ts";
import type { Problem } from "../../model/problem.ts";
import type { Progress } from "../../model/progress.ts";
import type { Judgement } from "../../model/result.ts";
import { escapeHtml } from "../../model/text.ts";
import { refusalFor } from "../../read/failure.ts";
import { readIfPresent } from "../../store/files.ts";
import { absolutePath, type Project } from "../../store/project.ts";
import { noteBytes } from "../../store/read-source.ts";
import { githubAddress, paths } from "../addresses.ts";
import type { Index, Prose } from "../view.ts";
import type { Target } from "./decorate.ts";
import { exampleHtml } from "./example-html.ts";
import { renderAll } from "./render-all.ts";
import type { Rendered, RenderJob } from "./render-task.ts";

/** Users cannot forge these: their `<` is escaped, and the sanitiser drops their data attributes. */
const PLACEHOLDER =
  /<(a|img) data-link="(\d+)"|<div data-example="(\d+)"><\/div>|<div data-embed="(\d+)"><\/div>/g;
const MAX_EMBED_LENGTH = 200_000;
const MAX_INLINE_SVG_BYTES = 1_000_000;

export const imagePath = (path: string): string =>
  `/files/${hashOf(path, 12)}${posix.extname(path).toLowerCase()}`;

/** Renders each note once, and fills in its links and examples for each page that shows a part of it. */
export class SiteProse implements Prose {
  /** The images that some page shows or links to. */
  readonly usedImages = new Set<string>();
  /** Why each text or example that could not be rendered is missing from its pages. */
  readonly failures: Problem[] = [];
  readonly #project: Project;
  readonly #index: Index;
  readonly #images: Map<string, string>;
  readonly #examplesByPath: Map<string, Example[]>;
  readonly #pages: Map<string, string>;
  readonly #wiki: WikiTargets;
  readonly #rendered = new Map<string, Promise<Rendered>>();
  readonly #examples = new Map<string, Promise<string>>();

  constructor(project: Project, index: Index) {
    this.#project = project;
    this.#index = index;
    this.#images = new Map(index.images.map((path) => [path.normalize("NFC"), path]));
    this.#wiki = new WikiTargets([...index.noteList.map(({ path }) => path), ...index.images]);
    this.#examplesByPath = Map.groupBy(index.examples.values(), ({ path }) => path);
    this.#pages = new Map([
      ...index.recordList.map(({ path, id }) => [path, paths.record(id)] as const),
      ...[...index.examples.values()]
        .filter(({ path }) => path.startsWith("content/examples/"))
        .map(({ path, id }) => [path, paths.example(id)] as const),
      ...index.noteList.map((note) => [note.path.normalize("NFC"), paths.note(note)] as const),
    ]);
  }

  #job(path: string, source: RenderJob["source"], title: string, records: DecisionRecord[]): RenderJob {
    const passages = records.flatMap((record) => record.passages.filter((passage) => passage.path === path));
    const quotes = records.flatMap(({ outcome }) =>
      outcome?.path === path ? [{ line: outcome.line, quote: outcome.text }] : [],
    );
    const slots = (this.#examplesByPath.get(path) ?? []).map(({ line, codeLine }) => ({
      line,
      packed: codeLine === null,
    }));
    return {
      path,
      source,
      title,
      slots,
      marks: [...passages.map(({ line }) => ({ line })), ...quotes],
      passages,
    };
  }

  #noteJob({ path, title, records }: LinkedNote): RenderJob {
    return this.#job(path, noteBytes(this.#project, path), title, pick(this.#index.records, records));
  }

  #kept(rendered: Rendered): Rendered {
    if (rendered.failure) this.failures.push(rendered.failure);
    return rendered;
  }

  #render(path: string, job: () => RenderJob): Promise<Rendered> {
    const rendered =
      this.#rendered.get(path) ??
      import("./render-task.ts").then(async ({ run }) => this.#kept(await run(job())));
    this.#rendered.set(path, rendered);
    return rendered;
  }

  #renderNote(note: LinkedNote): Promise<Rendered> {
    return this.#render(note.path, () => this.#noteJob(note));
  }

  /** Renders every note ahead of the pages, on several threads. */
  async renderAll(progress: Progress): Promise<void> {
    const jobs = this.#index.noteList.map((note) => this.#noteJob(note));
    for await (const [{ path }, rendered] of renderAll(this.#project, jobs)) {
      this.#rendered.set(path, Promise.resolve(this.#kept(rendered)));
      progress("Rendering notes", this.#rendered.size, jobs.length);
    }
  }

  #imageAddress(path: string, isShown: boolean): string | undefined {
    if (!/\.svg$/i.test(path)) {
      this.usedImages.add(path);
      return this.#index.href(imagePath(path));
    }
    // Opened as a page, an SVG would run its scripts on this site. Inside an <img> it cannot.
    const svg = isShown ? readIfPresent(absolutePath(this.#project, path)) : undefined;
    return svg && svg.length <= MAX_INLINE_SVG_BYTES
      ? `data:image/svg+xml;base64,${svg.toString("base64")}`
      : undefined;
  }

  #resolve(from: string, url: string): ReturnType<typeof resolveLink> {
    const link = resolveLink(from, url);
    if (link?.name === undefined) return link;
    const path = this.#wiki.resolve(from, link.name)?.normalize("NFC");
    return path ? { ...link, path } : undefined;
  }

  /** Empty for a note that is too long to repeat, which leaves the link to it. */
  async #embed(from: string, target: Target | undefined): Promise<string> {
    const link = target && "url" in target ? this.#resolve(from, target.url) : undefined;
    const note = link && this.#index.notes.get(link.path);
    if (!note) return '<p class="quiet">This is not on the site.</p>';
    if ((await this.#renderNote(note)).failure) return "";
    const embedded = link.anchor ?? "";
    const job = (): RenderJob => ({ ...this.#noteJob(note), marks: [], passages: [], embedded });
    const rendered = await this.#render(`${note.path}#${embedded}`, job);
    return rendered.html.length > MAX_EMBED_LENGTH ? "" : this.#fill(note.path, rendered.html, rendered);
  }

  /** Undefined if the site has no such thing: nothing is published just because a note points at it. */
  async #address(from: string, target: Target, isImage: boolean): Promise<string | undefined> {
    const { notes, issues, href } = this.#index;
    if ("ref" in target) {
      const ref =
        notes
          .get(from)
          ?.refs.find(
            (known) => known === target.ref || (target.ref.startsWith("#") && known.endsWith(target.ref)),
          ) ?? target.ref;
      return issues.has(ref) ? href(paths.issue(ref)) : githubAddress(ref);
    }
    const link = target.url.startsWith("#")
      ? { path: from, anchor: decodeSafely(target.url.slice(1)) }
      : this.#resolve(from, target.url);
    const image = link && this.#images.get(link.path);
    if (image || isImage) return image && this.#imageAddress(image, isImage);
    const path = [link?.path ?? "", `${link?.path}.md`, posix.join(link?.path ?? "", "README.md")].find(
      (candidate) => this.#pages.has(candidate),
    );
    if (!path) return undefined;
    const note = notes.get(path);
    const ids = note && link?.anchor ? (await this.#renderNote(note)).ids : [];
    const id = [link?.anchor, link?.anchor?.toLowerCase(), `user-content-${link?.anchor}`].find(
      (candidate) => candidate && ids.includes(candidate),
    );
    return href(this.#pages.get(path) ?? "") + (id ? `#${encodeURIComponent(id)}` : "");
  }

  async #fill(path: string, html: string, { targets }: Rendered): Promise<string> {
    const filled = await Promise.all(
      [...html.matchAll(PLACEHOLDER)].map(async ([, tag, link, line, embed]) => {
        if (embed) return this.#embed(path, targets[Number(embed)]);
        const example = tag
          ? undefined
          : this.#examplesByPath.get(path)?.find((found) => found.line === Number(line));
        if (!tag) return example ? this.example(example) : "";
        const address = await this.#address(path, targets[Number(link)] as Target, tag === "img");
        return address
          ? `<${tag} ${tag === "a" ? "href" : "src"}="${escapeHtml(address)}"`
          : `<${tag} class="missing"`;
      }),
    );
    let next = 0;
    return html.replace(PLACEHOLDER, () => filled[next++] ?? "");
  }

  async note(note: LinkedNote): Promise<string> {
    const rendered = await this.#renderNote(note);
    return this.#fill(note.path, rendered.html, rendered);
  }

  async discussion({ passages: [passage] }: DecisionRecord): Promise<string> {
    const note = passage && this.#index.notes.get(passage.path);
    const rendered = note && (await this.#renderNote(note));
    return rendered ? this.#fill(note.path, rendered.discussions[passage.line] ?? "", rendered) : "";
  }

  async body({ path, body, title }: DecisionRecord): Promise<string> {
    const rendered = body && (await this.#render(path, () => this.#job(path, body, title, [])));
    return rendered && this.#fill(path, rendered.html, rendered);
  }

  example(example: Example): Promise<string> {
    const html =
      this.#examples.get(example.id) ??
      exampleHtml(example, this.#index.judgements.get(example.id) as Judgement).catch((error: unknown) => {
        this.failures.push({ ...refusalFor(error).toProblem(example.path), line: example.line });
        return `<pre tabindex="0"><code>${escapeHtml(example.code)}</code></pre>`;
      });
    this.#examples.set(example.id, html);
    return html;
  }
}
