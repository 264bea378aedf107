// The solver is embedded in the page, and compiled once for the page and all its workers.

import packed from "virtual:solver";
import init from "../../pkg/hodge_wave.js";
import { unpack } from "./lzma.ts";

let loading: Promise<WebAssembly.Module> | undefined;

export function loadSolver(): Promise<WebAssembly.Module> {
  loading ??= compile();
  return loading;
}

async function compile(): Promise<WebAssembly.Module> {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  const module = await WebAssembly.compile(unpack(bytes));
  // The page's own instance runs no waves. Each worker makes another.
  await init({ module_or_path: module });
  return module;
}
