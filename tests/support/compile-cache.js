import { enableCompileCache, flushCompileCache } from "node:module";
import { afterAll } from "vitest";

// Each test file has a process of its own, which would strip the types from the whole source again.
enableCompileCache();
afterAll(flushCompileCache);
