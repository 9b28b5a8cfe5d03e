import { javascript } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, linter } from "@codemirror/lint";
import { type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { minimalSetup } from "codemirror";
import type { Language } from "../../../model/note.ts";
import { h } from "../dom.ts";
import type { CompileRequest, CompileResponse } from "./messages.ts";
import { createWorkerClient } from "./worker-client.ts";

const compile = createWorkerClient<CompileRequest, CompileResponse>("compile-worker", 10_000);

/** The classes that highlighted code has on the page. */
const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.operator], class: "keyword" },
  { tag: [tags.string, tags.regexp], class: "string" },
  { tag: tags.comment, class: "comment" },
  { tag: [tags.number, tags.bool, tags.null, tags.typeName], class: "constant" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: "function" },
]);

/** Highlighting, live errors and hover types. `onChecked` gets undefined if the compiler gave no answer. */
export function languageSupport(
  language: Language,
  onChecked: (response: CompileResponse | undefined) => void,
): (typeof minimalSetup)[] {
  async function lint({ state: { doc } }: EditorView): Promise<Diagnostic[]> {
    const response = await compile({ code: doc.toString(), language }).catch(() => undefined);
    onChecked(response);
    return (response?.errors ?? []).map(({ line, column, length, code, message }) => {
      const from = Math.min(doc.length, doc.line(Math.min(line, doc.lines)).from + column);
      return {
        from,
        to: Math.min(doc.length, from + length),
        severity: "error",
        message: `TS${code} ${message}`,
      };
    });
  }

  async function hover({ state }: EditorView, position: number): Promise<Tooltip | null> {
    const word = state.wordAt(position);
    if (!word) return null;
    const line = state.doc.lineAt(word.from);
    const response = await compile({
      code: state.doc.toString(),
      language,
      at: { line: line.number, column: word.from - line.from },
    }).catch(() => undefined);
    const type = response?.types[0]?.text;
    return type
      ? {
          pos: word.from,
          end: word.to,
          above: true,
          create: () => ({
            dom: h("div", { class: "hover" }, `${state.sliceDoc(word.from, word.to)}: ${type}`),
          }),
        }
      : null;
  }

  return [
    minimalSetup,
    javascript({ typescript: language.startsWith("ts"), jsx: language.endsWith("x") }),
    syntaxHighlighting(COLOURS),
    linter(lint, { delay: 300 }),
    hoverTooltip(hover),
  ];
}
