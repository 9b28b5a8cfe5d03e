import { existsSync, readFileSync } from "node:fs";
import { findPackageJSON } from "node:module";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { hashOf } from "../model/ids.ts";
import { listFolder } from "./files.ts";

/** Facts about this copy of Minuted. A checkout runs the TypeScript source; a package runs `lib/`. */

const SOURCE_DIR = dirname(import.meta.dirname);
const EXTENSION = extname(import.meta.filename);

export const IS_CHECKOUT = EXTENSION === ".ts";
export const PACKAGE_DIR = join(SOURCE_DIR, IS_CHECKOUT ? ".." : "../..");

export interface Manifest {
  name?: string;
  version: string;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
}

export function dependencyFolder(name: string): string {
  const beside = join(PACKAGE_DIR, "node_modules", name);
  return existsSync(beside) ? beside : dirname(findPackageJSON(name, import.meta.url) ?? beside);
}

/** The file of a module that is loaded by path, such as a worker. `name` has no extension. */
export function siblingModule(importMetaUrl: string, name: string): string {
  return fileURLToPath(new URL(name + EXTENSION, importMetaUrl));
}

let fingerprint: string | undefined;

/** Changes with Minuted's own code and with the version of any dependency. */
export function toolFingerprint(): string {
  if (fingerprint) return fingerprint;
  const sources = listFolder(SOURCE_DIR).files.filter((path) => !path.endsWith(".d.ts"));
  const dependencies = Object.keys(readManifest(PACKAGE_DIR).dependencies ?? {});
  const versions = dependencies.map((name) => readManifest(dependencyFolder(name)).version);
  const code = Buffer.concat(sources.map((path) => readFileSync(join(SOURCE_DIR, path))));
  return (fingerprint = hashOf(`${hashOf(code)} ${versions.join(" ")}`));
}
