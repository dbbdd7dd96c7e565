// Random projects whose types lean on each other across files. Each declaration takes one line.

const FILES = ["a", "b", "c", "main"];
const KEYS = ["a", "b", "c", "kind", "on-x", 0];
const WORDS = ["a", "b", "c", "kind", "on-x", "A", "1", ""];

/** Generics as libraries write them, by the sort of what they give and of what they take. */
const GENERICS = [
  ["any", "Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T", "any"],
  ["any", "Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> }", "any"],
  ["any", "Element<T> = T extends readonly (infer E)[] ? E : T", "any"],
  ["any", "Values<T> = T[keyof T]", "object"],
  ["any", "Head<T> = T extends readonly [infer H, ...unknown[]] ? H : null", "list"],
  ["any", "Last<T> = T extends readonly [...unknown[], infer L] ? L : null", "list"],
  ["list", "Tail<T> = T extends readonly [unknown, ...infer R] ? R : []", "list"],
  ["list", "Reverse<T> = T extends [infer H, ...infer R] ? [...Reverse<R>, H] : []", "list"],
  ["list", "Split<S> = S extends `${infer H}-${infer R}` ? [H, ...Split<R>] : [S]", "keys"],
  ["any", "IsNever<T> = [T] extends [never] ? true : false", "any"],
  ["any", "IsAny<T> = 0 extends 1 & T ? true : false", "any"],
  ["any", "Within<A, B> = [A] extends [B] ? 'yes' : 'no'", "any", "any"],
  ["any", "Each<A, B> = A extends B ? { yes: A } : { no: A }", "any", "any"],
  ["any", "AtA<T> = T extends { a: infer A } ? A : T extends { a?: infer A } ? [A] : 0", "any"],
  ["any", "Without<T, K extends PropertyKey> = T extends unknown ? Omit<T, K> : never", "object", "keys"],
  ["object", "Simplify<T> = { [K in keyof T]: T[K] } & {}", "object"],
  ["object", "Merge<A, B> = Omit<A, keyof B> & B", "object", "object"],
  ["object", "ByValue<T, V> = { [K in keyof T as T[K] extends V ? K : never]: T[K] }", "object", "any"],
  ["object", "Getters<T> = { [K in keyof T as `get${Capitalize<K & string>}`]: T[K] }", "object"],
  ["keys", "Needed<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? never : K }[keyof T] & string", "object"],
  ["any", "OneOf<T> = { [K in keyof T]: { key: K; value: T[K] } }[keyof T]", "object"],
  ["any", "AllKeys<T> = T extends unknown ? keyof T : never", "object"],
]; // prettier-ignore

class Project {
  /** By file, each `{ text, needs }`: the lines that it depends on. */
  lines = Object.fromEntries([...FILES, "index", "generics"].map((file) => [file, []]));
  /** The members of the string enums, by their values. */
  enumMembers = new Map();
  #random;
  #declared = [];
  #names = Object.fromEntries(FILES.map((file) => [file, new Set()]));
  #hasDefault = new Set();
  #count = 0;
  #file;
  #line;
  /** The type parameters in scope. */
  #parameters = [];
  /** The declaration that is being written, where it may refer to itself. */
  #self;

  constructor(random) {
    this.#random = random;
    for (const [sort, text, ...takes] of GENERICS) {
      const line = this.#add("generics", `export type ${text};`);
      const [name] = text.split("<");
      this.#declared.push({ file: "generics", name, path: [name], sort, takes, line });
    }
    this.#add("index", 'export * from "./generics.js";');
    for (const file of FILES) this.#add("index", `export * as ${file} from "./${file}.js";`);
  }

  #add(file, text) {
    const line = { text, needs: [] };
    this.lines[file].push(line);
    return line;
  }

  /** Files draw on the same few names. */
  #freeName(wanted) {
    const names = this.#names[this.#file];
    const name = names.has(wanted) ? `${wanted}_${this.#count++}` : wanted;
    names.add(name);
    return name;
  }

  /** A declaration as the present file can write it, by any of the ways that lead there. */
  #reach({ file, path: [name, ...members], line, isDefault }) {
    const random = this.#random;
    this.#line.needs.push(line);
    if (file === this.#file) return [name, ...members].join(".");
    const bring = (source, exported, rest = members) => {
      const local = this.#freeName(exported === "default" ? name : exported);
      const from = `from "./${source}.js";`;
      const named = local === exported ? local : `${exported} as ${local}`;
      const statement = random.pick(
        `import { ${named} } ${from}`,
        `import type { ${named} } ${from}`,
        `import { type ${named} } ${from}`,
        exported === "default" ? `import ${local} ${from}` : `import { ${named} } ${from}`,
      );
      this.#add(this.#file, statement);
      return [local, ...rest].join(".");
    };
    const direct = () => bring(file, isDefault ? "default" : name);
    const path = [isDefault ? "default" : name, ...members];
    const [viaNamespace, viaRename] = [
      () => {
        const local = this.#freeName("all");
        this.#add(
          this.#file,
          `import ${random.maybe(50, "type ")}* as ${local} from "./${file}.js";`,
        );
        return [local, ...path].join(".");
      },
      () => {
        const renamed = `Renamed${this.#count++}`;
        const keyword = `export${random.maybe(50, " type")}`;
        this.#add("index", `${keyword} { ${path[0]} as ${renamed} } from "./${file}.js";`);
        return bring("index", renamed);
      },
    ];
    const viaBarrel = () =>
      file === "generics" ? bring("index", name) : bring("index", file, path);
    const inline = () => `import("./${file}.js").${path.join(".")}`;
    return random.pick(direct, direct, viaNamespace, viaRename, viaBarrel, inline);
  }

  #named(sort, depth, test = () => true) {
    const random = this.#random;
    const fitting = this.#declared.filter(
      (each) => (sort === "any" || each.sort === sort) && (depth > 0 || !each.takes) && test(each),
    );
    if (fitting.length === 0) return undefined;
    const found = fitting[random.below(fitting.length)];
    const takes = found.takes?.slice(0, found.hasDefault && random.chance(40) ? -1 : undefined);
    const args = takes?.length
      ? `<${takes.map((each) => this.type(each, depth - 1)).join(", ")}>`
      : "";
    return `${found.isValue ? "(typeof " : ""}${this.#reach(found)}${args}${found.isValue ? ")" : ""}`;
  }

  #several(most, make) {
    return [make(), ...this.#random.some(most - 1, make)];
  }

  #keys(most) {
    return [...new Set(this.#several(most, () => this.#random.pick(...KEYS)))];
  }

  #members(depth, keys = this.#keys(3)) {
    const random = this.#random;
    const member = (key) => {
      const recurs = this.#self && random.chance(15);
      const type = recurs
        ? random.pick(`${this.#self}[]`, `${this.#self} | null`, `Partial<${this.#self}>`)
        : this.type("any", depth - 1);
      const head = `${JSON.stringify(key)}${random.maybe(30, "?")}`;
      return random.chance(5)
        ? `${head}(): ${type}`
        : `${random.maybe(15, "readonly ")}${head}: ${type}`;
    };
    const index = random.maybe(
      12,
      "[key: string]: unknown",
      "[key: string]: any",
      "[key: `x-${string}`]: number",
    );
    return `{ ${[...keys.map(member), index].join("; ")} }`;
  }

  #constant(depth) {
    const random = this.#random;
    const inner = () => this.#constant(depth - 1);
    if (depth <= 0) return random.pick('"a"', '"b"', "1", "-1", "true", "null", "2n", "`c`");
    return random.pick(
      () => `[${this.#several(3, inner).join(", ")}]`,
      () =>
        `{ ${this.#keys(3)
          .map((key) => `${JSON.stringify(key)}: ${inner()}`)
          .join(", ")} }`,
      () => this.#constant(0),
    );
  }

  /** A type of a sort: "any", "object", "list", "keys" (strings), or "function". */
  type(sort, depth) {
    const random = this.#random;
    const parameters = this.#parameters.filter((each) => sort === "any" || each.sort === sort);
    if (parameters.length > 0 && random.chance(45)) return random.pick(...parameters).name;
    const named = random.chance(35) && this.#named(sort, depth);
    if (named) return named;
    const [simple, compound] = this.#forms(sort, depth);
    return random.pick(...(depth > 0 && random.chance(80) ? compound : simple));
  }

  #binding(name, sort, write) {
    this.#parameters.push({ name, sort });
    const text = write();
    this.#parameters.pop();
    return text;
  }

  #mapped(depth) {
    const random = this.#random;
    const key = `K${this.#count++}`;
    const source =
      random.chance(60) && this.type(random.pick("object", "object", "list"), depth - 1);
    const keys = source ? `keyof ${source}` : this.type("keys", depth - 1);
    const renamed = random.maybe(
      25,
      ` as Exclude<${key}, "a">`,
      ` as \`x-\${${key} & string}\``,
      ` as Uppercase<${key} & string>`,
      ` as ${key} extends "a" | "b" ? "c" : ${key}`,
    );
    const any = () => this.#binding(key, "any", () => this.type("any", depth - 1));
    const value = source ? random.pick(`${source}[${key}]`, `${source}[${key}][]`, any) : any();
    const marks = [random.maybe(20, "readonly ", "-readonly "), random.maybe(50, "?", "-?", "+?")];
    return `{ ${marks[0]}[${key} in ${keys}${renamed}]${marks[1]}: ${value} }`;
  }

  #conditional(depth) {
    const random = this.#random;
    const any = () => this.type("any", depth - 1);
    const name = `I${this.#count++}`;
    const [sort, pattern] = random.pick(
      ["list", `(infer ${name})[]`],
      ["list", `readonly [infer ${name}, ...unknown[]]`],
      ["list", `[unknown, infer ${name}]`],
      ["list", `[unknown?, ...infer ${name}]`],
      ["object", `{ ${random.pick("a", "b", "a?")}: infer ${name} }`],
      ["object", `{ a: infer ${name}; b: infer ${name} }`],
      ["object", `{ a: infer ${name} extends string }`],
      ["object", `Record<string, infer ${name}>`],
      ["keys", `\`\${infer ${name}}${random.pick("-x", "${string}", "")}\``],
      ["function", `((...args: any[]) => infer ${name})`],
      ["function", `((first: infer ${name}, ...rest: any[]) => unknown)`],
      ["any", `Set<infer ${name}>`],
    );
    if (random.chance(50)) return `(${any()} extends ${any()} ? ${any()} : ${any()})`;
    const subject = this.type(random.pick(sort, sort, "any"), depth - 1);
    const taken = random.pick(name, () => this.#binding(name, "any", any));
    return `(${subject} extends ${pattern} ? ${taken} : ${any()})`;
  }

  #forms(sort, depth) {
    const random = this.#random;
    const [any, object, list, keys, callable] = ["any", "object", "list", "keys", "function"].map(
      (each) => () => this.type(each, depth - 1),
    );
    const word = () => JSON.stringify(random.pick(...WORDS));
    const withKey = (make) => () => {
      const key = JSON.stringify(random.pick(...KEYS));
      const holder = this.#members(depth, [...new Set([JSON.parse(key), ...this.#keys(2)])]);
      return make(
        random.pick(holder, () => `(${holder} & ${object()})`),
        key,
      );
    };
    const tagged = (tag) => `{ kind: "${tag}"; ${random.pick("a", "b", "c?")}: ${any()} }`;
    const forms = {
      keys: [
        [word, () => `(${this.#several(4, word).join(" | ")})`],
        [
          () => `(${keys()} | ${keys()})`,
          () => `(keyof ${object()} & string)`,
          () => `${random.pick("Exclude", "Extract")}<${keys()}, ${keys()}>`,
          () => `${random.pick("Uppercase", "Lowercase", "Capitalize", "Uncapitalize")}<${keys()}>`,
          () =>
            `\`\${${keys()}}-\${${random.pick(keys, keys, "string", "number", "boolean", "bigint")}}\``,
          () =>
            `\`${random.pick("x-", "")}\${${random.pick("string", "number")}}${random.maybe(40, "-x", "${string}", "${number}")}\``,
        ],
      ],
      list: [
        ["string[]", "[number, string]", "[]", "(readonly [1, 2?])"],
        [
          () => `${any()}[]`,
          () => `(readonly (${any()})[])`,
          () => `${random.pick("Array", "ReadonlyArray")}<${any()}>`,
          () => `[${this.#several(3, any).join(", ")}]`,
          () => `[first: ${any()}, second?: ${any()}]`,
          () => `[${any()}, ...${list()}]`,
          () => `[...${list()}, ${any()}]`,
          () => `[...${list()}, ...${list()}]`,
          () => `${random.pick("Partial", "Required", "Readonly")}<${list()}>`,
          () => `Parameters<${callable()}>`,
        ],
      ],
      function: [
        ["(() => void)", "((a: string, b?: number) => boolean)"],
        [
          () =>
            `((a${random.maybe(30, "?")}: ${any()}${random.maybe(30, ", ...b: 1[]")}) => ${any()})`,
        ],
      ],
      object: [
        [() => this.#members(0)],
        [
          () => this.#members(depth),
          () => this.#members(depth),
          () => this.#mapped(depth),
          () => this.#mapped(depth),
          () => `(${object()} ${random.pick("&", "|")} ${object()})`,
          () => `(${tagged("a")} | ${tagged("b")})`,
          () => `{ [key: ${random.pick("string", "number")}]: ${any()} }`,
          () => `Record<${random.pick(keys, keys, "string", "number", "PropertyKey")}, ${any()}>`,
          () => `${random.pick("Partial", "Required", "Readonly")}<${object()}>`,
          () => `Omit<${object()}, ${random.pick(keys, keys, "0")}>`,
          withKey((holder, key) => `Pick<${holder}, ${key}>`),
        ],
      ],
      any: [
        [
          ...["string", "number", "boolean", "string", "number", "null", "undefined", "bigint"],
          ...["1", "0", "true", word, word],
          () => random.pick("unknown", "any", "never", "object", "{}", "Date", "symbol", "void"),
        ],
        [
          ...["object", "object", "object", "list", "keys"].map(
            (each) => () => this.type(each, depth),
          ),
          () => `(${this.#several(3, any).join(" | ")})`,
          () => `(${any()} | ${any()})`,
          () => `(${any()} & ${random.pick("{}", "unknown")})`,
          () =>
            `((${keys()} | ${random.pick(1, "number", "null")}) & ${random.pick(keys, "string", "number")})`,
          () => this.#conditional(depth),
          () => this.#conditional(depth),
          () => `(keyof ${object()})`,
          withKey((holder, key) => `${holder}[${key}]`),
          () => `${list()}[${random.pick("number", "number", "0", '"length"')}]`,
          () => `${random.pick("Exclude", "Extract")}<${any()} | ${any()}, ${any()}>`,
          () => `${random.pick("NonNullable", "Partial", "Required", "Awaited")}<${any()}>`,
          () =>
            random.pick(
              callable,
              () => `Set<${any()}>`,
              () => `Map<${keys()}, ${any()}>`,
              () => `Awaited<Promise<${any()}>>`,
              () => `ReturnType<${callable()}>`,
            ),
        ],
      ],
    };
    return forms[sort];
  }

  #enum(name, path) {
    const random = this.#random;
    if (random.chance(50)) {
      const members = random.pick("A, B", "A = 1, B, C = 7", "A = -1, B = A + 3");
      return { sort: "any", text: `${random.maybe(30, "const ")}enum ${name} { ${members} }` };
    }
    const values = ["A", "B"].map((member) => {
      const value = `enum${this.#count++}`;
      this.enumMembers.set(value, `import("./${this.#file}.js").${path.join(".")}.${member}`);
      return `${member} = "${value}"`;
    });
    return { sort: "keys", text: `enum ${name} { ${values.join(", ")} }` };
  }

  #typeDeclaration(name, isInterface) {
    const random = this.#random;
    const takes = random.chance(35)
      ? this.#several(2, () => random.pick("any", "any", "object"))
      : undefined;
    const hasDefault = takes && random.chance(40);
    const list = takes?.map((sort, at) => {
      const fallback = hasDefault && at === takes.length - 1 ? ` = ${this.type(sort, 0)}` : "";
      return `P${at}${fallback}`;
    });
    this.#parameters = takes?.map((sort, at) => ({ name: `P${at}`, sort })) ?? [];
    const own = takes ? `<${this.#parameters.map((each) => each.name).join(", ")}>` : "";
    const head = name + (list ? `<${list.join(", ")}>` : "");
    if (!isInterface) {
      const sort = random.pick("any", "any", "object", "object", "list", "keys");
      const recurs =
        sort === "any" && random.maybe(15, ` | ${name}${own}[]`, ` | { a: ${name}${own} }`);
      return {
        sort,
        takes,
        hasDefault,
        text: `type ${head} = ${this.type(sort, 2)}${recurs || ""};`,
      };
    }
    const parent = random.chance(40) && this.#named("object", 1, (each) => each.isInterface);
    const heritage = parent && !parent.startsWith("import(") ? ` extends ${parent}` : "";
    this.#self = name + own;
    const body = this.#members(2, heritage ? [`own${this.#count++}`] : undefined);
    const merged = random.maybe(
      25,
      () => ` export interface ${head} ${this.#members(1, ["merged"])}`,
    );
    return {
      sort: "object",
      takes,
      hasDefault,
      isInterface,
      text: `interface ${head}${heritage} ${body}${merged}`,
    };
  }

  #begin(file) {
    [this.#file, this.#parameters, this.#self] = [file, [], undefined];
    return (this.#line = this.#add(file, ""));
  }

  declare() {
    const random = this.#random;
    const file = random.pick(...FILES);
    const line = this.#begin(file);
    const name = this.#freeName(`T${random.below(12)}`);
    const path = random.chance(15) ? [this.#freeName("Space"), name] : [name];
    const { text, ...details } = random.pick(
      () => this.#typeDeclaration(name, true),
      () => this.#typeDeclaration(name, true),
      () => this.#typeDeclaration(name, false),
      () => this.#typeDeclaration(name, false),
      () => this.#typeDeclaration(name, false),
      () => this.#enum(name, path),
      () => {
        const value = this.#constant(2);
        const sort = { "{": "object", "[": "list" }[value[0]] ?? "any";
        const suffix = value === "null" ? "" : random.maybe(65, " as const");
        return { sort, isValue: true, text: `const ${name} = ${value}${suffix};` };
      },
    );
    const isDefault = path.length === 1 && !this.#hasDefault.has(file) && random.chance(20);
    line.text =
      path.length > 1 ? `export namespace ${path[0]} { export ${text} }` : `export ${text}`;
    if (isDefault) {
      this.#hasDefault.add(file);
      line.text += ` export { ${name} as default };`;
    }
    this.#declared.push({ file, name, path, line, isDefault, ...details });
  }

  /** An annotation in main.ts. */
  annotate() {
    const line = this.#begin("main");
    line.annotation = (this.#random.chance(30) && this.#named("any", 2)) || this.type("any", 2);
    line.name = `case${this.#count++}`;
    line.text = `export function ${line.name}(value: ${line.annotation}) {}`;
    return line;
  }
}

/** Not all of it is valid TypeScript: tsc is to say which lines are. */
export function generateProject(random, { declarations, annotations }) {
  const project = new Project(random);
  for (let count = 0; count < declarations; count++) project.declare();
  const cases = Array.from({ length: annotations }, () => project.annotate());
  return { lines: project.lines, enumMembers: project.enumMembers, cases };
}
