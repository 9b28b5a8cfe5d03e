import { defineConfig } from "astro/config";

// Astro compiles the pages once, into a renderer that takes a knowledge base. `minuted build` and
// `minuted serve` both call that renderer, so users need no Astro of their own. See docs/architecture.md.
export default defineConfig({
  srcDir: "./src/site",
  outDir: "./lib/site/renderer",
  cacheDir: "./node_modules/.cache/astro",
  output: "server",
  session: false,
  logLevel: "warn",
  image: { service: { entrypoint: "astro/assets/services/noop" } },
  security: { checkOrigin: false },
  vite: { ssr: { noExternal: true } },
  adapter: {
    name: "minuted",
    hooks: {
      "astro:config:done": ({ setAdapter }) =>
        setAdapter({
          name: "minuted",
          entrypointResolution: "auto",
          serverEntrypoint: new URL("./src/site/entry.ts", import.meta.url),
          adapterFeatures: { buildOutput: "server" },
          supportedAstroFeatures: {
            serverOutput: "stable",
            sharpImageService: { support: "unsupported", message: "", suppress: "all" },
          },
        }),
    },
  },
});
