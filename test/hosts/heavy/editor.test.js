import { makeProject } from "../../support/project.js";
import { startLanguageServer, startTsserver } from "../../typescript/editors.js";
import { tsconfig } from "../../typescript/support.js";

const LIBRARY = `import { fun, multi } from "funq";
export class Ship { crew = 1; }
/** Opens a connection. */
export fun connect(host: string, :port: number where port > 0 = 443) { return host + port; }
export multi size(x: object) { return "?"; }
/** Counts the crew. */
export multi size(x: Ship) { return x.crew; }
`;

const main = (library) => `import { fun, method, subset, qq, Int } from "funq";
import { connect, size, Ship } from "./${library}";
subset Even of Int where it % 2 === 0;
class Account {
  balance = 0;
  method deposit(amount: Even where amount > 0) { self.balance += amount; }
}
fun label(width: number is coerce) { return qq{é😀 \${width.toFixed()} \${width.nope}}; }
connect("a", { port: "80" });
size(new Ship());
new Account().deposit(2);
label("1");
`;

const PLUGIN = { plugins: [{ name: "funq/typescript" }], checkJs: true, noUnusedLocals: true };
const MAPPER = { contentMappers: [{ package: "funq", extensions: [".fts"] }] };

describe.each([
  ["tsserver 5", 5, "ts"],
  ["tsserver 6", 6, "ts"],
  ["tsserver 6", 6, "js"],
  ["tsserver 6", 6, "fts"],
  ["the language server of TypeScript 7", 7, "fts"],
])("%s (%s) on .%s", (_, version, extension) => {
  const [file, library] = [`main.${extension}`, `library.${extension}`];
  const MAIN = main(extension === "fts" ? library : "library.js");
  const FAULTS = [`${file}:8:nope 2339`, `${file}:9:port 2322`];
  let editor;

  beforeAll(async () => {
    const config = version === 7 ? tsconfig({ noUnusedLocals: true }, MAPPER) : tsconfig(PLUGIN);
    const dir = makeProject({ "tsconfig.json": config, [file]: MAIN, [library]: LIBRARY });
    editor = version === 7 ? await startLanguageServer(dir) : startTsserver(dir, version);
    await editor.open(library, LIBRARY);
  });
  beforeEach(() => editor.open(file, MAIN));
  afterAll(() => editor.close());

  test("reports the user's faults at their place, and nothing else", async () => {
    expect(await editor.diagnostics(file)).toEqual(FAULTS);
    expect(await editor.diagnostics(library)).toEqual([]);
  });

  test("shows types and documentation on hover", async () => {
    expect(await editor.hover(file, 'con|nect("a"')).toMatch(
      /host: string.*port\?: number.*Opens a/s,
    );
    expect(await editor.hover(file, "si|ze(new")).toMatch(/size\(x: Ship\): number.*Counts the/s);
    expect(await editor.hover(file, "where am|ount")).toMatch(/amount: (number|Even)/);
    expect(await editor.hover(file, "where |it")).toMatch(/it: (number|Even)/);
    expect(await editor.hover(file, "se|lf.balance")).toMatch(/: this/);
    expect(await editor.hover(file, "wi|dth.toFixed")).toMatch(/width: number\b/);
    expect(await editor.hover(file, "sub|set Even")).toMatch(/type with a condition/);
  });

  test("completes members, named arguments and parameters", async () => {
    expect((await editor.completions(file, "self.|balance")).sort()).toEqual([
      "balance",
      "deposit",
    ]);
    expect(await editor.completions(file, '{ |port: "80"')).toEqual(["port"]);
    expect(await editor.completions(file, "where am|ount")).toContain("amount");
    expect(await editor.completions(file, "width.|toFixed")).toContain("toPrecision");
  });

  test("goes to definitions, and to the variant that a call takes", async () => {
    expect(await editor.definitions(file, "si|ze(new")).toContain(`${library}:7:size`);
    expect(await editor.definitions(file, 'po|rt: "80"')).toEqual([`${library}:4:port`]);
    expect(await editor.definitions(file, "amount: Ev|en")).toEqual([`${file}:3:Even`]);
    expect(await editor.definitions(file, "+= am|ount")).toEqual([`${file}:6:amount`]);
  });

  test("renames across signatures, clauses, variants and files", async () => {
    expect(await editor.renames(file, "+= am|ount")).toEqual(Array(3).fill(`${file}:6:amount`));
    expect(await editor.renames(file, "wi|dth.nope")).toEqual(Array(3).fill(`${file}:8:width`));
    expect(await editor.renames(library, "si|ze(x: Ship")).toEqual(
      [`${library}:5:size`, `${library}:7:size`, `${file}:2:size`, `${file}:10:size`].sort(),
    );
    expect(await editor.renames(library, ":po|rt")).toEqual([
      ...Array(3).fill(`${library}:4:port`),
      `${file}:9:port`,
    ]);
  });

  test.each([
    "fun area(r: ",
    "fun area(r: number, :",
    "fun area(r: number where ",
    "fun area(r: number where r.",
    "fun area(r: number) {",
    "export fun area(",
    "fun area(r: Map<string, ",
    "fun area(r: number) { return qq{abc",
    "subset Odd of ",
  ])("keeps the rest of the file while `%s` is being typed", async (line) => {
    await editor.open(file, MAIN.replace("class Account {", `${line}\nclass Account {`));
    const found = await editor.diagnostics(file);
    const later = found.filter((each) => Number(each.split(":")[1]) > 5);
    expect(later).toEqual([`${file}:10:port 2322`, `${file}:9:nope 2339`]);
    expect(found.filter((each) => each.endsWith(" 90001"))).toHaveLength(1);
    expect(await editor.hover(file, "where am|ount")).toMatch(/amount: (number|Even)/);
  });

  test("completes at the place where the typing stopped", async () => {
    await editor.open(file, MAIN.replace("self.balance += amount;", "self."));
    expect(await editor.completions(file, "self.| }")).toContain("balance");
    await editor.open(file, `${MAIN}fun area(side: string where side.\n`);
    expect(await editor.completions(file, "where side.|")).toContain("toUpperCase");
    await editor.open(file, `${MAIN}fun area(side: Acc\n`);
    expect(await editor.completions(file, "side: Acc|")).toContain("Account");
  });

  test("follows a file that gains and loses its keywords", async () => {
    await editor.open(file, "export const n = Math.nope;\n");
    expect(await editor.diagnostics(file)).toEqual([`${file}:1:nope 2339`]);
    await editor.open(file, MAIN);
    expect(await editor.diagnostics(file)).toEqual(FAULTS);
  });
});
