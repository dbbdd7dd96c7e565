import { run, thrown } from "../support/run.js";

const program = (source) =>
  run(`import { fun, multi } from "funq"; ${source}`, { filename: "main.ts" });
const taking = (type) => program(`export fun f(x: ${type}) { return x; }`).f;

const READS = ["has", "forEach", "keys", "values", "entries", Symbol.iterator];

/** An object with those methods of `real`, that is no instance of its class. */
function view(real, ...methods) {
  const entries = [...READS, ...methods].map((key) => [key, real[key].bind(real)]);
  return { size: real.size, ...Object.fromEntries(entries) };
}

const query = { then() {}, catch() {}, finally() {} };
const ports = new Map([["web", 80]]);
const ids = new Set([1]);

test.each([
  ["Promise<number>", query],
  ["{ rows: Promise<number> | null }[]", [{ rows: query }]],
  ["ReadonlyMap<string, number>", view(ports, "get")],
  ["Map<string, number>", view(ports, "get", "set", "delete", "clear")],
  ["ReadonlySet<number>", view(ids)],
  ["Set<number>", view(ids, "add", "delete", "clear")],
  ["Record<number, string>", ["a"]],
  ["Record<number, number>", new Uint8Array(1)],
])("%s takes what TypeScript does", (type, value) => {
  expect(taking(type)(value)).toBe(value);
});

test.each([
  ["Promise<number>", { then() {} }, "x must be Promise<number>"],
  ["Map<string, number>", view(ports, "get"), "x must be Map<string, number>"],
  ["Set<number>", view(ids), "x must be Set<number>"],
  ["ReadonlySet<unknown>", ports, "x must be ReadonlySet<unknown>"],
  ["ReadonlyMap<string, string>", view(ports, "get"), 'x.get("web") must be string'],
  ["ReadonlyMap<string, string>", { ...view(ids), get() {} }, "x must be ReadonlyMap"],
  ["ReadonlySet<string>", view(ids), "x[0] must be string"],
  ["Record<number, string>", new Map(), "x must be Record<number, string>"],
])("%s refuses what TypeScript does", (type, value, message) => {
  expect(thrown(() => taking(type)(value)).message).toContain(message);
});

test("a look-alike chooses no variant, even through an alias that a check shares", () => {
  const { check, pick } = program(`
    type Config = { ports: ReadonlyMap<string, number> };
    export fun check(config: Config) { return "checked"; }
    export multi fun pick(config: Config) { return "config"; }
    export multi fun pick(rows: Promise<number>) { return "promise"; }
    export multi fun pick(other: object | string): Promise<number> { return other; }`);
  const config = { ...query, ports: view(ports, "get") };
  expect([check(config), pick(config), pick({ ports })].map(String)).toEqual([
    "checked",
    "[object Object]",
    "config",
  ]);
  expect(pick(query)).toBe(query);
});

describe("a class with the name of the one that is expected", () => {
  const declarations = `class Money<T = 1> {} const bank = { Money }; const Cash = Money;
    export const other = new (class Money {})(), own = new Money(), Other = other.constructor;`;
  const message = (type, value) => {
    const made = program(`${declarations} export fun f(x: ${type}) {}`);
    return thrown(() => made.f(made[value])).message;
  };

  test.each(["Money|null", "Money<2>", "bank.Money", "Cash"])("is told apart from %s", (type) => {
    expect(message(type, "other")).toBe(`f(x): x must be ${type}, got a different Money`);
  });

  test("is told apart as a class too", () => {
    expect(message("typeof Money", "Other")).toMatch(/got a different function Money$/);
  });

  test.each(["(1 | Money | null)[]", "typeof Money"])("is not what %s lacks", (type) => {
    expect(message(type, "own")).toBe(`f(x): x must be ${type}, got Money`);
  });
});

test("a message can be built though a constructor or a key is a revoked proxy", () => {
  const { proxy, revoke } = Proxy.revocable(function () {}, {});
  revoke();
  const { m } = program("export multi m(x: string) {}");
  expect(thrown(() => m(Object.create({ constructor: proxy }))).code).toBe("no_match");
  const error = thrown(() => taking("Map<unknown, string>")(new Map([[proxy, 1]])));
  expect(error.code).toBe("argument_type");
});
