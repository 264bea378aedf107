// The command is bundled with the page's reader of scenes, and with the libraries that it needs.

import { defineConfig } from "vite";

export default defineConfig({
  logLevel: "warn",
  // The `main` of jsonc-parser loads its parts in a way that no bundler can follow.
  ssr: { noExternal: true, resolve: { mainFields: ["module", "main"] } },
  build: {
    ssr: "package/command/main.ts",
    target: "node20",
    outDir: "pkg",
    emptyOutDir: false,
    license: { fileName: "command-licences.md" },
    rolldownOptions: { output: { entryFileNames: "command.js" } },
  },
});
