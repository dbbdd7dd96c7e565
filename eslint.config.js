import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import funq from "funq/eslint";
import globals from "globals";
import tseslint from "typescript-eslint";
import { importRules } from "./scripts/import-rules.js";

export default defineConfig(
  { ignores: ["**/dist", "**/fixtures", "coverage"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/test/**"], languageOptions: { globals: globals.jest } },
  {
    files: ["packages/*/src/**/*.ts"],
    extends: [tseslint.configs.strict],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["examples/**/*.{js,jsx,mjs,cjs,ts,tsx,fts}"],
    extends: [tseslint.configs.recommended, funq.configs.recommended],
  },
  { files: ["examples/playground/src/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["packages/parser/src/babel/internals.ts"],
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
  {
    files: ["packages/runtime/src/**/*.ts"],
    rules: {
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  importRules,
);
