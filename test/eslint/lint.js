import js from "@eslint/js";
import { Linter as Linter10 } from "eslint";
import { Linter as Linter9 } from "eslint-9";
import funq from "funq/eslint";
import tseslint from "typescript-eslint";

const core9 = require(require.resolve("@eslint/js", { paths: [require.resolve("eslint-9")] }));

function setUp(Linter, filename, rules) {
  const config = (extra) => [...rules, funq.configs.recommended, { rules: extra ?? {} }];
  const describeMessage = ({ ruleId, line, column, message }) =>
    `${line}:${column} ${ruleId?.replace("@typescript-eslint/", "") ?? message}`;
  return {
    filename,
    /** Each report as `line:column rule`. */
    lint: (source, extra, ...more) =>
      new Linter().verify(source, [...config(extra), ...more], filename).map(describeMessage),
    fix: (source, extra) => new Linter().verifyAndFix(source, config(extra), filename).output,
  };
}

/** Each ESLint with its own recommended rules, and with typescript-eslint's too. */
export const setups = [
  [9, Linter9, core9],
  [10, Linter10, js],
].flatMap(([major, Linter, { configs }]) => {
  const both = [configs.recommended, ...tseslint.configs.recommended];
  return [
    [`ESLint ${major}, .js`, setUp(Linter, "main.js", [configs.recommended])],
    [`ESLint ${major} and typescript-eslint, .js`, setUp(Linter, "main.js", both)],
    [`ESLint ${major} and typescript-eslint, .ts`, setUp(Linter, "main.ts", both)],
  ];
});
