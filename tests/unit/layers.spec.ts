// The lint check that keeps the page's layers, tried with the real `biome.json` on small made-up pages.

import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { expect, test } from "@playwright/test";

const BIOME = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
const CONFIG_FILES = ["biome.json", "www/inline-import.grit"];
/** A line of Biome's report for GitHub. */
const FINDING = /^::error title=(lint\/\w+\/)?(?<rule>\w+),file=.*?www[/\\](?<file>[^,]+),/gm;

/** Each may import only from those before it. No view of this name is known to `biome.json`. */
const LAYERS = ["ui", "scene", "solver", "run", "views/new"];

const EXPORTS = "export const value = 1;\nexport type Type = number;\n";

/** Each way to write an import. */
const IMPORTS = {
  value: (path: string) => `import { value } from "${path}";\nexport const copy = value;\n`,
  type: (path: string) => `import type { Type } from "${path}";\nexport type Copy = Type;\n`,
  reexport: (path: string) => `export { value } from "${path}";\n`,
  dynamic: (path: string) => `export const later = import("${path}");\n`,
  bare: (path: string) => `import "${path}";\n`,
};

/** The text of each file, by its path under `www/`. */
type Files = Record<string, string>;

/** Gives each error as "rule: file", sorted. */
function lint(files: Files): string[] {
  const root = mkdtempSync(join(tmpdir(), "hodge-wave-layers-"));
  try {
    mkdirSync(join(root, "www"));
    for (const file of CONFIG_FILES) {
      copyFileSync(new URL(`../../${file}`, import.meta.url), join(root, file));
    }
    for (const [file, text] of Object.entries(files)) {
      const path = join(root, "www", file);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    const flags = ["--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"];
    const { status, stdout, stderr } = spawnSync(process.execPath, [BIOME, "lint", ...flags], {
      cwd: root,
      encoding: "utf8",
    });
    const findings = [...stdout.matchAll(FINDING)].map(({ groups }) => {
      return `${groups?.rule}: ${groups?.file?.replaceAll("\\", "/")}`;
    });
    expect(status, stderr).toBe(findings.length > 0 ? 1 : 0);
    return findings.sort();
  } finally {
    rmSync(root, { recursive: true });
  }
}

interface Import {
  folder: string;
  target: string;
}

/** A page in which each folder imports its target in every way. `importers` are the files that do. */
function pageWith(imports: Import[]): { files: Files; importers: string[] } {
  const files: Files = {};
  const importers: string[] = [];
  for (const [i, { folder, target }] of imports.entries()) {
    files[target] = EXPORTS;
    const relative = posix.relative(folder, target);
    const path = relative.startsWith(".") ? relative : `./${relative}`;
    for (const [way, write] of Object.entries(IMPORTS)) {
      const importer = `${folder}/${way}-${i}.ts`;
      files[importer] = write(path);
      importers.push(importer);
    }
  }
  return { files, importers };
}

function expectAllRefused(imports: Import[]): void {
  const { files, importers } = pageWith(imports);
  expect(importers.length).toBeGreaterThan(0);
  expect(lint(files)).toEqual(importers.map((file) => `noRestrictedImports: ${file}`).sort());
}

test("a layer may import from itself and from those before it", () => {
  const imports = LAYERS.flatMap((folder, rank) => {
    return LAYERS.slice(0, rank + 1).map((lower) => ({ folder, target: `${lower}/target.ts` }));
  });
  expect(imports).toHaveLength(5 + 4 + 3 + 2 + 1);
  expect(lint(pageWith(imports).files)).toEqual([]);
});

test("no layer may import from a later one", () => {
  const imports = LAYERS.flatMap((folder, rank) => {
    return LAYERS.slice(rank + 1).map((higher) => ({ folder, target: `${higher}/target.ts` }));
  });
  expect(imports).toHaveLength(4 + 3 + 2 + 1);
  expectAllRefused(imports);
});

test("nothing may import main.ts", () => {
  const folders = [...LAYERS, "views", "views/new/inner"];
  expectAllRefused(folders.map((folder) => ({ folder, target: "main.ts" })));
});

test("a view's folders may import from the whole view, and from the layers before it", () => {
  const ofView = ["views/new", "views/new/inner", "views/new/second"];
  const imports = [
    { folder: "views/new", target: "views/new/inner/target.ts" },
    ...[...LAYERS.slice(0, -1), ...ofView].map((lower) => {
      return { folder: "views/new/inner", target: `${lower}/target.ts` };
    }),
  ];
  expect(lint(pageWith(imports).files)).toEqual([]);
});

test("no view may import another, nor share a file beside the views", () => {
  expectAllRefused([
    { folder: "views/new", target: "views/other/target.ts" },
    { folder: "views/new", target: "views/shared.ts" },
    { folder: "views/new/inner", target: "views/other/target.ts" },
    { folder: "views/new/inner", target: "views/shared.ts" },
    { folder: "views", target: "views/other/target.ts" },
  ]);
});

test("ui, run and the views may not reach past the solver to its module", () => {
  const folders = ["ui", "run", "views/new", "views/new/inner"];
  expectAllRefused(folders.map((folder) => ({ folder, target: "../pkg/target.ts" })));
});

test("a type may not be imported inline, where the layers go unchecked", () => {
  const inline = 'export type Copy = import("../run/target.ts").Type;\n';
  expect(lint({ "ui/inline.ts": inline, "run/target.ts": EXPORTS })).toEqual([
    "plugin: ui/inline.ts",
  ]);
});

for (const way of ["value", "type"] as const) {
  test(`files may not import a ${way} from each other in a cycle`, () => {
    const files = { "run/a.ts": IMPORTS[way]("./b.ts"), "run/b.ts": IMPORTS[way]("./a.ts") };
    expect(lint(files)).toEqual(["noImportCycles: run/a.ts", "noImportCycles: run/b.ts"]);
  });
}
