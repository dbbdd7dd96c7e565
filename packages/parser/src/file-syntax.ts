import type { ParserPlugin } from "@babel/parser";

/** What a file's extension says about its syntax. */
export function syntaxFor(filename: string | undefined = ""): ParserPlugin[] {
  const common: ParserPlugin[] = [
    "decorators",
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "sourcePhaseImports",
    "deprecatedImportAssert",
  ];
  if (filename.endsWith(".tsx")) return ["typescript", "jsx", ...common];
  if (/\.d\.[cm]?ts$/.test(filename)) return [["typescript", { dts: true }], ...common];
  return [/\.[cmf]?ts$/.test(filename) ? "typescript" : "jsx", ...common];
}

export function isTypeScriptFile(filename: string | undefined): boolean {
  return syntaxFor(filename).flat().includes("typescript");
}
