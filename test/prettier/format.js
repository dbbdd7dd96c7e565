// Prettier's main entry needs `import()`, which jest lacks, so these tests use its standalone one.
import { parse } from "funq/parser";
import funq from "funq/prettier";
import * as prettier from "prettier/standalone";

const builtin = ["babel", "typescript", "estree", "markdown", "postcss", "html"].map((name) =>
  require(`prettier/plugins/${name}`),
);

export function formatPlain(source, options) {
  return prettier.format(source, { filepath: "main.js", plugins: builtin, ...options });
}

export function format(source, options) {
  return formatPlain(source, { plugins: [...builtin, funq], ...options });
}

const LAYOUT = /^(start|end|loc|extra|\w*[cC]omments|imports|errors)$/;

/** What the compiler sees: the tree without positions, comments and empty statements. */
export function meaning(source, filename = "main.js") {
  const json = JSON.stringify(parse(source, { filename }).program, (key, value) => {
    if (LAYOUT.test(key)) return undefined;
    return Array.isArray(value) ? value.filter((node) => node?.type !== "EmptyStatement") : value;
  });
  return JSON.parse(json);
}
