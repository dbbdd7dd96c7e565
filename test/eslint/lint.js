import js from "@eslint/js";
import funq from "funq/eslint";
import tseslint from "typescript-eslint";

const core9 = () =>
  require(require.resolve("@eslint/js", { paths: [require.resolve("eslint-9")] }));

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

/** An ESLint with its own recommended rules, and with typescript-eslint's too. */
export function setupsOf(major) {
  const { Linter } = require(major === 9 ? "eslint-9" : "eslint");
  const { configs } = major === 9 ? core9() : js;
  const both = [configs.recommended, ...tseslint.configs.recommended];
  return [
    [`ESLint ${major}, .js`, setUp(Linter, "main.js", [configs.recommended])],
    [`ESLint ${major} and typescript-eslint, .js`, setUp(Linter, "main.js", both)],
    [`ESLint ${major} and typescript-eslint, .ts`, setUp(Linter, "main.ts", both)],
  ];
}
