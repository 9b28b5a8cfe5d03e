import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import lzString from "lz-string";
import { HARD_DEADLINE_MS, STOPPED } from "../../../check/sandbox/limits.ts";
import type { Language } from "../../../model/note.ts";
import type { Run } from "../../../model/result.ts";
import { counted } from "../../../model/text.ts";
import { button, copyFrom, h } from "../dom.ts";
import { languageSupport } from "./language-support.ts";
import type { CompileResponse, Source } from "./messages.ts";
import { createWorkerClient, Overdue } from "./worker-client.ts";

const MAX_PACKED_LENGTH = 20_000;

const runInSandbox = createWorkerClient<Source, Run>("run-worker", HARD_DEADLINE_MS);

function describe({ output, values, thrown, stopped }: Run): string {
  const lines = [
    ...output,
    ...values.map(({ line, text }) => `Line ${line} => ${text}`),
    thrown && `Line ${thrown.line} threw ${thrown.message}`,
    stopped && `Stopped, because ${stopped}.`,
  ];
  return lines.filter((line) => line !== undefined).join("\n") || "It ran, and printed nothing.";
}

function findings({ errors, types }: CompileResponse): HTMLElement[] {
  return [
    ...errors.map(({ line, code, message }) =>
      h("span", { class: "said error" }, h("b", {}, `Line ${line}, TS${code}`), ` ${message}`),
    ),
    ...types.map(({ line, text }) =>
      h("span", { class: "said type" }, h("b", {}, `Line ${line - 1}`), ` ${text}`),
    ),
  ];
}

/** Replaces an example's code with an editor. Shared code is shown, and runs only when the reader says so. */
export function openEditor(figure: HTMLElement, packed: string | undefined, onClose: () => void): void {
  const language = figure.dataset.language as Language;
  const shared =
    packed && packed.length <= MAX_PACKED_LENGTH ? lzString.decompressFromEncodedURIComponent(packed) : "";
  const status = h("span", { class: "detail", role: "status" }, "Loading TypeScript…");
  const said = h("div", { class: "findings" });
  const output = h("pre", { tabindex: "0", "aria-live": "polite" });
  const panel = h("div", { class: "panel", hidden: "" }, h("span", { class: "label" }, "Output"), output);

  function onChecked(response: CompileResponse | undefined): void {
    said.replaceChildren(...(response ? findings(response) : []));
    const errors = response?.errors.length ? counted(response.errors.length, "error") : "no errors";
    status.textContent = response
      ? `${shared ? "Shared edit · " : ""}TypeScript ${response.version} in your browser: ${errors}`
      : "TypeScript gave no answer for this code.";
  }

  async function run(): Promise<void> {
    panel.hidden = false;
    output.textContent = "Running…";
    output.textContent = await runInSandbox({ code: view.state.doc.toString(), language }).then(
      describe,
      (error: unknown) =>
        error instanceof Overdue
          ? `Stopped, because ${STOPPED.time}.`
          : `It could not be run: ${String(error)}`,
    );
  }

  function share(self: HTMLButtonElement): Promise<void> {
    history.replaceState(
      null,
      "",
      `#${encodeURIComponent(figure.id)}~${lzString.compressToEncodedURIComponent(view.state.doc.toString())}`,
    );
    return copyFrom(self, location.href);
  }

  function close(): void {
    view.destroy();
    editor.remove();
    onClose();
  }

  const runKey = keymap.of([{ key: "Mod-Enter", run: () => Boolean(run()) }]);
  const label = EditorView.contentAttributes.of({ "aria-label": "Example code", tabindex: "0" });
  const view = new EditorView({
    doc: shared || figure.dataset.code,
    extensions: [runKey, lineNumbers(), label, languageSupport(language, onChecked)],
  });
  const tools = h(
    "span",
    { class: "tools" },
    button("Run", run),
    button("Share", share),
    button("Close", close),
  );
  const editor = h(
    "div",
    { class: "editor" },
    view.dom,
    said,
    panel,
    h("div", { class: "bar" }, status, tools),
  );
  figure.querySelector(".editor")?.remove();
  figure.prepend(editor);
  view.focus();
}
