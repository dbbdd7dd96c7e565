/** All that the parser asks of Node. A build for the browser puts a stand-in in this module's place. */
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import type * as Oxc from "oxc-resolver";

export const isAbsolutePath: (path: string) => boolean = isAbsolute;

/** With no parts, the working folder. */
export const resolvePath: (...parts: string[]) => string = resolve;

export function folderOf(path: string): string {
  return dirname(resolve(path));
}

/** With forward slashes, as a specifier has. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).replaceAll("\\", "/");
}

/** The text of a file, or undefined when there is no such file. */
export function readText(path: string): string | undefined {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  } catch {
    // A bundler's virtual name need not be a valid path.
    return undefined;
  }
  return readFileSync(path, "utf8").replace(/^\uFEFF/, "");
}

/** The file of a module, as `require` finds it from a folder. */
export function findFile(specifier: string, base: string): string | undefined {
  try {
    return createRequire(join(base, "package.json")).resolve(specifier);
  } catch (error) {
    const { code } = error as { code?: string };
    if (!/^ERR_PACKAGE_(PATH_NOT_EXPORTED|IMPORT_NOT_DEFINED)$/.test(code ?? "")) return undefined;
  }
  // Node's own `import.meta.resolve` cannot start from another folder.
  const { ResolverFactory } = createRequire(import.meta.url)("oxc-resolver") as typeof Oxc;
  return new ResolverFactory({ conditionNames: ["node", "import"] }).sync(base, specifier).path;
}

/** Node's `require` loads ES modules too, and a parser cannot wait for `import()`. */
export function loadFile(path: string): unknown {
  return createRequire(path)(path);
}
