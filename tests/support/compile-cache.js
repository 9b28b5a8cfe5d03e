import { enableCompileCache, flushCompileCache } from "node:module";
import { afterAll } from "vitest";

// Or else each worker strips the types from the whole source again. A worker is ended without a word.
enableCompileCache();
afterAll(() => flushCompileCache());
