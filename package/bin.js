#!/usr/bin/env node
// The command `hodge-wave`. With a subcommand it computes, and without one it serves the page.

const [first] = process.argv.slice(2).filter((word) => word !== "--help" && word !== "-h");
const hasSubcommand = first !== undefined && !first.startsWith("-");
// The build bundles command/ with the page's reader of scenes.
await import(new URL(hasSubcommand ? "../pkg/command.js" : "serve.js", import.meta.url).href);

export {};
