import { run } from "../support/run.js";

/** Runs `declarations`, and gives a function that evaluates `call` among them. */
export function program(declarations, call, settings = {}) {
  const source = `import { fun, method, objectmethod, multi, next, subset, Int } from "funq";
    import { z } from "zod";
    ${declarations}
    export const call = () => ${call};`;
  return run(source, { filename: "main.ts", ...settings }).call;
}
