// The manual, as the tests see it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/project.js";

const FENCE = /^( *)(`{3,}|~{3,})(.*)\n([^]*?)^\1\2$/gm;

export const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
];

export const read = (page) => readFileSync(join(root, page), "utf8").replaceAll("\r\n", "\n");

/** The text of all the files under `folders` whose names have that ending. */
export function textOf(folders, ending) {
  const filesIn = (folder) =>
    readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) return entry.name === "node_modules" ? [] : filesIn(path);
      return path.endsWith(ending) ? path : [];
    });
  return folders.flatMap(filesIn).map(read).join("\n");
}

/** A page without its code blocks. */
export const proseOf = (page) => read(page).replace(FENCE, "");

/** A page's code blocks. `file` is the name in a first line such as `// shapes.js`. */
export function blocksOf(page) {
  const markdown = read(page);
  return [...markdown.matchAll(FENCE)].map(({ 3: language, 4: text, index }) => ({
    heading: markdown
      .slice(0, index)
      .match(/(?<=^#+ ).*/gm)
      .at(-1),
    line: markdown.slice(0, index).split("\n").length,
    language,
    text,
    file: /^\/\/ ([\w./-]+\.\w+)\n/.exec(text)?.[1],
  }));
}
