import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, Registry } from "vscode-textmate";

const extension = join(__dirname, "../../vscode");
const hostGrammars = join(__dirname, "../../../../node_modules/tm-grammars/grammars");
const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

const { grammars } = readJson(extension, "package.json").contributes;
const hosts = {
  "source.js": "javascript",
  "source.js.jsx": "jsx",
  "source.ts": "typescript",
  "source.tsx": "tsx",
};

const scanners = new Map();

/** Compiling patterns is most of the work, and the grammars have most of theirs in common. */
function scannerOf(patterns) {
  const key = JSON.stringify(patterns);
  if (!scanners.has(key)) scanners.set(key, new OnigScanner(patterns));
  // With no `dispose`, one grammar cannot free what another still uses.
  return { findNextMatchSync: (...args) => scanners.get(key).findNextMatchSync(...args) };
}

const onigLib = loadWASM(
  new Uint8Array(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))),
).then(() => ({
  createOnigScanner: scannerOf,
  createOnigString: (text) => new OnigString(text),
}));

function makeRegistry(injections) {
  return new Registry({
    onigLib,
    getInjections: (scope) =>
      injections
        .filter(({ injectTo }) => injectTo.includes(scope))
        .map(({ scopeName }) => scopeName),
    loadGrammar: async (scope) =>
      scope in hosts
        ? readJson(hostGrammars, `${hosts[scope]}.json`)
        : readJson(extension, injections.find(({ scopeName }) => scopeName === scope).path),
  });
}

const withFunq = makeRegistry(grammars);
const withoutFunq = makeRegistry([]);

async function tokenise(source, scope, registry = withFunq) {
  const grammar = await registry.loadGrammar(scope);
  let state = INITIAL;
  return source.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scopes: scopes.join(" "),
    }));
  });
}

const KEYWORD = "storage.type.function.funq";
const ARROW = "storage.type.function.arrow";
const NAME = "entity.name.function.funq";
const PARAMETER = "variable.parameter.funq";
const OPERATOR = "support.function.quote.funq";

const samples = [
  [
    "export fun connect(host: string, :port: Int where port < 65536 = 443, ...:others) { return 1; }",
    {
      fun: KEYWORD,
      connect: NAME,
      host: PARAMETER,
      string: "support.type.primitive",
      port: PARAMETER,
      Int: "entity.name.type",
      where: "keyword.other.where.funq",
      "<": "keyword.operator.relational",
      443: "constant.numeric",
      others: PARAMETER,
      return: "keyword.control",
    },
  ],
  [
    "export default async fun* pages<T>(\n  url is copy, // first\n  &block,\n): Page<T> is retry(3) is logged {\n  if (url) yield 1;\n}",
    {
      fun: KEYWORD,
      pages: NAME,
      copy: "entity.name.function.trait.funq",
      first: "comment.line",
      block: PARAMETER,
      retry: "entity.name.function.trait.funq",
      3: "constant.numeric",
      logged: "entity.name.function.trait.funq",
      if: "keyword.control",
    },
  ],
  ["fun now { return 1; }", { fun: KEYWORD, now: NAME, return: "keyword.control" }],
  ["list.map(fun (x: Int) { return x; });", { fun: KEYWORD, x: PARAMETER }],
  [
    "list.map(fun (x: Int where f(x) > 0): Port => x + 1, 2);",
    { fun: KEYWORD, x: PARAMETER, Port: "entity.name.type", "=>": ARROW, "+": "arithmetic" },
  ],
  [
    "const f = fun <T>(x = g(1), :y) => { return x; };",
    { fun: KEYWORD, T: "entity.name.type", y: PARAMETER, "=>": ARROW, return: "keyword.control" },
  ],
  [
    "const f = async fun (\n  x,\n): { a: 1 } is retry(3) => {\n  if (x) g();\n};",
    { fun: KEYWORD, x: PARAMETER, retry: "trait.funq", if: "keyword.control" },
  ],
  ["f(fun (x): (A | B) => y * 2);", { "*": "arithmetic", y: "variable.other" }],
  ["f(fun (x): () => B => y * 2);", { B: "entity.name.type", y: "variable.other" }],
  ["f(fun (x): () => B { return 1; });", { B: "entity.name.type", return: "keyword.control" }],
  [
    'multi fun area({ kind: "circle", r }; unit) is default {}\nmulti size([head, ...tail]) {}',
    { multi: "storage.modifier.multi.funq", circle: "string", unit: PARAMETER, size: NAME },
  ],
  [
    "class A {\n  #n = 0;\n  static async method load(x: Int) { const y = self.#n; }\n  multi method #add(a) {}\n  method [key]() {}\n  before save, drop(z) {}\n  plain() {}\n}",
    {
      method: KEYWORD,
      load: NAME,
      const: "storage.type",
      "#add": NAME,
      before: KEYWORD,
      drop: NAME,
      plain: "meta.method.declaration",
    },
  ],
  ["const o = { method greet(:name) {}, other: 1 };", { greet: NAME, other: "object-literal.key" }],
  [
    "export subset Port of Int where it > 0 && it < 65536;",
    {
      subset: "storage.type.subset.funq",
      Port: "entity.name.type.funq",
      of: "keyword.other.of.funq",
      it: "variable.language.funq",
    },
  ],
  ["subset Even of Int\n  where it % 2 === 0", { where: "keyword.other.where.funq" }],
  [
    "role Counter(field: string, :step = 1) {\n  method draw();\n  method count() {}\n}",
    { role: "storage.type.class.funq", step: PARAMETER, draw: NAME, count: NAME },
  ],
  [
    "role Both extends First<T>, all.Second({ step: 2 }) {\n  method draw();\n}",
    {
      role: "storage.type.class.funq",
      extends: "storage.modifier",
      Second: "inherited-class",
      2: "numeric",
      draw: NAME,
    },
  ],
  [
    "role Both\n  extends First, Second {}",
    { role: "storage.type.class.funq", First: "inherited-class" },
  ],
  ["role Both(n) extends First(n) {}", { n: PARAMETER, First: "inherited-class" }],
  [
    "fun pay(sum: Cents is coerce(money), tip) {}",
    { coerce: "trait.funq", money: "variable.other", tip: PARAMETER },
  ],
  [
    "fun f([head, n = 1, ...tail] as list: Row, { kind } as shape, :size as [w]) {}",
    {
      head: PARAMETER,
      tail: PARAMETER,
      as: "storage.modifier.funq",
      list: PARAMETER,
      Row: "entity.name.type",
      shape: PARAMETER,
      w: PARAMETER,
    },
  ],
  [
    "multi f(Color.Red, NaN, -Infinity, x) {}",
    {
      "Color.Red": "constant",
      NaN: "constant.language",
      Infinity: "constant.language",
      x: PARAMETER,
    },
  ],
  [
    'fun f(a where /x,\\)/i, b where ["S", 2], c where ((n) => n), d) {}',
    {
      "x,": "string.regexp",
      i: "flags.funq",
      b: PARAMETER,
      2: "numeric",
      c: PARAMETER,
      "=>": ARROW,
      d: PARAMETER,
    },
  ],
  ["subset Code of string where /a;[/]/;", { "a;": "string.regexp" }],
  ["quote quc(text) is q { return text; }", { quote: KEYWORD, quc: NAME }],
  ["qw[Jan [Feb]\n don't];", { qw: OPERATOR, Jan: "string", "don't": "string" }],
  ["q{a ${b} \\} /* c};", { q: OPERATOR, "\\}": "constant.character.escape", "/* c": "string" }],
  ["qq|a ${f(1 | 2)} b|;", { qq: OPERATOR, 2: "constant.numeric", b: "string.template" }],
  ["qr{^a{2}`}gi.test(s);", { "^a": "string.regexp", gi: "keyword.other.flags.funq" }],
  ["quc/do i have to $hout/;", { quc: OPERATOR, "do i have to $hout": "string" }],
  ["qurl(https://example.org/a).host;", { "https://example.org/a": "string", host: "property" }],
];

const ordinary = `
const { method, role, multi } = req, fun = 1, q = [1], qty = 2;
req.method (x) ? q[0] : q(x) + q/2 + qty/2/3 + query("select a from b") + query(new Thing());
for (const role of roles) if (method in table) fun(method * 2, multi as number);
const o = { method: "GET", method() {}, quote(x) {} };
class queue{ method() {} method = 1; before(x) {} }
fun(list).map((x) => x);
before(() => { q.push(qty|0, q!.a); });
// fun f() {} qw[a b]
const s = "fun f() {}" + \`qw[a b]\`;
import role from "./role.js";
`;

describe.each(Object.keys(hosts))("in %s", (scope) => {
  test.each(samples)("highlights %s", async (source, expected) => {
    const tokens = await tokenise(`${source}\nlet after;`, scope);
    for (const [text, name] of Object.entries(expected)) {
      expect(tokens.find((token) => token.text === text)).toEqual({
        text,
        scopes: expect.stringContaining(name),
      });
    }
    const next = await tokenise("let after;", scope, withoutFunq);
    expect(tokens.slice(-next.length)).toEqual(next);
  });

  test("leaves ordinary code as it was", async () => {
    expect(await tokenise(ordinary, scope)).toEqual(await tokenise(ordinary, scope, withoutFunq));
  });
});

test("highlights a quote in a JSX expression, but not in JSX text", async () => {
  const tokens = await tokenise("const a = <p>fun fact (qw[no]) {qq{yes}}</p>;", "source.tsx");
  const marked = tokens.filter(({ scopes }) => scopes.includes("funq"));
  expect(marked.map(({ text }) => text)).toEqual(["qq", "{", "yes", "}"]);
});

test.each([
  ["source.js", "fun view() { return <p>it's</p>; }", "p", "entity.name.tag"],
  ["source.ts", "fun cast(x) { return <Port>x; }", "Port", "entity.name.type"],
])("reads < in a body as %s does", async (scope, source, text, name) => {
  const tokens = await tokenise(`${source}\nlet after;`, scope);
  expect(tokens.find((token) => token.text === text).scopes).toContain(name);
  expect(tokens.at(-1).scopes).not.toContain("funq");
});
