import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "funq/parser";
import { makeProject, node, root } from "../support/project.js";
import { format, formatPlain, meaning } from "./format.js";

const HEADER = 'import "funq/all";\n';

describe("ordinary code", () => {
  const folder = join(root, "packages/parser/src/syntax");
  const sources = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));

  // A keyword as long as `function`, so that lines break at the same places.
  const IMPORT = '\nimport { fun as funktion } from "funq";\n';

  function withKeyword(source) {
    return parse(source, { filename: "a.ts", tokens: true })
      .tokens.filter(({ type }) => type.keyword === "function")
      .reduce(
        (text, { start, end }) => `${text.slice(0, start)}funktion${text.slice(end)}`,
        source,
      );
  }

  test("is printed as by Prettier, and `fun` as `function` is", async () => {
    for (const [index, source] of sources.entries()) {
      const options = { filepath: "a.ts", printWidth: 40 + 3 * index, semi: index % 2 === 0 };
      const printed = await format(withKeyword(source) + IMPORT, options);
      expect(printed.replace(/funktion(?! \})/g, "function")).toBe(
        await formatPlain(source + IMPORT, options),
      );
    }
  });

  test.each([
    "#!/usr/bin/env node\nlet a = 1",
    "const a = /** @type {B} */ (b), c = ((d));",
    "a && (b && (c && d));",
    "/**\n * one\n *//**\n * two\n */\nfunction f() {}",
    "// prettier-ignore\nf(  1  ) /* last */ ;\n\ng()\n\n;[1].map(h)",
    "const s = css`a{color:red}`, p = <a   b = 'c'/>;",
    "let a; let a; import('b', { with: { type: 'json' } })",
  ])("in a file with keywords: %s", async (code) => {
    const source = `${code}\n${HEADER}`;
    expect(await format(source)).toBe(await formatPlain(source));
  });

  test("in a file with no keyword is read by Prettier's own parser", async () => {
    const source = "// @flow\nconst q: ?number = qw[a,b]";
    expect(await format(source)).toBe("// @flow\nconst q: ?number = qw[(a, b)];\n");
  });
});

describe("a quote's text", () => {
  test("keeps its lines, indentation and trailing spaces", async () => {
    const text = "qq{a  \n\t  b ${ c+d }\n\n\n}";
    expect(await format(`${HEADER}if (x) { if (y) f( 1,${text}) }`)).toContain(text);
  });

  test("is not formatted as an embedded language", async () => {
    const source = 'import { css } from "lit" with { quote: "tag" };\ncss|a{color:red}|;\n';
    expect(await format(source)).toBe(source);
  });

  test("follows the file's line ends", async () => {
    const source = 'import "funq/all";\r\nq{a\r\nb};\r\n';
    expect(await format(source, { endOfLine: "auto" })).toBe(source);
  });

  test("is not made out of a call", async () => {
    const declared = `${HEADER}quote quc(text) {}\n`;
    expect(await format(`${declared}(quc)(a)`)).toBe(`${declared}quc (a);\n`);
  });
});

test("comments stay beside the parameter or clause that they explain", async () => {
  const source = `${HEADER}fun f(
  // the first
  a: Int, // whole

  /* the second */ :b = 1,
) {}
subset Even of Int
  where it > 0 // positive
  // and so:
  where it % 2 === 0;
`;
  expect(await format(source)).toBe(source);
});

test("prettier-ignore keeps a construct as written", async () => {
  const source = `${HEADER}// prettier-ignore
fun   f( :a /* b */ ) { }
// prettier-ignore
subset   S   of Int;
`;
  expect(await format(source)).toBe(source);
});

test("a range is read with the keywords of its file", async () => {
  const before = `${HEADER}let  a;\nfunction f() {\n  `;
  const range = "fun g( :x ){ /* b */ }\n  h( qw[a,b] );";
  const after = "\n  let  c;\n}\n";
  const options = { rangeStart: before.length, rangeEnd: before.length + range.length };
  expect(await format(before + range + after, options)).toBe(
    `${before}fun g(:x) {\n    /* b */\n  }\n  h(qw[a,b]);${after}`,
  );
});

test.each(["<T>a;", "<a>{qq{b}}</a>;"])(
  "TypeScript with no file name is read: %s",
  async (code) => {
    const source = `${HEADER}${code}\n`;
    expect(await format(source, { filepath: undefined, parser: "typescript" })).toBe(source);
  },
);

test("code in Markdown is formatted", async () => {
  const page = (code) => `\`\`\`ts\n${HEADER}${code}\n\`\`\`\n`;
  expect(await format(page("fun f( :a:Int ){}"), { filepath: "a.md" })).toBe(
    page("fun f(:a: Int) {}"),
  );
});

test.each([
  [`${HEADER}fun f(a b) {}`, "parameter_unfinished", { line: 2, column: 9 }],
  [`${HEADER}fun f(a; b) {}`, "boundary_misplaced", { line: 2, column: 8 }],
  [`${HEADER}1 = 2;`, "syntax_invalid", { line: 2, column: 1 }],
])("refuses %j", async (source, code, start) => {
  await expect(format(source)).rejects.toMatchObject({ code, loc: { start } });
});

test("names the missing import", async () => {
  await expect(format("fun f() {}")).rejects.toThrow('import { fun } from "funq"');
});

test("the command formats a project by its settings, .fts files too", () => {
  const settings = { importMap: { house: { proc: "fun" } }, ambient: ["qw"] };
  const dir = makeProject(
    {
      "package.json": JSON.stringify({ funq: settings, prettier: { plugins: ["funq/prettier"] } }),
      "a.fts": 'import "house"\nproc f( :a:number ){ return <string[]>qw[a,b] }',
    },
    ["prettier"],
  );
  const { stderr } = node([join(root, "node_modules/prettier/bin/prettier.cjs"), "-w", "."], dir);
  expect(stderr).toBe("");
  expect(readFileSync(join(dir, "a.fts"), "utf8")).toBe(
    'import "house";\nproc f(:a: number) {\n  return <string[]>qw[a,b];\n}\n',
  );
});

test("a statement with a plugin's keyword is left as written, and the rest is formatted", async () => {
  const filepath = join(root, "examples/keywords/main.js");
  const header = 'import { action, https, unless } from "my-keywords";\n';
  const kept = ["unless (a)   { /* b */ c( 1 ) }", "f( https://example.org/a//b  ) // d"];
  const source = `${header}class A { action m( x ){ ${kept.join("\n")}\ng( 2 ) } }`;
  const once = await format(source, { filepath });
  expect(once).toBe(
    `${header}class A {\n  action m(x) {\n    ${kept.join("\n    ")}\n    g(2);\n  }\n}\n`,
  );
  expect(await format(once, { filepath })).toBe(once);
});

describe.each([
  "fun f(a: number[¶], b: A[¶] is copy = []) {}",
  "fun f(): (A | B)[¶][] {}",
  "const f = fun (): A[¶] => [];",
  "subset S of Int[¶] where it;",
  "type T = A[¶] | B[¶ K];",
])("a comment in the brackets of %s", (text) => {
  test.each(["/* note */", "// note\n", "\n// note\n", "/* note\n */", "/* note\n */\n"])(
    "survives: %j",
    async (comment) => {
      const source = `import "funq/all";\n${text.replaceAll("¶", comment)}\n`;
      const once = await format(source, { filepath: "main.ts" });
      expect(once.match(/note/g)).toEqual(source.match(/note/g));
      expect(meaning(once, "main.ts")).toEqual(meaning(source, "main.ts"));
      expect(await format(once, { filepath: "main.ts" })).toBe(once);
    },
  );
});
