// The ways to put funq into webpack and Rspack, each as a script that defines `bundle` and `config`.
import { nodes } from "../support.js";

const setup = (name, exported, extra) => `
  import funq from "funq/unplugin";
  const { ${exported}: bundle } = await import("${name}");
  const config = {
    mode: "development",
    devtool: false,
    entry: "./src/main.ts",
    output: { path: process.cwd() + "/out" },
    resolve: { extensions: [".ts", ".js"] },
    ${extra}
  };`;

const rule = (loader, options) =>
  `module: { rules: [{ test: /\\.ts$/, loader: "${loader}", options: ${JSON.stringify(options)} }] }`;
const plugin = (name) => `plugins: [funq.${name}({ stripTypes: true })]`;
const loader = rule("funq/loader", { stripTypes: true });
const babel = rule("babel-loader", {
  presets: ["funq/babel", "@babel/preset-typescript"],
  cacheDirectory: ".babel-cache",
});

const packages = {
  heavy: ["webpack", "@rspack/core", "babel-loader", "@babel/core", "@babel/preset-typescript"],
};

export const WEBPACKS = {
  "funq/unplugin in webpack": { setup: setup("webpack", "default", plugin("webpack")), packages },
  "funq/loader in webpack": { setup: setup("webpack", "default", loader), packages },
  "funq/unplugin in Rspack": { setup: setup("@rspack/core", "rspack", plugin("rspack")), packages },
  "funq/loader in Rspack": { setup: setup("@rspack/core", "rspack", loader), packages },
  "babel-loader": {
    setup: setup("webpack", "default", babel),
    packages,
    binary: nodes[24],
    // Babel tells nobody of the dependencies of a file that it failed to compile.
    unseen: ["failed"],
  },
};
