import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { configSchema } from "../src/model/config.ts";
import { recordSchema } from "../src/model/record.ts";
import { ensureCompiled } from "../src/site/compiled.ts";
import { dependencyFolder, PACKAGE_DIR } from "../src/store/installation.ts";

/** Makes `lib/`, which is what an installed package runs: Node strips no types under node_modules. */

const lib = (path: string): string => join(PACKAGE_DIR, "lib", path);

for (const folder of ["src", "scripts", "schemas"]) rmSync(lib(folder), { recursive: true, force: true });
execFileSync(
  process.execPath,
  [join(dependencyFolder("typescript-native"), "bin/tsc"), "-p", "tsconfig.package.json"],
  { cwd: PACKAGE_DIR, stdio: ["ignore", 2, 2] },
);
mkdirSync(lib("schemas"));
for (const [name, schema] of Object.entries({ config: configSchema, record: recordSchema })) {
  writeFileSync(
    lib(`schemas/${name}.json`),
    `${JSON.stringify(z.toJSONSchema(schema, { io: "input", target: "draft-7" }), null, 2)}\n`,
  );
}
await ensureCompiled();
