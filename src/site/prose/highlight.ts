import type { HighlighterCore } from "shiki/core";

/** A piece of a line of code. `kind` becomes a class, which is far smaller than inline colours for two themes. */
export interface Token {
  text: string;
  kind?: string;
}

/** Grammars take quadratic time on some input, and users' code is not to be trusted. */
const MAX_CODE_LENGTH = 30_000;
const MAX_LINE_LENGTH = 500;

let highlighter: Promise<HighlighterCore> | undefined;

async function createHighlighter(): Promise<HighlighterCore> {
  const [{ createCssVariablesTheme, createHighlighterCore }, { createOnigurumaEngine }] = await Promise.all([
    import("shiki/core"),
    import("shiki/engine/oniguruma"),
  ]);
  return createHighlighterCore({
    themes: [createCssVariablesTheme({ name: "classes", variablePrefix: "--" })],
    langs: [],
    engine: createOnigurumaEngine(import("shiki/wasm")),
  });
}

export async function highlight(code: string, language: string | undefined): Promise<Token[][]> {
  const plain = code.split("\n").map((text) => [{ text }]);
  if (!language || code.length > MAX_CODE_LENGTH) return plain;
  const { bundledLanguages } = await import("shiki/langs");
  const lang = language.toLowerCase().replace(/[={].*/, "");
  if (!Object.hasOwn(bundledLanguages, lang)) return plain;
  const shiki = await (highlighter ??= createHighlighter());
  if (!shiki.getLoadedLanguages().includes(lang))
    await shiki.loadLanguage(bundledLanguages[lang as keyof typeof bundledLanguages]);
  // A time limit would make the output depend on the machine.
  const lines = shiki.codeToTokensBase(code, {
    lang,
    theme: "classes",
    tokenizeMaxLineLength: MAX_LINE_LENGTH,
    tokenizeTimeLimit: 0,
  });
  return lines.map((line) =>
    line.map(({ content, color }) => ({
      text: content,
      kind: /--token-(keyword|string|comment|constant|function|inserted|deleted)/.exec(color ?? "")?.[1],
    })),
  );
}
