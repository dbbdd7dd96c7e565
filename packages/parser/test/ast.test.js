import { thrown } from "../../../test/support/run.js";
import { ALL, constructs, findAll, parse, parseParameter, parseSignature } from "./support.js";

const PROGRAM = `${ALL}// one
export async fun* g<const T extends object>(this as me: P, a: Array</* two */ Array<T>>= [], ...:o) is t {}
export multi fun f(0, -1n, /^a/, [h, ...t], { kind: "c", r = 1 }, _; &b) is default { yield(1); next(...); }
export multi f(x): x is string {}
export subset Port of Int where it > 0;
role R(name: string) { method draw(); method [name]() { super(...); } around a, b(x) { orig(...); } }
class A extends B {
  static async method *m() { next.unseen.actual(); }
  multi method #p(a) {}
  multi method #p(a, b) {}
  method constructor(private a, readonly :b) { super(...); }
}
x = { method m() { return qq{a \${qw[b /* no comment */]} // nor this
 \${/* three */ 1}}; } };`;

const FOUND =
  `fun,multi fun,yield,next,multi fun,subset,role,method,method,super,around,method,next,
multi method,multi method,method,method,qq,qw`.split(/,\s*/);

const SETUPS = [7, 8].flatMap((babel) =>
  [
    { filename: "a.js" },
    { filename: "a.js", plugins: ["estree"] },
    { filename: "a.js", plugins: ["flow"], errorRecovery: true },
    { filename: "a.ts", createParenthesizedExpressions: true },
    { filename: "a.tsx", plugins: ["estree"] },
  ].map((options) => ({ babel, tokens: true, ranges: true, ...options })),
);

describe.each(SETUPS)("with %j", (options) => {
  const file = parse(PROGRAM, options);

  test("every construct is read", () => {
    expect(constructs(PROGRAM, options)).toEqual(FOUND);
    expect(file.errors).toEqual([]);
  });

  test("the tokens cover the text once, and comments are only the real ones", () => {
    const text = file.tokens.map(({ start, end }) => PROGRAM.slice(start, end)).join("");
    expect(text.replace(/\s/g, "")).toBe(PROGRAM.replace(/\s/g, ""));
    expect(file.comments.map(({ value }) => value.trim())).toEqual(["one", "two", "three"]);
  });

  test("every position agrees with its index", () => {
    const at = (index) => {
      const lines = PROGRAM.slice(0, index).split("\n");
      return [lines.length, lines.at(-1).length];
    };
    for (const { start, end, range, loc } of findAll(file.program, (node) => node.loc)) {
      expect([loc.start.line, loc.start.column]).toEqual(at(start));
      expect([loc.end.line, loc.end.column]).toEqual(at(end));
      expect(range ?? [start, end]).toEqual([start, end]);
    }
  });
});

describe.each(["a.js", "a.ts"])("in %s", (filename) => {
  function head(text) {
    const source = `${ALL}multi f${text} {}`;
    const fn = parse(source, { filename }).program.body[1];
    const of = (node) => node && source.slice(node.start, node.end);
    const parts = fn.funq.signature.parameters.map((each) =>
      [each.annotation, ...each.traits, ...each.constraints, each.defaultValue].flatMap(
        (node) => of(node) ?? [],
      ),
    );
    return { parts, returns: of(fn.returnType?.typeAnnotation), traits: fn.funq.traits.map(of) };
  }

  test.each([
    ["(a: Set<Set<T>>= x)", ["Set<Set<T>>", "x"]],
    ["(a: Set<T>??= x)", ["Set<T>", "x"]],
    [
      "(a: A | B is ro is t(1) where a > 0 where b ||= 1)",
      ["A | B", "is ro", "is t(1)", "a > 0", "b", "1"],
    ],
    ["(a: () => number is ro)", ["() => number", "is ro"]],
    ["(a: (x) => x is T is ro)", ["(x) => x is T", "is ro"]],
    ["(a: this is ro)", ["this", "is ro"]],
    ["(:a|b: 1 | 2 where a < 65536 = 443)", ["1 | 2", "a < 65536", "443"]],
    ["(a where a in b ? c : d = 1)", ["a in b ? c : d", "1"]],
    ["(a: { b: 1; c: 2 };)", ["{ b: 1; c: 2 }"]],
    ["(is is ro)", ["is ro"]],
    ["(where where where)", ["where"]],
    ["(readonly: T)", ["T"]],
    ["(& where true)", ["true"]],
  ])("the parts of %s are told apart", (text, parts) => {
    expect(head(text).parts).toEqual([parts]);
  });

  test.each([
    ["(x): x is T is t", "x is T", ["is t"]],
    ["(x): T is t", "T", ["is t"]],
    ["(x): number\n  is t\n  is lib.u(1)", "number", ["is t", "is lib.u(1)"]],
    ["(x): this is T", "this is T", []],
    ["(x): asserts x is T", "asserts x is T", []],
    ["(x): (y) => T is t", "(y) => T", ["is t"]],
  ])("a predicate and a trait are told apart in %s", (text, returns, traits) => {
    expect(head(text)).toMatchObject({ returns, traits });
  });
});

test("the rest of a .js file stays JavaScript", () => {
  const [statement] = parse(`${ALL}fun f(x: T) { a < b > (c); }`).program.body[1].body.body;
  expect(statement.expression.type).toBe("BinaryExpression");
});

test("JSX goes in defaults and quotes, and quotes go in JSX", () => {
  const source = `${ALL}fun f(a: T = <b/>) { return <p t={q/>/}>q/a/{qq<\${<i/>}>}</p>; }`;
  for (const filename of ["a.jsx", "a.tsx"]) {
    expect(constructs(source, { filename })).toEqual(["fun", "q", "qq"]);
  }
});

describe("outside a program", () => {
  test("parseSignature reads from an offset, and says where it ended", () => {
    const text = "sub it's\n  (a: Int, :b = 1; ...) isn't # JavaScript";
    const signature = parseSignature(text, { offset: 8 });
    expect(text.slice(signature.start, signature.end)).toBe("(a: Int, :b = 1; ...)");
    expect(signature.parameters.map(({ kind }) => kind)).toEqual([
      "positional",
      "named",
      "ellipsis",
    ]);
    expect(signature.loc.start).toMatchObject({ line: 2, column: 2 });
  });

  test("parseParameter stops after one", () => {
    const parameter = parseParameter(":color|colour as c: string = 'red', more");
    expect(parameter.names.map(({ name }) => name)).toEqual(["color", "colour"]);
    expect(parameter).toMatchObject({ target: { name: "c" }, defaultOperator: "=", end: 34 });
  });

  test("they refuse what a program would", () => {
    expect(thrown(() => parseSignature("(a?, b)"))).toMatchObject({
      code: "parameter_required_after_optional",
      loc: { line: 1, column: 5 },
    });
    expect(thrown(() => parseParameter("")).code).toBe("parameter_expected");
    expect(thrown(() => parseSignature("()", { offset: 3 })).message).toMatch("from 0 to 2");
  });
});

test("both of TypeScript's kinds of decorators are read", () => {
  const older = "@a export class A { constructor(@b() c) {} @d method m(@e f: T) {} }";
  for (const source of [older, "export @a class A { @d method m() {} accessor b; }"]) {
    expect(constructs(ALL + source, { filename: "a.ts" })).toEqual(["method"]);
  }
});
