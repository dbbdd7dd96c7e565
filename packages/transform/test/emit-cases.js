// Programs whose meaning depends on tsconfig.json, or that few tools besides tsc get right.
// Each is one file, or several of which the first is run.

const FIELDS = `
  const order: string[] = [];
  const note = (text: string) => (order.push(text), text);
  const key = Symbol("key");
  class Base {
    kept = "kept";
    set name(value: string) { note("setter " + value); }
    static set size(value: number) { note("static setter " + value); }
  }
  class Derived extends Base {
    kept!: string;
    first = note("first");
    #hidden = note("hidden");
    name = "x";
    "quoted key" = 1;
    [key] = this.#hidden;
    [note("computed")] = 2;
    unset?: number;
    static size = 3;
    static none: number;
  }
  const made = [new Derived(), new Derived()];
  console.log(order, made[0].kept, made[0][key], Object.keys(made[1]), Object.keys(Derived));`;

const PROPERTIES = `
  class Plain { double = this.n * 2; constructor(readonly n: number) { console.log(this.double); } }
  class Later extends Plain {
    sum = this.m + this.double;
    constructor(private m: number) { const n = m > 1 ? 1 : 2; super(n); console.log(this.sum); }
  }
  new Later(1); new Later(5);`;

const LOGGING = `
  const show = (value: any): string => Array.isArray(value) ? value.map(show).join() : typeof value === "function" ? value.name : String(value);
  (Reflect as any).metadata = (key: string, value: unknown) => (_: object, name?: string) => console.log(name, key, show(value));
  const log = (label: string): any => (console.log("made", label), (target: any, key?: any, third?: any) => {
    console.log(label, typeof target, String(key), typeof third === "object" ? Object.keys(third).join() : third);
  });`;

const LEGACY = { experimentalDecorators: true };
const METADATA = { ...LEGACY, emitDecoratorMetadata: true };

const FACTORY = `export const h = (tag: any, props: any, ...children: any[]) => ({ tag, props, children });
  export const Frag = "fragment";`;

const RUNTIME = `const make = (kind) => (tag, props) => ({ kind, tag, props });
  export const jsx = make("jsx"), jsxs = make("jsxs"), jsxDEV = make("dev"), Fragment = "fragment";`;

export const packages = {
  "node_modules/tags/package.json": JSON.stringify({
    type: "module",
    exports: { "./jsx-runtime": "./index.js", "./jsx-dev-runtime": "./index.js" },
  }),
  "node_modules/tags/index.js": RUNTIME,
};

const VIEW = 'console.log(JSON.stringify(<><a id="x" {...{ b: 1 }}>one {2}</a><hr /></>));';

const UNUSED_IMPORT = {
  "main.ts": `import { Plugin } from "./plugin.js"; import { type Shape } from "./shape.js";
    import type { Other } from "./other.js"; console.log("main");`,
  "plugin.ts": 'console.log("plugin"); export class Plugin {}',
  "shape.ts": 'console.log("shape"); export interface Shape {}',
  "other.ts": 'console.log("other"); export interface Other {}',
};

export const cases = {
  "fields are defined": [{}, FIELDS],
  "fields are assigned": [{ useDefineForClassFields: false }, FIELDS],
  "fields are assigned for an older target": [{ target: "ES2020" }, FIELDS],
  "assigned fields see parameter properties": [{ useDefineForClassFields: false }, PROPERTIES],
  "an unused import is dropped": [{}, UNUSED_IMPORT],
  "an unused import is kept": [{ verbatimModuleSyntax: true }, UNUSED_IMPORT],
  "a kept import of a JSX factory may name types too": [
    { verbatimModuleSyntax: true, jsx: "react", jsxFactory: "h" },
    {
      "main.tsx": 'import { h } from "./h.js"; const tag: h.Tag = <a />; console.log(tag);',
      "h.ts":
        "export function h(tag: string) { return tag; } export namespace h { export type Tag = string; }",
    },
  ],
  "namespaces merge": [
    {},
    `const level = "outer";
    namespace Log { export const level = 2; export function show() { return "shown"; } export class Log {} }
    namespace Log { console.log(level, show(), { level }, new Log(), ((level) => level)(5)); }
    namespace Log.Deep { export const a = level; export enum E { A } }
    namespace Log { export namespace Deep { console.log(a); export enum E { B = 4 } console.log(E.A, E.B); } }
    function tool() { return tool.size; }
    namespace tool { export const size = 3; }
    enum Colour { Red }
    namespace Colour { export const first = Colour.Red; }
    namespace OnlyTypes { export interface A {} export namespace B { export type C = 1; } }
    export { OnlyTypes, Log };
    export namespace Out { export import Inner = Log.Deep; export function f(a: 1): 1; export function f(a: any) { return a; } }
    console.log(level, tool(), Colour.first, Log.Deep, Out.Inner.a, Out.f(1));`,
  ],
  "a namespace exports variables": [
    {},
    `namespace Count {
      export let n: number = 0, unset: string;
      export var { a, b: [c] = [3] } = { a: 1 } as any;
      export const up = () => { n++; ({ a } = { a: n }); for (c of [7]); return { n }; };
    }
    Count.n = 10;
    console.log(Count.up(), Count.n, Count.a, Count.c, Object.keys(Count));
    namespace Count { n *= 2; }
    console.log(Count.n);`,
  ],
  "const enums": [
    {},
    {
      "main.ts": `import { Far } from "./far.js";
        declare const enum Ambient { A = 2, B }
        const enum Near { A = Ambient.B * 2 }
        console.log(Far.X, Near.A, Ambient.B);`,
      "far.ts": 'export const enum Far { X = "x" }',
    },
  ],
  "legacy decorators": [
    LEGACY,
    `${LOGGING}
    const twice = (_: object, __: string, { value }: any): any => ({ value() { return value.call(this) * 2; } });
    const replace = (base: any): any => class Replaced extends base {};
    @log("outer") @replace @log("inner")
    export class A {
      @log("static") static count = 1;
      static self = A.count;
      @log("field") field = 1;
      constructor(@log("p0") a?: string, @log("p1") private b = 2) {}
      @log("method") @twice method(@log("m0") a?: 1, @log("m1") @log("m1b") b = 1) { return 4; }
      @log("getter") get size() { return 1; }
      @log("declared") declare declared: string;
      static make() { return new A(); }
    }
    @log("default") export default class { @log("only") m() {} }
    function local() { class B { @log("local") m() {} } return B; }
    console.log(A.name, A.make().constructor.name, new A().method(), A.self, local().name);`,
  ],
  "legacy decorators on computed keys": [
    LEGACY,
    `${LOGGING}
    const key = (name: string) => (console.log("key", name), name);
    class A { @log("method") [key("m")]() {} @log("field") [key("f")] = 1; @log("quoted") "a b" = 2; }
    console.log(new A());`,
  ],
  ...Object.fromEntries(
    [true, false].map((strict) => [
      `decorator metadata, strict ${strict}`,
      [
        { ...METADATA, strict },
        {
          "main.ts": `import { Service, Shape, Kind, Id } from "./lib.js";
            import * as lib from "./lib.js";
            ${LOGGING}
            enum Level { Low }
            type Names = string[];
            interface Callable { (): void }
            @log("class") class A<T extends string, U> {
              constructor(a: Service, b: Shape, c: Kind, d: Id, e: lib.Service, f: Level, g: Level.Low, private h: Date) {}
              @log("a") a: string | undefined;
              @log("b") b: "x" | "y";
              @log("c") c: Names;
              @log("d") d = 1;
              @log("e") e?: readonly [1];
              @log("m") m(a: T, b: U, c: Callable, d: () => void, e: Map<1, 1>, f: Record<string, 1>, g: Array<1>, ...rest: boolean[]): number { return 1; }
              @log("n") async n(this: object, a, b: bigint = 1n, c?: unknown) {}
              o(@log("o") a: symbol): Promise<void> | null { return null; }
              @log("p") get p() { return 1; }
              set p(value: number) {}
            }`,
          "lib.ts": `export class Service {} export interface Shape {}
            export enum Kind { A = "a" } export type Id = number;`,
        },
      ],
    ]),
  ),
  "standard decorators": [
    {},
    `const log = (value: any, { kind, name }: any) => void console.log(kind, name);
    const double = (): any => ({ init: (n: number) => n * 2 });
    @log export class A { @log m() {} @log field: number = 1; @double accessor size = 2; }
    console.log(new A().size, new A().field);`,
  ],
  "JSX with a factory": [
    { jsx: "react", jsxFactory: "h", jsxFragmentFactory: "Frag" },
    {
      "main.ts": 'import "./view.js";',
      "view.tsx": `import { h, Frag } from "./h.js"; ${VIEW}
        namespace Parts { export const Item = "item"; }
        namespace Parts { console.log(<Item></Item>); }`,
      "h.ts": FACTORY,
    },
  ],
  ...Object.fromEntries(
    ["react-jsx", "react-jsxdev"].map((jsx) => [
      `JSX by ${jsx}`,
      [{ jsx, jsxImportSource: "tags" }, { "main.tsx": VIEW }],
    ]),
  ),
  "JSX by a file's pragma": [
    { jsx: "react" },
    {
      "main.tsx": `/** @jsxImportSource tags */\nimport "./other.js"; ${VIEW}`,
      "other.tsx": `/** @jsx h */\n/** @jsxFrag Frag */\nimport { h, Frag } from "./h.js"; ${VIEW}`,
      "h.ts": FACTORY,
    },
  ],
};
