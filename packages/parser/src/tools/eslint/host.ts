/** The parser that would read a file if funq's were not there. */
import { createRequire } from "node:module";
import type { AnalyzeOptions } from "@typescript-eslint/scope-manager";

/** What ESLint gives a parser. */
export interface Options extends Pick<AnalyzeOptions, "jsxPragma" | "jsxFragmentName" | "lib"> {
  filePath?: string;
  sourceType?: "module" | "script" | "commonjs";
  ecmaFeatures?: { globalReturn?: boolean; impliedStrict?: boolean };
  project?: unknown;
  projectService?: unknown;
}

export interface Result {
  ast: object;
  scopeManager?: object;
  services?: object;
  visitorKeys?: object;
}

export type Parse = (source: string, options: Options) => Result;

const require = createRequire(import.meta.url);

/** Some of typescript-eslint's rules that need no types still ask for this. */
export function servicesWithoutTypes(): object {
  const [esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap] = [new WeakMap(), new WeakMap()];
  return { program: null, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap };
}

function find(name: string): string | undefined {
  try {
    return require.resolve(name);
  } catch {
    return undefined;
  }
}

function typescriptParser(): Parse | undefined {
  type Parser = { parseForESLint: Parse };
  const whole = find("typescript-eslint");
  if (whole) return (require(whole) as { parser: Parser }).parser.parseForESLint;
  const alone = find("@typescript-eslint/parser");
  return alone ? (require(alone) as Parser).parseForESLint : undefined;
}

function espree(): Parse | undefined {
  const eslint = find("eslint");
  if (!eslint) return undefined;
  const { parse } = createRequire(eslint)("espree") as {
    parse(...args: Parameters<Parse>): object;
  };
  return (source, options) => ({ ast: parse(source, options), services: servicesWithoutTypes() });
}

/** Undefined if it is not installed. */
export function hostParser(options: Options, isTypeScript: boolean): Parse | undefined {
  const wantsTypes = isTypeScript || options.project || options.projectService;
  return wantsTypes ? typescriptParser() : espree();
}
