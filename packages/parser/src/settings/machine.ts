/** All that the parser asks of Node. A build for the browser puts a stand-in in this module's place. */
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";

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
  } catch {
    return undefined;
  }
}

/** Node's `require` loads ES modules too, and a parser cannot wait for `import()`. */
export function loadFile(path: string): unknown {
  return createRequire(path)(path);
}
