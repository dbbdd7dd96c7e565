import { parse } from "../../../dist/parser.cjs";
import { thrown } from "../../../test/support/run.js";

export * from "../../../dist/parser.cjs";

export const ALL = 'import "funq/all";\n';

/** The code, the message and the `line:column` of what the parser refuses. */
export function refusal(source, options) {
  const error = thrown(() => parse(source, options));
  if (!error.loc) throw error;
  return { code: error.code, message: error.reason, at: `${error.loc.line}:${error.loc.column}` };
}

/** Takes a source in which `‸` marks a place, and gives it without the mark, and the place. */
export function marked(text) {
  const lines = text.slice(0, text.indexOf("‸")).split(/\r\n|\n/);
  return { source: text.replace("‸", ""), at: `${lines.length}:${lines.at(-1).length}` };
}

export function expectRefusal(text, code, message, options) {
  const { source, at } = marked(text);
  expect(refusal(source, options)).toEqual({ code, message: expect.stringContaining(message), at });
}

/** Every node for which `test` holds, once, in the order of the text. */
export function findAll(root, test) {
  const found = new Set();
  (function visit(value) {
    if (typeof value !== "object" || value === null) return;
    if (value.type && test(value)) found.add(value);
    for (const [key, child] of Object.entries(value)) if (key !== "loc") visit(child);
  })(root);
  return [...found].sort((a, b) => a.start - b.start);
}

/** What each construct of a program was read as: `fun`, `multi method`, `next`, `qq`, … */
export function constructs(source, options) {
  return findAll(parse(source, options).program, (node) => node.funq).map(({ funq }) => {
    if (funq.type === "FunqFunctionHead") return (funq.multi ? "multi " : "") + funq.keyword;
    return funq.form ?? funq.kind ?? funq.word.name;
  });
}
