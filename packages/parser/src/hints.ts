/** Advice for the first slips that people make in a file that uses funq. */
import type { Input } from "./create-parser.ts";
import { indexOf, read } from "./passes.ts";

function readsOnAsTypeScript(input: Input, index: number): boolean {
  const plugins = input.options.plugins ?? [];
  if (plugins.flat().some((name) => name === "typescript" || name === "flow")) return false;
  const options = { ...input.options, plugins: [...plugins, "typescript" as const] };
  const { error } = read({ ...input, options });
  // An error on the same line is the same fault, met a little later.
  return !error || input.source.slice(index, indexOf(error)).includes("\n");
}

export function hintFor(input: Input, index: number): string | undefined {
  const before = input.source.slice(Math.max(0, index - 200), index);
  if (/\bwhere\s*\{[^{}]*$/.test(before)) return "A `where` takes an expression, without braces.";
  if (readsOnAsTypeScript(input, index)) {
    return "In JavaScript, types stand only in funq's signatures and subsets. Use `fun` or `method`, or make this a .ts file.";
  }
  const isNamedArgument = input.source[index] === ":" && /\w\([^(){}]*[\w$]$/.test(before);
  return isNamedArgument ? "Named arguments go in one object: `f({ name: value })`." : undefined;
}
