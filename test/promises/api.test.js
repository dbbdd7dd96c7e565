// Whatever is in the report has been released. A line may be added, but none changed or removed.
// After adding to the API, run this test with UPDATE_API_REPORT=1.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { exports as entries } from "../../package.json";
import { commands } from "../../packages/transform/src/cli/commands.ts";
import { root } from "../support/project.js";

const REPORT = join(__dirname, "api-report.txt");
const FLAGS =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.InTypeAlias |
  ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

function describeSymbol(exported, checker) {
  const symbol =
    exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  // The bundler numbers a name that two of its modules use.
  const text = (type) => checker.typeToString(type, undefined, FLAGS).replace(/\$\d+\b/g, "");
  const lines =
    symbol.flags & ts.SymbolFlags.Value
      ? [`${exported.name}: ${text(checker.getTypeOfSymbol(symbol))}`]
      : [];
  if (!(symbol.flags & ts.SymbolFlags.Type)) return lines;
  const isInterface = symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class);
  const members = isInterface ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
  const memberLines = members
    .filter((each) => !each.name.startsWith("__@"))
    .map((each) => `${exported.name}.${each.name}: ${text(checker.getTypeOfSymbol(each))}`);
  return [...lines, `type ${exported.name}`, ...memberLines];
}

function exportLines() {
  const files = Object.entries(entries)
    .filter(([, target]) => target.import)
    .map(([path, target]) => [
      `funq${path.slice(1)}`,
      join(root, target.import.replace(/\.js$/, ".d.ts")),
    ]);
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  };
  const program = ts.createProgram(
    files.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  return files.flatMap(([entry, file]) => {
    const [twin] = files.find(([, other]) => other === file);
    if (twin !== entry) return [`${entry} is ${twin}`];
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    const symbols = module ? checker.getExportsOfModule(module) : [];
    return [
      entry,
      ...symbols.flatMap((each) => describeSymbol(each, checker)).map((line) => `${entry} ${line}`),
    ];
  });
}

function commandLines() {
  return Object.entries(commands).flatMap(([name, { help }]) => [
    `command ${name}`,
    ...(help.match(/(?<=^ +(-\w, )?)--?[a-z][\w-]*/gm) ?? []).map(
      (flag) => `command ${name} ${flag}`,
    ),
  ]);
}

/** A test of the docs holds that page to the codes in the source. */
function codeLines() {
  const page = readFileSync(join(root, "docs/errors.md"), "utf8");
  return [...page.matchAll(/^\| `([a-z_]+)`/gm)].map(([, code]) => `error ${code}`);
}

test("the public API is as the report has it", () => {
  const lines = [...new Set([...exportLines(), ...commandLines(), ...codeLines()])].sort();
  if (process.env.UPDATE_API_REPORT) writeFileSync(REPORT, lines.join("\n") + "\n");
  expect(lines).toEqual(readFileSync(REPORT, "utf8").trimEnd().split(/\r?\n/));
});
