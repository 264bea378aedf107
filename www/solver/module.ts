// The solver is embedded in the page, and compiled once for the page and all its workers.

import packed from "virtual:solver";
import init from "../../pkg/hodge_wave.js";
import { fromBase64 } from "../ui/base64.ts";

let loading: Promise<WebAssembly.Module> | undefined;

export function loadSolver(): Promise<WebAssembly.Module> {
  loading ??= compile();
  return loading;
}

async function compile(): Promise<WebAssembly.Module> {
  const stream = new Response(fromBase64(packed)).body?.pipeThrough(
    new DecompressionStream("gzip"),
  );
  const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  // The page's own instance runs no waves. Each worker makes another.
  await init({ module_or_path: module });
  return module;
}
