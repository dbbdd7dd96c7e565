// Writes valid programs. Every `where` and trait is harmless, and no loop is endless, so they can be run.

const PRELUDE = `import "funq/all";
import { Int, Primitive, conversions, mix, parentsOf } from "funq";
class Base { m(x) { return x; } static m(x) { return x; } }
class Other { n() {} }
const same = (x) => x, wrap = () => (f) => function (...args) { return f.apply(this, args); };
const key = "k", set = conversions([Base, Number, () => new Base()]);
role Top { around m(...) { return orig(...); } }
role Left extends Top {}
role Right(n = 1) extends Top {}
const Shade = { Dark: 1, deep: { A: "a" } }, STOP = Symbol();
const hooked = parentsOf.hook;
subset Small of Int where it < 9;
quote qup(text) is q { return text; }
quote qtag(strings, ...values) is tag { return [strings, values]; }
export const made = [];
`;

const TYPESCRIPT_PRELUDE = `interface Tree<T = 1> { value: T; kids?: Tree<T>[] }
type Id = string | Small;
enum Color { Red, Green }
`;

const DELIMITERS = ["()", "[]", "{}", "<>", ..."/|!#~%^@'\"".split("").map((each) => each + each)];

/** `place` says what may be written: `names` in scope, and whether `self`, `next` and the like exist. */
export class Grammar {
  #random;
  #typescript;
  #count = 0;

  constructor(random, typescript) {
    this.#random = random;
    this.#typescript = typescript;
  }

  program() {
    const place = { names: ["key"], depth: 0, top: true };
    const statements = [
      this.statement(place),
      ...this.#random.some(3, () => this.statement(place)),
    ];
    return PRELUDE + (this.#typescript ? TYPESCRIPT_PRELUDE : "") + statements.join("\n") + "\n";
  }

  name(stem) {
    return stem + ++this.#count;
  }

  type(depth = 0) {
    const r = this.#random;
    const inner = () => this.type(depth + 1);
    const own = this.#typescript
      ? ["Tree", "Tree<Base>", "Id", "Color", 'Partial<Omit<Tree, "kids">>']
      : [];
    const leaves =
      "number string boolean Int Small Base Other Date null any object Primitive 1 -1 'a' 2n".split(
        " ",
      );
    if (depth > 2 || r.chance(60))
      return r.pick(...leaves, ...own, "typeof Base", "typeof STOP", "`a${number}`");
    return r.pick(
      () => `(${inner()})[${r.maybe(20, "/* c */", "// c\n", "/* c\n */")}]`,
      () => `${inner()} | ${inner()}`,
      () => `[${inner()}, ...(${inner()})[]]`,
      () => `{ a: ${inner()}; b?: ${inner()} }`,
      () => `{ a: ${inner()} } & { c: 1 }`,
      () => `Map<string, Set<${inner()}>>`,
      () => `Record<string, ${inner()}>`,
      () => `((x: ${inner()}) => void)`,
    );
  }

  quote(place) {
    const r = this.#random;
    const operator = r.pick("q", "qq", "qw", "qr", "qup", "qtag");
    const [open, close] = r.pick(...DELIMITERS);
    const hole = () =>
      /^q(q|r|tag)$/.test(operator) && open !== "{" ? `\${${this.expression(place)}}` : "";
    const parts = r.some(4, () =>
      r.pick("a b", "  ", "\n", "`", "é𝒳", "\\\\", "\\" + close, "$ ", hole),
    );
    return operator + open + parts.join("") + close;
  }

  expression(outer) {
    const r = this.#random;
    const place = { ...outer, depth: outer.depth + 1, top: false };
    const inner = () => this.expression(place);
    const leaves = ["1", '"s"', "null", "[]", ...place.names, ...(place.self ? [place.self] : [])];
    if (place.depth > 3 || r.chance(45)) return r.pick(...leaves);
    const special = [
      ...(place.next ? ["next(...)", () => `next(${inner()})`] : []),
      ...(place.super ? ["super(...)", "next.unseen.actual(1)"] : []),
      ...(place.orig ? ["orig(...)"] : []),
      ...(place.block ? [() => `yield(${inner()})`] : []),
    ];
    return r.pick(
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `[${inner()}, ${inner()}]`,
      () => `(() => ${inner()})()`,
      () => `(${this.arrow(place)})`,
      () => `(key ? ${this.arrow(place)} : ${this.arrow(place)})`,
      () => this.quote(place),
      () =>
        `(${this.callable(place, { keyword: r.pick("fun", "method"), name: r.maybe(30, () => this.name("e")) })})`,
      () => `({ ${this.callable(place, { keyword: "method", name: this.key() })}, a: 1 })`,
      () =>
        `(${this.classText(
          place,
          r.maybe(50, () => this.name("E")),
        )})`,
      ...special,
      ...special,
    );
  }

  /** Most hold, so that the body runs. */
  condition(inner) {
    return this.#random.pick(
      () => `[${inner()}].length`,
      () => `[${inner()}].length`,
      () => `[1, "a", null, ${inner()}]`,
      () => `((x) => [x, ${inner()}])`,
      () => `(fun (x) => [${inner()}])`,
      () => this.#random.pick("/^a|1/g", "qr{a}", "qw[a b]", "same", "(same)", "Array.of", "key"),
    );
  }

  key() {
    return this.#random.pick(
      () => this.name("m"),
      () => `"${this.name("a b")}"`,
      () => `[key + ${++this.#count}]`,
    );
  }

  /** Gives the text, and adds the names that it binds to `place`. */
  signature(place, { generator, typed } = {}) {
    const r = this.#random;
    // Defaults and conditions see none of the ways to redispatch.
    const clause = () =>
      this.expression({ names: place.names, self: place.self, depth: place.depth + 2 });
    const bind = () => place.names[place.names.push(this.name("p")) - 1];
    const annotation = () => r.maybe(55, () => `: ${this.type()}`);
    const traits = () => r.maybe(20, " is ro", " is copy", " is locked", " is same", " is rw");
    const where = () => r.maybe(20, () => ` where ${this.condition(clause)}`);
    const whole = () => r.maybe(40, () => ` as ${bind()}`, " as _");
    const constant = () =>
      r.pick(
        "NaN",
        "Infinity",
        "-Infinity",
        "Shade.Dark",
        "Shade.deep.A",
        this.#typescript ? "Color.Red" : "1",
      );
    const unpacked = () => `[${bind()}] as ${bind()}`;
    const optional = (target) => {
      if (r.chance(40)) return `${target()}?${annotation()}${traits()}${where()}`;
      const value = clause();
      return `${target()}${annotation()}${traits()}${where()} ${r.pick("=", "??=", "||=")} ${value}`;
    };
    const required = () =>
      r.pick(
        () => bind() + annotation() + traits() + where(),
        () => bind() + annotation(),
        () =>
          `${bind()}: ${this.type()} is coerce${r.maybe(50, "(set)", () => `(set, [set, ${clause()}][0])`)}${where()}`,
        () => "_" + annotation(),
        () => r.pick("0", '"a"', "null", "/^a/", "[]", "-1", constant) + whole(),
        () =>
          `[${bind()}, 0, ${r.pick("", () => `${constant()}, `)}...${bind()}]${whole()}${where()}`,
        () => `{ kind: "k", a: ${bind()}, b: ${bind()} = 1, ...${bind()} }${whole()}`,
        () => `{ a: ${constant()}, z: ${bind()} } as ${bind()}${annotation()}${traits()}${where()}`,
      );
    const parameters = [...(typed ? [`_: ${typed}`] : []), ...r.some(2, required)];
    if (!generator && r.chance(10)) {
      parameters.push("&" + r.maybe(50, bind));
      place.block = true;
    }
    parameters.push(...r.some(r.below(3), () => optional(r.chance(15) ? unpacked : bind)));
    const named = () => `:${r.maybe(30, () => `${this.name("a")}|${this.name("b")} as `)}${bind()}`;
    const tail = r.pick(
      [],
      [],
      ["..."],
      () => [`...${r.pick(bind, bind, unpacked)}${r.maybe(50, () => `: (${this.type()})[]`)}`],
      () => [
        optional(named),
        ...(r.chance(20) ? [`:${this.name("a")} as ${unpacked()}`] : []),
        ...r.some(1, () => named() + annotation()),
        ...r.some(1, () => `...:${bind()}`),
      ],
    );
    return `(${[...parameters, ...tail].join(r.pick(", ", ", ", ",\n", " /* c */, "))})`;
  }

  callable(outer, { keyword, name, prefix = "", allows, typed, plain }) {
    const r = this.#random;
    const [async, generator] = plain ? [] : [r.chance(12), r.chance(12)];
    const self = /fun$/.test(keyword) ? outer.self : keyword === "classmethod" ? "cls" : "self";
    const place = { names: [...outer.names], self, depth: outer.depth + 1 };
    const signature = this.signature(place, { generator, typed });
    const returns =
      plain || generator
        ? ""
        : r.maybe(30, () => `: ${async ? `Promise<${this.type()}>` : this.type()}`);
    const traits = plain ? "" : r.maybe(15, " is same", " is wrap()");
    const head = `${prefix}${async ? "async " : ""}${keyword} ${generator ? "*" : ""}${name}`;
    return `${head}${signature}${returns}${traits} ${this.block({ ...place, ...allows, returns: true })}`;
  }

  /** It keeps `self` and the ways to redispatch of the place around it. */
  arrow(outer) {
    const r = this.#random;
    const async = r.chance(12);
    const place = { ...outer, names: [...outer.names], depth: outer.depth + 1 };
    const head = `${async ? "async " : ""}fun ${r.maybe(15, "<U>")}${this.signature(place)}`;
    const returns = r.maybe(30, () => `: ${async ? `Promise<${this.type()}>` : this.type()}`);
    const body = r.pick(
      () => this.expression(place),
      () => this.block({ ...place, returns: true }),
    );
    return `${head}${returns}${r.maybe(15, " is same", " is wrap()")} => ${body}`;
  }

  block(place) {
    const inner = { ...place, names: [...place.names], depth: place.depth + 1, top: false };
    return `{ ${this.#random.some(2, () => this.statement(inner)).join(this.#random.pick(" ", "\n", " // c\n"))} }`;
  }

  variants(place, options) {
    const types = [
      "Base",
      "Other",
      "number",
      "string",
      "Small",
      "{ z: 1 }",
      "typeof STOP",
      "Base[]",
      "Top",
      "Left",
    ];
    const chosen = types.filter((_, index) => index === 0 || this.#random.chance(22));
    return chosen
      .map((typed) => this.callable(place, { ...options, typed, allows: { next: true } }))
      .join("\n");
  }

  members(outer, parent) {
    const r = this.#random;
    const place = { ...outer, depth: outer.depth + 1 };
    const member = () =>
      r.pick(
        () =>
          this.callable(place, {
            keyword: "method",
            name: this.key(),
            prefix: r.maybe(25, "static "),
            allows: { next: true, super: parent },
          }),
        () => this.callable(place, { keyword: "method", name: this.name("#h") }),
        () =>
          this.callable(place, {
            keyword: r.pick("fun", "classmethod", "objectmethod"),
            name: this.key(),
          }),
        () =>
          this.variants(place, {
            keyword: "multi method",
            name: r.pick(
              () => this.name("v"),
              () => this.name("#v"),
            ),
            prefix: r.maybe(25, "static "),
          }),
        () =>
          `${this.name("field")} = ${this.expression({ names: place.names, depth: place.depth })};`,
        ...(parent
          ? [
              () =>
                this.callable(place, {
                  keyword: r.pick("before", "after"),
                  name: "m",
                  plain: true,
                }),
              () =>
                this.callable(place, {
                  keyword: "around",
                  name: "m",
                  plain: true,
                  allows: { orig: true },
                }),
            ]
          : []),
      );
    return r.some(place.depth > 3 ? 0 : 3, member);
  }

  classText(place, name) {
    const r = this.#random;
    const parent = r.maybe(60, "Base", "mix(Base, Other)");
    const members = this.members(place, !!parent);
    if (r.chance(10)) members.push("[hooked]() { return [Other, Base]; }");
    if (r.chance(25)) {
      const signature = this.signature({ names: [...place.names], depth: place.depth + 1 });
      members.push(
        `method constructor${signature} { ${parent ? "super(...);" : ""} self.made = 1; }`,
      );
    }
    return `class ${name} ${parent && `extends ${parent}`} {\n${members.join("\n")}\n}`;
  }

  statement(place) {
    const r = this.#random;
    const keep = () => `made.push(${this.expression(place)});`;
    const simple = [keep, ...(place.returns ? [() => `return ${this.expression(place)};`] : [])];
    if (place.depth > 3) return r.pick(...simple);
    const declare = (stem, write) => {
      const name = this.name(stem);
      return `${write(name, place.top ? r.maybe(30, "export ") : "")}\nmade.push(${name});`;
    };
    return r.pick(
      ...simple,
      () =>
        declare("f", (name, prefix) =>
          this.callable(place, { keyword: r.pick("fun", "fun", "method"), name, prefix }),
        ),
      () =>
        declare("v", (name, prefix) =>
          this.variants(place, { keyword: "multi fun", name, prefix }),
        ),
      () => declare("C", (name, prefix) => prefix + this.classText(place, name)),
      () =>
        declare(
          "S",
          (name, prefix) =>
            `${prefix}subset ${name} of ${this.type()} where ${this.condition(() => "it")};`,
        ),
      () => {
        const name = this.name("R");
        const takes = r.chance(50);
        const argument = () =>
          this.expression({ names: takes ? ["given"] : ["key"], depth: place.depth + 2 });
        const parents = r.some(3, () =>
          r.pick("Top", "Left", "Right", "(key ? Left : Top)", () => `Right(${argument()})`),
        );
        const heritage =
          parents.length > 0 ? ` extends ${parents.join(r.pick(", ", ",\n", " /* c */, "))}` : "";
        const body = this.members(
          { ...place, names: [...place.names, ...(takes ? ["given"] : [])] },
          true,
        ).join("\n");
        return `role ${name}${takes ? "(given: Int, :step = 1)" : ""}${heritage} {\n${body}\n}\nmade.push(class extends mix(Base, ${name}${takes ? "(1)" : ""}) {});`;
      },
      () => `made.push(${this.arrow({ ...place, top: false })});`,
      () => `if (key) ${this.block(place)} else ${keep()}`,
      () => `try ${this.block(place)} finally ${this.block(place)}`,
      () =>
        `for (const T of [Base]) ${r.pick(keep, () => this.block(place), "made.push(fun (x: T[]) {});")}`,
      () =>
        `switch (1) { case 1: ${this.statement({ ...place, depth: place.depth + 1, top: false })} }`,
    );
  }
}
