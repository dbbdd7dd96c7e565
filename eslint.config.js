import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/dist", "**/fixtures", "coverage", "examples"] },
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
    files: ["packages/parser/src/babel/internals.ts"],
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
  {
    files: ["packages/runtime/src/**/*.ts"],
    rules: {
      "no-eval": "error",
      "no-new-func": "error",
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^[^.]", message: "The runtime has no dependencies." }] },
      ],
    },
  },
);
