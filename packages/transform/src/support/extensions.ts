/** The extension of each kind of source file, and that of its compiled form. */
export const COMPILED_EXTENSION: Readonly<Record<string, string>> = {
  ".js": ".js",
  ".mjs": ".mjs",
  ".cjs": ".cjs",
  ".jsx": ".jsx",
  ".ts": ".js",
  ".fts": ".js",
  ".mts": ".mjs",
  ".cts": ".cjs",
  ".tsx": ".jsx",
};

function extensionOf(path: string): string {
  return /\.[a-z]+$/.exec(path)?.[0] ?? "";
}

export function isDeclarationFile(path: string | undefined): boolean {
  return /\.d\.[cm]?ts$/.test(path ?? "");
}

export function isSourceFile(path: string): boolean {
  return extensionOf(path) in COMPILED_EXTENSION && !isDeclarationFile(path);
}

export function isDependency(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** `a.ts` gives `a.js`. Any other file keeps its name. */
export function compiledName(path: string): string {
  if (!isSourceFile(path)) return path;
  const extension = extensionOf(path);
  return path.slice(0, -extension.length) + COMPILED_EXTENSION[extension];
}

/** `a.js` gives `a.ts` and `a.fts`: TypeScript imports a file by the name that it compiles to. */
export function sourceNames(path: string): string[] {
  const stem = path.slice(0, -extensionOf(path).length);
  return Object.keys(COMPILED_EXTENSION)
    .map((extension) => stem + extension)
    .filter((name) => name !== path && compiledName(name) === path);
}
