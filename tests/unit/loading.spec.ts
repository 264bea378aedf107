// Loading the package. Each case has a process of its own, in which nothing is loaded yet.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import * as exported from "../../package/node.js";
import { root } from "../../scripts/lib/project.js";

const WASM = "pkg/hodge_wave_bg.wasm";
const FILE_URL = JSON.stringify(pathToFileURL(join(root, WASM)));
const AS_WASM = JSON.stringify({ headers: { "Content-Type": "application/wasm" } });
/** Of the quadratic basis functions on 2 × 2 squares, 3 × 3 are inside. */
const PRINT_9 = "console.log(new hodge.Simulation({ k: 0, mesh: { n: 2 }, dt: 1 }).unknowns.mu)";

function printedBy(code: string, entry = "hodge-wave"): string {
  const input = `import init, * as hodge from "${entry}";
    import { readFile } from "node:fs/promises";
    ${code}`;
  const options = { cwd: root, env: { ...process.env, FORCE_COLOR: "0" }, input };
  return String(execFileSync(process.execPath, ["--input-type=module"], options)).trim();
}

for (const entry of ["hodge-wave", "./package/index.js"]) {
  test(`each export of ${entry} asks for init() until that is done`, () => {
    const names = Object.keys(exported).filter((name) => name !== "default");
    expect(names).toContain("Simulation");
    const calls = names.map((name) => {
      const call = `${/^[A-Z]/.test(name) ? "new " : ""}hodge.${name}({})`;
      return `try { ${call} } catch (error) { console.log(error.message) }`;
    });
    const code = `${calls.join("\n")}
      const loading = init({ module_or_path: await readFile("${WASM}") });
      ${calls.join("\n")}
      await loading;
      ${PRINT_9}`;
    const refusals = Array(2 * names.length).fill(expect.stringContaining("`await init()` first"));
    expect(printedBy(code, entry).split("\n")).toEqual([...refusals, "9"]);
  });
}

for (const [name, options] of Object.entries({
  "no options": "{}",
  "an undefined source": "{ module_or_path: undefined }",
  "a file URL": `{ module_or_path: new URL(${FILE_URL}) }`,
  "a file URL as text": `{ module_or_path: ${FILE_URL} }`,
  "a path": `{ module_or_path: "${WASM}" }`,
  "a promise of bytes": `{ module_or_path: readFile("${WASM}") }`,
  "a Response": `{ module_or_path: new Response(await readFile("${WASM}"), ${AS_WASM}) }`,
  "a file URL by itself": `new URL(${FILE_URL})`,
  "bytes by themselves": `await readFile("${WASM}")`,
})) {
  test(`in Node, init takes ${name}`, () => {
    expect(printedBy(`await init(${options}); ${PRINT_9}`)).toBe("9");
  });
}

for (const [source, cause] of [
  ["missing.wasm", "no such file"],
  ["README.md", "magic"],
]) {
  test(`init names the fault of ${source}, and can be called again`, () => {
    const code = `await init({ module_or_path: "${source}" }).catch((e) => console.log(e.message));
      await init();
      ${PRINT_9}`;
    expect(printedBy(code)).toMatch(new RegExp(`^hodge-wave did not load \\(.*${cause}.*\n9$`));
  });
}
