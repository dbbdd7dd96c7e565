/** Prettier's own parsers and printer, which do all the ordinary work. */
import { createRequire } from "node:module";
import type { AstPath, Doc, Parser, ParserOptions, Printer } from "prettier";
import type { Node } from "../common/nodes.ts";

export type Path = AstPath<Node>;
export type Options = ParserOptions<Node>;
export type Print = (selector?: string | number | (string | number)[], args?: unknown) => Doc;

export const { builders, utils } = load<typeof import("prettier/doc")>("prettier/doc");

export const estree = load<{ printers: { estree: Required<Printer<Node>> } }>(
  "prettier/plugins/estree",
).printers.estree;

/** Loaded on demand: the TypeScript parser is large. */
export function builtinParser(plugin: string, name: string): Parser<Node> {
  const { parsers } = load<{ parsers: Record<string, Parser<Node>> }>(`prettier/plugins/${plugin}`);
  return parsers[name] as Parser<Node>;
}

function load<T>(specifier: string): T {
  return createRequire(import.meta.url)(specifier) as T;
}
