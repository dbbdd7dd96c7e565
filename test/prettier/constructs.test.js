import { HEADER, inBothLanguages, inTypeScript } from "./constructs.js";
import { format, formatPlain, meaning } from "./format.js";

const cases = [
  ...inBothLanguages.map((text) => ["main.js", text]),
  ...[...inBothLanguages, ...inTypeScript].map((text) => ["main.ts", text]),
];

describe.each(cases)("in %s: %s", (filepath, text) => {
  const source = `${HEADER}${text}\n`;
  const expected = meaning(source, filepath);

  test("is printed so, however it was spaced", async () => {
    const narrow = await format(source, { filepath, printWidth: 200, tabWidth: 7, semi: false });
    expect(await format(source, { filepath })).toBe(source);
    expect(await format(narrow, { filepath })).toBe(source);
  });

  test("keeps its meaning and settles at any width", async () => {
    for (const printWidth of [1, 20, 40]) {
      const options = { filepath, printWidth, semi: printWidth !== 20 };
      const once = await format(source, options);
      expect(meaning(once, filepath)).toEqual(expected);
      expect(await format(once, options)).toBe(once);
    }
  });
});

test.each([
  "const area = async (width: number, height: number): Promise<number> => width * height;",
  "const pair = async (first, ...others) => ({ first, others });",
  "const make = async (size): (() => void) => size ? big : small;",
  "const add = async (a) => (b) => async (c: number) => a + b + c;",
  "const add = (a) => async (b = 1) => async <T extends A>(c): T => { return c; };",
  "items.filter(Boolean).map(async (item: Item, index) => { use(item, index); }).join();",
  "items.map(async ({ id, name }: Item) => describe(id, name));",
  "items.map(async (options: { id: string; name: string }) => [options]);",
  "setTimeout(async (first, second) => { use(first); }, 500);",
  "useEffect(async () => { subscribe(channel); }, [channel]);",
  'it("has a long description", async (done) => { done(); });',
  "const result = (async () => (a, b))() || (async (/* none */) => /* one */ 1);",
  "use(async (first, // one\n second) => // two\n first);",
  "class A { handle = async (event: Event) => void this.send(event); }",
])("lays out a fun arrow as Prettier does %s", async (text) => {
  const header = 'import { fun as arrow } from "funq";\n';
  const asFun = (plain) => plain.replaceAll("async", "arrow");
  for (const printWidth of [37, 50, 80, 120]) {
    const options = { filepath: "main.ts", printWidth };
    const expected = asFun(await formatPlain(text, options));
    expect(await format(header + asFun(text), options)).toBe(header + expected);
  }
});

test("a fun arrow keeps its parentheses, and needs no comma to tell it from JSX", async () => {
  const source = `${HEADER}f(fun (x) => x);\nf(fun <T>(x: T) => <b>{x}</b>);\n`;
  expect(await format(source, { filepath: "main.tsx", arrowParens: "avoid" })).toBe(source);
});
