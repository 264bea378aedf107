// The links in the docs lead somewhere, and the source files that the docs name exist.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "@playwright/test";

const root = new URL("../..", import.meta.url);
const SOURCE_FOLDERS = ["bench", "crate", "examples", "fuzz", "package", "scripts", "tests", "www"];
/** A source file or a folder between backticks, such as `time/leapfrog.rs` or `modes/`. */
const SOURCE_PATH = /`(\w[\w./-]*(?:\.(?:rs|ts|js|py|css)|\/))`/g;
const BUILT = /^(dist|node_modules|pkg|target)\//;

function filesIn(folder: string): string[] {
  const names = readdirSync(new URL(folder, root), { recursive: true, encoding: "utf8" });
  return names.map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
}

/** A page's Markdown, without its blocks of code. */
function proseOf(page: string): string {
  return readFileSync(new URL(page, root), "utf8").replace(/```.*?```/gs, "");
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page: string): string[] {
  const headings = proseOf(page).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) => {
    const words = heading.toLowerCase().replace(/[^\p{L}\p{N} -]/gu, "");
    return words.replaceAll(" ", "-");
  });
}

const guides = filesIn("docs").filter((file) => file.endsWith(".md"));
const pages = ["README.md", "tests/data/README.md", ...guides];

test("every link in the docs leads to a file, and to a heading if it names one", () => {
  const links = pages.flatMap((page) => {
    const targets = proseOf(page).match(/(?<=\]\()(?!https:)[^)]+/g) ?? [];
    return targets.map((target) => ({ page, target }));
  });
  const broken = links.filter(({ page, target }) => {
    const [path, anchor] = target.split("#");
    const file = path ? posix.join(posix.dirname(page), path) : page;
    if (!existsSync(new URL(file, root))) return true;
    return anchor !== undefined && !anchorsOf(file).includes(anchor);
  });
  expect(links.length).toBeGreaterThan(0);
  expect(broken).toEqual([]);
});

test("every source path in the docs exists", () => {
  const files = [...readdirSync(root), ...SOURCE_FOLDERS.flatMap(filesIn)];
  const named = pages.flatMap((page) => {
    return [...proseOf(page).matchAll(SOURCE_PATH)].map(([, path = ""]) => ({ page, path }));
  });
  // A page may leave out the folders that its text has already named.
  const missing = named.filter(({ path }) => {
    const ending = `/${path.replace(/\/$/, "")}`;
    return !BUILT.test(path) && !files.some((file) => `/${file}`.endsWith(ending));
  });
  expect(named.length).toBeGreaterThan(0);
  expect(missing).toEqual([]);
});
