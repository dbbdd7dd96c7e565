/* eslint-disable @typescript-eslint/no-require-imports -- loaded by the first file that needs them */
import type * as generator from "@babel/generator";
import type * as traverse from "@babel/traverse";
import type * as types from "@babel/types";

export interface BabelTools {
  types: typeof types;
  traverse: typeof traverse;
  generator: typeof generator;
}

/** These take longer to load than a small program takes to run, and a plain file needs none. */
export function babelTools(): BabelTools {
  return {
    types: require("@babel/types"),
    traverse: require("@babel/traverse"),
    generator: require("@babel/generator"),
  };
}
