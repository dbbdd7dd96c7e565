// What the checks of types from other files do at run time.
import { failure } from "../support/define.js";
import { runProject, takes } from "./support.js";

const EVENTS = `
  export interface Click { kind: "click"; x: number }
  export interface Key { kind: "key"; code: string }
  export interface Held extends Key { repeats: number }
  export type Event = Click | Key;
  export interface Box<T> { items: T[] }
  export type Pet =
    | { name: string } // a stray
    | Box<1>;`;

const withEvents = (main, settings) =>
  runProject({ "events.ts": EVENTS, "main.ts": main }, settings);

test.each([
  ["local", "import"],
  ["all", "import type"],
])('a multi chooses by them, with "%s" and `%s`', (types, keyword) => {
  const { name } = withEvents(
    `${keyword} { Click, Key, Held } from "./events.js";
    export multi name(event: Click) { return "click"; }
    export multi name(event: Key) { return event.code; }
    export multi name(event: Held) { return "held"; }`,
    { types },
  ).exports;
  const key = { kind: "key", code: "Esc" };
  const events = [{ kind: "click", x: 1 }, key, { ...key, repeats: 2 }];
  expect(events.map((each) => name(each))).toEqual(["click", "Esc", "held"]);
  expect(failure(() => name({ kind: "click" }))).toMatch(/^no_match/);
});

test("a multi chooses by computed types", () => {
  const { name } = withEvents(`import type { Event } from "./events.js";
    export multi name(event: Extract<Event, { kind: "click" }>) { return "click"; }
    export multi name(event: Exclude<Event, { kind: "click" }>) { return "other"; }`).exports;
  expect([name({ kind: "click", x: 1 }), name({ kind: "key", code: "" })]).toEqual([
    "click",
    "other",
  ]);
});

test("`is coerce` converts to them", () => {
  const { read } = withEvents(`import type { Box, Click } from "./events.js";
    export fun read(box: Box<{ [K in keyof Click]?: Click[K] }> is coerce) { return box; }`).exports;
  expect(read({ items: [{ x: "1" }, {}] })).toEqual({ items: [{ x: 1 }, {}] });
  expect(failure(() => read({ items: [{ x: "one" }] }))).toMatch(/^argument_type/);
});

test("a message names the real type, on one line", () => {
  const { open, pet, inline } = withEvents(`import type { Box, Pet } from "./events.js";
    class Cat {} class Dog {}
    export fun open(box: Box<string>) {}
    export fun pet(all: Pet[]) {}
    export fun inline(animal:
      | Cat
      | Dog) {}`).exports;
  expect(failure(() => open({ items: 1 }))).toMatch(/box\.items must be string\[\], got/);
  expect(failure(() => pet([1]))).toMatch(/must be (Pet|\{ name: string \} \| Box<1>), got/);
  expect(failure(() => inline(1))).toMatch(/must be Cat \| Dog, got/);
});

test("a type's check is emitted once, however many signatures use it", () => {
  const signatures = (count) =>
    Array.from(
      { length: count },
      (_, at) => `export fun f${at}(a: Key, b: Box<Key>): Key { return a; }`,
    );
  const mentions = (count) => {
    const { code } = withEvents(
      `import type { Box, Key } from "./events.js"; ${signatures(count).join("\n")}`,
    );
    return code.match(/\b(code|items)\b/g).length;
  };
  expect(mentions(5)).toBe(mentions(1));
});

test.each([
  [true, "all", false],
  [false, "all", true],
  [true, "local", true],
])(
  'exactOptionalPropertyTypes: %s, with "%s"',
  (exactOptionalPropertyTypes, types, takesUndefined) => {
    const { retry } = runProject(
      {
        "base.json": JSON.stringify({ compilerOptions: { exactOptionalPropertyTypes } }),
        "tsconfig.json": '{ "extends": "./base.json" }',
        "main.ts": "export fun retry(options: { tries?: number; label?: string | undefined }) {}",
      },
      { types },
    ).exports;
    const values = [{}, { tries: 1, label: undefined }, { tries: undefined }];
    expect(values.map((each) => takes(retry, each))).toEqual([true, true, takesUndefined]);
  },
);

test("a key may be a constant or a symbol", () => {
  const main = `const TRACE = "x-trace";
    export const owner: unique symbol = Symbol("owner");
    export fun trace(envelope: { [TRACE]: string; [owner]: number }) {}`;
  const { owner, trace } = runProject({ "main.ts": main }, {}).exports;
  const values = [{ "x-trace": "", [owner]: 1 }, { "x-trace": 5, [owner]: 1 }, { "x-trace": "" }];
  expect(values.map((each) => takes(trace, each))).toEqual([true, false, false]);
});

test("a name that is a type and a value means the type", () => {
  const files = {
    "status.ts":
      'export const Status = { Open: "open" } as const; export type Status = "open" | "shut";',
    "main.ts":
      'import { Status } from "./status.js"; export fun mark(status: Status) {} mark(Status.Open);',
  };
  const { mark } = runProject(files, {}).exports;
  expect(["shut", "ajar"].map((each) => takes(mark, each))).toEqual([true, false]);
});

test("a type that is inferred from a schema means the schema, unless that transforms", () => {
  const { exports, warnings } = runProject({
    "main.ts": `import * as v from "valibot";
      const Name = v.pipe(v.string(), v.minLength(1));
      type Name = v.InferOutput<typeof Name>;
      const Cents = v.pipe(v.string(), v.transform(Number));
      type Cents = v.InferOutput<typeof Cents>;
      export fun greet(name: Name) {}
      export fun double(amount: Cents) {}`,
  });
  expect(["a", ""].map((each) => takes(exports.greet, each))).toEqual([true, false]);
  expect(takes(exports.double, 150)).toBe(true);
  expect(warnings.map(({ reason }) => reason)).toEqual([expect.stringContaining("transforms")]);
});

test("a type parameter is checked by its bound, and is not reported", () => {
  const { exports, warnings } = withEvents(`import type { Box, Key } from "./events.js";
    export fun first<T extends Key>(box: Box<T>, part?: Partial<T>, each?: T extends 1 ? 1 : 2) {}`);
  expect(warnings).toEqual([]);
  const values = [{ items: [{ kind: "key", code: "" }] }, { items: [{}] }];
  expect(values.map((each) => takes(exports.first, each))).toEqual([true, false]);
});

test("a package's interface that extends a class takes any object, and what is added to it is checked", () => {
  const { exports, warnings } = runProject({
    "node_modules/web/package.json": '{ "name": "web", "types": "index.d.ts" }',
    "node_modules/web/index.d.ts": `export declare class Message { socket: { port: number }; read(): void }
      export interface Incoming extends Message { path: string }`,
    "main.ts": `import type { Incoming } from "web";
      interface Known extends Incoming { user: string }
      export fun serve(request: Incoming) {}
      export fun greet(request: Known) {}
      export fun route(path: Incoming["path"]) {}`,
  });
  expect(warnings).toEqual([]);
  expect([{}, "/"].map((each) => takes(exports.serve, each))).toEqual([true, false]);
  expect([{ user: "u" }, {}].map((each) => takes(exports.greet, each))).toEqual([true, false]);
  expect(["/", 1].map((each) => takes(exports.route, each))).toEqual([true, false]);
});
