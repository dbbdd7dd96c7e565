import { isDeepStrictEqual } from "node:util";
import { parse } from "funq/parser";
import { HEADER, inBothLanguages, inTypeScript } from "./constructs.js";
import { format, formatPlain, meaning } from "./format.js";

const cases = [
  ...inBothLanguages.map((text) => ["main.js", text]),
  ...[...inBothLanguages, ...inTypeScript].map((text) => ["main.ts", text]),
];

/** Inside these, comments go where Prettier puts them. */
const ORDINARY =
  /^(TS(TypeLiteral|TypePredicate|ArrayType)|ArrayPattern|(Member|Assignment|Sequence)Expression)$/;

/** The places between tokens, in constructs and around them. */
function gapsIn(source, filename) {
  const { tokens, program } = parse(source, { filename, tokens: true });
  const ordinary = [];
  JSON.stringify(program, (_, node) =>
    ORDINARY.test(node?.type) ? void ordinary.push(node) : node,
  );
  return tokens
    .map(({ start }) => start)
    .filter((at) => at >= HEADER.length)
    .filter((at) => !ordinary.some(({ start, end }) => start < at && at < end));
}

function meaningIfValid(source, filename) {
  try {
    return meaning(source, filename);
  } catch {
    return undefined;
  }
}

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

test.each([...inBothLanguages, ...inTypeScript])(
  "keeps a comment in any gap of %s",
  async (text) => {
    const [source, filepath] = [`${HEADER}${text}\n`, "main.ts"];
    const expected = meaning(source, filepath);
    const settled = new Set();
    for (const start of gapsIn(source, filepath)) {
      for (const comment of [" /* note */ ", " // note\n", "\n// note\n", "/* note\n */"]) {
        const commented = source.slice(0, start) + comment + source.slice(start);
        // In some gaps a line break is an error, or ends the construct.
        if (!isDeepStrictEqual(meaningIfValid(commented, filepath), expected)) continue;
        const once = await format(commented, { filepath });
        // Comments in nearby gaps often end up in the same place.
        if (settled.has(once)) continue;
        settled.add(once);
        expect([commented, once.match(/note/g)]).toEqual([commented, ["note"]]);
        expect([once, meaning(once, filepath)]).toEqual([once, expected]);
        expect([commented, await format(once, { filepath })]).toEqual([commented, once]);
      }
    }
  },
);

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
