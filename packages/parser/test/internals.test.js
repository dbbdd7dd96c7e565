// Fails when a new version of Babel's parser moves something that babel/internals.ts declares.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@babel/parser";

const declared = parse(readFileSync(join(__dirname, "../src/babel/internals.ts"), "utf8"), {
  sourceType: "module",
  plugins: ["typescript"],
}).program.body.flatMap((statement) => statement.declaration ?? []);

const mixins = readdirSync(join(__dirname, "../src"), { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => readFileSync(join(__dirname, "../src", name), "utf8"))
  .join("");

function membersOf(name) {
  const { body } = declared.find(({ id }) => id?.name === name).body;
  return body.filter(({ optional }) => !optional);
}

function constant(name) {
  const { init } = declared
    .flatMap((each) => each.declarations ?? [])
    .find(({ id }) => id.name === name);
  if (init.type === "NumericLiteral") return init.value;
  return Object.fromEntries(init.expression.properties.map((p) => [p.key.name, p.value.value]));
}

describe.each([7, 8])("Babel %i", (major) => {
  const vendor = require(`../../../dist/vendor/babel-parser-${major}.cjs`);
  const plugins = new Map([["typescript", {}]]);
  const Parser = vendor.getParserClass(plugins);
  const create = (source, Class = Parser) => new Class({ sourceType: "module" }, source, plugins);

  /** What `look` sees at each call of a method, while `source` is parsed. */
  function watch(source, method, look) {
    const seen = [];
    class Watched extends Parser {
      [method](...args) {
        seen.push(look(this, ...args));
        return super[method](...args);
      }
    }
    create(source, Watched).parse();
    return seen;
  }

  const parser = create("class A extends B {}");
  parser.parse();

  test.each([
    ["BabelParser", parser],
    ["State", parser.state],
    ["ScopeHandler", parser.scope],
    ["TokenTypes", vendor.tt],
    ["Vendor", vendor],
  ])("has every member of %s", (name, object) => {
    const missing = membersOf(name).filter(({ key, type }) =>
      type === "TSMethodSignature" ? typeof object[key.name] !== "function" : !(key.name in object),
    );
    expect(missing.map(({ key }) => key.name)).toEqual([]);
  });

  test("passes no argument that an override would drop", () => {
    const longer = membersOf("BabelParser").filter(
      ({ key, parameters }) => parameters && parser[key.name].length > parameters.length,
    );
    const names = longer.map(({ key }) => key.name);
    expect(names.filter((name) => mixins.includes(`override ${name}(`))).toEqual([]);
  });

  test("numbers all words in one run", () => {
    const { tt } = vendor;
    const inRun = Object.keys(tt).filter((name) => tt[name] >= tt._in && tt[name] <= tt.name);
    expect(inRun).toEqual([...Object.keys(tt).filter((name) => name.startsWith("_")), "name"]);
  });

  test("has the flags of scopes", () => {
    const flag = constant("ScopeFlag");
    const source = "{ 1 } function f() { 1 } () => 1; class A { x = 1 }";
    const [block, fn, arrow, field] = watch(
      source,
      "parseNumericLiteral",
      ({ scope }) => scope.currentScope().flags,
    );
    expect([block, fn, arrow]).toEqual([flag.block, flag.function, flag.function | flag.arrow]);
    expect([field & flag.class, field & flag.var & ~flag.function]).toEqual([flag.class, 0]);
    const mask = Number(/flags & (\d+)/.exec(parser.scope.currentVarScopeFlags)[1]);
    expect(mask & flag.var).toBe(mask);
  });

  test("has the flags of bindings", () => {
    const flag = constant("BindingFlag");
    const source = "const a = 1; class B {} var c; type D = 1";
    expect(watch(source, "declareNameFromIdentifier", (_, id, binding) => binding)).toEqual([
      flag.lexical,
      flag.class,
      flag.var | flag.value,
      2,
    ]);
  });

  test("has the flags of functions, statements and productions", () => {
    const { declaration, optionalId, async, undeclared } = constant("FunctionFlag");
    const source = "async function f() {} export default function () {}";
    expect(watch(source, "parseFunction", (_, node, flags) => flags)).toEqual([
      declaration | async,
      declaration | optionalId,
    ]);
    expect(String(parser.parseFunction)).toContain(`!(flags & ${undeclared})`);

    const { allowDeclaration } = constant("StatementFlag");
    expect(
      watch("if (a) b;", "parseStatementContent", (_, flags) => flags & allowDeclaration),
    ).toEqual([allowDeclaration, 0]);

    expect(
      watch("function f(a = 1) {}", "parseNumericLiteral", (p) => p.prodParam.currentFlags()),
    ).toEqual([constant("PLAIN_PRODUCTION")]);
  });
});
