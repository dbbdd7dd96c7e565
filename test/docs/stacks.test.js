// The page of errors says that the stack of each run-time error starts in the user's code.
import { cli, makeProject, node } from "../support/project.js";

const CASES = [
  ["argument_count", "fun a(x) {} a();", "a(x): "],
  ["argument_type", "fun b(x: number) {} b(null);", "x must be number, got null"],
  ["argument_constraint", "fun c(x where x > 0) {} c(0);", "x > 0"],
  ["named_missing", "fun d(:x) {} d({});", "missing the named argument x"],
  ["named_unknown", "fun e(:x?) {} e({ y: 1 });", 'unknown name "y"'],
  ["named_conflict", "fun f(:x|y) {} f({ x: 1, y: 1 });", "x and y name the same parameter"],
  ["invocant_type", "method g() {} g();", "g(): "],
  ["return_type", "fun h(): number {} h();", "result must be number"],
  ["no_match", "multi i(x: number) {} i(null);", "no variant matches"],
  ["ambiguous", "multi j(x: number, y) {} multi j(x, y: number) {} j(1, 1);", "j(x, y: number)"],
  ["no_next", "multi k(x) { next.actual(x); } k(1);", "k: "],
  ["quote_kind_mismatch", "qkind/a/;", 'is imported as "qq"'],
];

const HEAD = `import "funq/all"; import { qkind } from "./kind.js" with { quote: "qq" };
const report = ({ code, message, stack }) => console.log(JSON.stringify({ code, message, stack }));
`;

let errors;
beforeAll(() => {
  const lines = CASES.map(([, program]) => `try { ${program} } catch (error) { report(error); }`);
  const dir = makeProject({
    "kind.js": 'import { quote } from "funq"; export quote qkind(text) is q {}',
    "main.js": HEAD + lines.join("\n"),
  });
  const { stdout, stderr } = node([cli, "run", "main.js"], dir);
  expect(stderr).toBe("");
  errors = stdout.trim().split("\n").map(JSON.parse);
});

test.each(CASES.map((row, index) => [...row, index]))("%s", (code, _, message, index) => {
  const { stack, ...error } = errors[index];
  expect(error).toEqual({ code, message: expect.stringContaining(message) });
  expect(/^ {4}at .*/m.exec(stack)[0]).toContain(`main.js:${index + 3}:`);
});
