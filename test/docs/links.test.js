import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { root } from "../support/project.js";
import { PAGES, proseOf } from "./pages.js";

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  const counts = new Map();
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    return count > 0 ? `${slug}-${count}` : slug;
  });
}

/** A page's links within the repository, with paths from its root. */
function linksOf(page) {
  const prose = proseOf(page).replace(/(`+).*?\1/g, "code");
  return [...prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    path: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

const resolves = ({ path, anchor }) =>
  existsSync(join(root, path)) && (anchor === undefined || anchorsOf(path).includes(anchor));

test.each(PAGES)("every link of %s leads somewhere", (page) => {
  expect(linksOf(page).filter((link) => !resolves(link))).toEqual([]);
});

test("the README links to every page", () => {
  const linked = ["README.md", ...linksOf("README.md").map(({ path }) => path)];
  expect(PAGES.filter((page) => !linked.includes(page))).toEqual([]);
});
