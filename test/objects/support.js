import { run } from "../support/run.js";

/** On the program's first line, so that positions count as in the test. */
export const IMPORTS =
  'import "funq/all"; import { mix, isa, info, dispatchToAll, findParent, parentsOf } from "funq";';

/** Runs `body`, which sees every keyword and an array `log`, and gives what it returns. */
export function evaluate(body, settings) {
  return run(`${IMPORTS} export function main() { const log = []; ${body} }`, settings).main();
}

/** `D` inherits from `A` through both `B` and `C`. Each body is given, or made from the name. */
export function diamond(bodyOf, bodies = {}) {
  const heads = { A: "A", B: "B extends A", C: "C extends A", D: "D extends mix(B, C)" };
  return Object.entries(heads)
    .map(([name, head]) => `class ${head} { ${bodies[name] ?? bodyOf(name)} }`)
    .join("\n");
}

/** The first frame of an error's stack. */
export function topFrame(error) {
  return error.stack.split("\n").find((line) => line.trimStart().startsWith("at "));
}
