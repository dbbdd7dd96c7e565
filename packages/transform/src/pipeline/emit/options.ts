/** The options of tsconfig.json that change what a file means. */
import { dirname, join, resolve } from "node:path";
import type { TsConfigResult } from "get-tsconfig";
import { isTypeScriptFile } from "@funq/parser";
import { Resolution, tsconfigTools, type Configuration } from "../../analyze/modules/resolution.ts";
import { IS_DENO } from "../../support/engine.ts";
import { formatError, userError } from "../../support/errors.ts";
import { foldersUp, statsOf } from "../../support/folders.ts";
import { nearestTsconfig } from "../tsconfigs.ts";

export interface JsxOptions {
  /** Undefined if the tsconfig does not say. */
  mode: "preserve" | "classic" | "automatic" | "development" | undefined;
  factory: string;
  fragment: string;
  importSource: string;
}

export interface EmitOptions {
  assignsFields: boolean;
  keepsImports: boolean;
  legacyDecorators: boolean;
  decoratorMetadata: boolean;
  strictNullChecks: boolean;
  jsx: JsxOptions;
  tsconfig: TsConfigResult | undefined;
  /** The path of a tsconfig that is there, but cannot be read. */
  unreadable: string | undefined;
  /** The tsconfig, and those that it extends. */
  dependencies: string[];
}

type CompilerOptions = NonNullable<TsConfigResult["config"]["compilerOptions"]>;

const JSX_MODES: Partial<Record<string, JsxOptions["mode"]>> = {
  preserve: "preserve",
  "react-native": "preserve",
  react: "classic",
  "react-jsx": "automatic",
  precompile: "automatic",
  "react-jsxdev": "development",
};

/** With no target, fields are defined, as in TypeScript 6 and later. */
const TARGET_BEFORE_FIELDS = /^es([356]|201\d|202[01])$/i;

function jsxOf(given: CompilerOptions): JsxOptions {
  const { jsx = "", jsxFactory, jsxImportSource, reactNamespace = "React" } = given;
  const implied = jsxFactory ? "classic" : jsxImportSource ? "automatic" : undefined;
  return {
    mode: JSX_MODES[jsx.toLowerCase()] ?? implied,
    factory: jsxFactory ?? `${reactNamespace}.createElement`,
    fragment: given.jsxFragmentFactory ?? `${reactNamespace}.Fragment`,
    importSource: jsxImportSource ?? "react",
  };
}

/** Under Deno, the options in its own file win. */
function denoConfiguration(filename: string): Configuration | undefined {
  const path = (IS_DENO ? foldersUp(dirname(filename)) : [])
    .flatMap((folder) => ["deno.json", "deno.jsonc"].map((name) => join(folder, name)))
    .find(statsOf);
  const config = path && tsconfigTools().parseTsconfig(path);
  return config && config.compilerOptions
    ? { tsconfig: { path, config }, dependencies: [path] }
    : undefined;
}

/** A text that is no file belongs to no project, whatever its name. */
export function emitOptionsOf(filename: string | undefined): EmitOptions {
  const path = filename && statsOf(filename) ? resolve(filename) : undefined;
  const nearest = path && nearestTsconfig(path);
  const { tsconfig, dependencies = [] } =
    (path && denoConfiguration(path)) || (nearest ? new Resolution().configurationOf(path) : {});
  const given = tsconfig?.config.compilerOptions ?? {};
  const definesFields =
    given.useDefineForClassFields ?? !TARGET_BEFORE_FIELDS.test(given.target ?? "");
  return {
    assignsFields: !definesFields,
    keepsImports: !!(given.verbatimModuleSyntax || given.preserveValueImports),
    legacyDecorators: !!given.experimentalDecorators,
    decoratorMetadata: !!given.emitDecoratorMetadata,
    strictNullChecks: !!(given.strictNullChecks ?? given.strict),
    jsx: jsxOf(given),
    tsconfig,
    unreadable: nearest && !tsconfig ? (dependencies[0] ?? nearest) : undefined,
    dependencies,
  };
}

export function lowersJsx({ jsx }: EmitOptions): boolean {
  return jsx.mode !== undefined && jsx.mode !== "preserve";
}

export function tsconfigWarning({ unreadable }: EmitOptions): string | undefined {
  if (!unreadable) return undefined;
  const message = `"${unreadable}" cannot be read, so its options are not followed. Mend it, or install the package that it extends.`;
  return formatError(userError("tsconfig_unreadable", message), "warning");
}

/** What tsc takes a package with no `type` for. */
export function formatByTsconfig(filename: string): "commonjs" | undefined {
  const { tsconfig } = isTypeScriptFile(filename) ? emitOptionsOf(filename) : {};
  const module = tsconfig?.config.compilerOptions?.module ?? "";
  return /^(commonjs|node\w+)$/i.test(module) ? "commonjs" : undefined;
}
