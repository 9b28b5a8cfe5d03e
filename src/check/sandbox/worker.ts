import { readFileSync } from "node:fs";
import { createRequire, enableCompileCache } from "node:module";
import variant from "@jitl/quickjs-wasmfile-release-sync";
import type { QuickJSSyncVariant } from "quickjs-emscripten-core";
import type * as TS from "typescript";
import { answer } from "../thread.ts";
import { execute, fixTimeZone, type RunRequest } from "./execute.ts";

enableCompileCache();
const require = createRequire(import.meta.url);
const wasmModule = await WebAssembly.compile(
  readFileSync(require.resolve("@jitl/quickjs-wasmfile-release-sync/wasm")),
);
const engine = {
  ts: require("typescript") as typeof TS,
  variant: variant as unknown as QuickJSSyncVariant,
  wasmModule,
};

fixTimeZone();
answer((request: RunRequest) => execute(engine, request));
