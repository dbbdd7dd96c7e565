import { join } from "node:path";
import ts from "typescript";

test("mix and the graph's functions have true types", () => {
  const program = ts.createProgram([join(__dirname, "fixtures/types.ts")], {
    strict: true,
    noImplicitOverride: true,
    noEmit: true,
    allowJs: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.es2023.d.ts"],
    types: [],
    paths: { funq: [join(__dirname, "../../packages/runtime/src/objects/index.ts")] },
  });
  const file = program.getSourceFile(program.getRootFileNames()[0]);
  const messages = program
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
  expect(messages).toEqual([
    expect.stringMatching(/'Unfinished' does not implement .*draw/),
    expect.stringMatching(/Expected 2-3 arguments, but got 1/),
    expect.stringMatching(/'number' is not assignable/),
  ]);
}, 60_000);
