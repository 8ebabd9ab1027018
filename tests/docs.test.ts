import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { anchorOf } from "../src/app/manual/pages";
import { PAGES } from "./doc-pages";

const matches = (page, pattern) => [...readFileSync(page, "utf8").matchAll(pattern)].map(([, found]) => found);

it("every source file that the architecture names exists", () => {
  const paths = matches("docs/architecture.md", /`([\w-]+\/[\w./-]+\.(?:tsx?|mjs|py))`/g).filter(
    (path) => !path.endsWith("compiled.ts"),
  );
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.filter((path) => !existsSync(path) && !existsSync(`src/${path}`))).toEqual([]);
});

it("every link between the docs leads to a file", () => {
  const links = PAGES.flatMap((page) =>
    matches(page, /\]\((?!https?:|#)([^)#]+)/g).map((link) => join(dirname(page), link)),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});

it("every link to a heading finds it", () => {
  const anchorsOf = (page) => matches(page, /^#+ (.*)/gm).map(anchorOf);
  const lost = PAGES.flatMap((page) =>
    matches(page, /\]\((?!https?:)([^)]*#[^)]+)/g).filter((link) => {
      const [file, anchor] = link.split("#");
      return !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor);
    }),
  );
  expect(lost).toEqual([]);
});

it("the contents list every page", () => {
  const listed = matches("docs/README.md", /\]\(([\w-]+\.md)\)/g).map((name) => `docs/${name}`);
  expect([...listed, "docs/README.md"].sort()).toEqual(PAGES.filter((page) => page.startsWith("docs/")).sort());
});
