import type { Language } from "../../../model/note.ts";
import type { CompileError } from "../../../model/result.ts";

export interface Source {
  code: string;
  language: Language;
}

/** With `at`, asks for the type at that place instead of a full check. */
export interface CompileRequest extends Source {
  at?: { line: number; column: number };
}

export interface CompileResponse {
  version: string;
  errors: CompileError[];
  types: { line: number; text: string }[];
}
