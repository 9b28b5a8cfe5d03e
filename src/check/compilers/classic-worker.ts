import { createRequire, enableCompileCache } from "node:module";
import { join } from "node:path";
import { workerData } from "node:worker_threads";
import type * as TS from "typescript";
import { readIfPresent } from "../../store/files.ts";
import { answer } from "../running/stoppable-worker.ts";
import type { Unit, VirtualFiles } from "./compilation.ts";
import { type Classic, compileClassic } from "./classic.ts";

enableCompileCache();
const { folder, packages } = workerData as { folder: string; packages: VirtualFiles };

const classic: Classic = {
  ts: createRequire(import.meta.url)(join(folder, "lib", "typescript.js")) as typeof TS,
  readLib: (name) => readIfPresent(join(folder, "lib", name))?.toString(),
  packages,
  parsed: new Map(),
};

answer((units: Unit[]) => units.map((unit) => compileClassic(classic, unit)));
