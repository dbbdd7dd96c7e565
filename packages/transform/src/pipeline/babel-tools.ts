/* eslint-disable @typescript-eslint/no-require-imports -- loaded by the first file that needs them */
import type * as core from "@babel/core";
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

export function babelCore(): typeof core {
  return require("@babel/core");
}

export const babelPlugins = {
  typescript: () => require("@babel/plugin-transform-typescript"),
  commonjs: () => require("@babel/plugin-transform-modules-commonjs"),
  decorators: () => require("@babel/plugin-proposal-decorators"),
  jsx: () => require("@babel/plugin-transform-react-jsx"),
  developmentJsx: () => require("@babel/plugin-transform-react-jsx/lib/development.js"),
} satisfies Record<string, () => core.PluginTarget>;
