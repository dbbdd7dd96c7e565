/** Vite's dependency scan reads a component's scripts from the disk, and parses them itself. */
import { isDependency } from "../../support/extensions.ts";
import { readText } from "../../support/read-source.ts";
import type { CompileText } from "../bundled-file.ts";
import { scriptsOf } from "./compile-component.ts";

const IMPORT =
  /(?:(?<![\w$.])(?:import|export)\s+(?!type\s+(?!from\b))[^"'`;()]*?\bfrom|(?<![\w$.])import\s*\(?)\s*("[^"\n]*"|'[^'\n]*')/g;
const COMMENT = /\/\*[^]*?\*\/|(?<![^\s;])\/\/.*/g;
const COMPONENT = /\.(vue|svelte)$/;

/** A module that imports what the compiled component does. The scan wants nothing else. */
function standIn(filename: string, compile: CompileText): string | undefined {
  const source = isDependency(filename) ? undefined : readText(filename);
  const code = source && compile(source, filename);
  if (!code || code === source) return undefined;
  const specifiers = scriptsOf(code, filename).flatMap(({ start, end }) =>
    Array.from(code.slice(start, end).replace(COMMENT, "").matchAll(IMPORT), (match) => match[1]),
  );
  // An `export *` from outside the bundle lets an importer ask for any name.
  const exports = 'export * from "data:text/javascript,";\nexport default {};';
  return specifiers.map((each) => `import ${each};\n`).join("") + exports;
}

export function rolldownScan(compile: CompileText): object {
  const handler = (id: string): object | undefined => {
    const code = standIn(id, compile);
    return code ? { code, moduleType: "js" } : undefined;
  };
  return { name: "funq:scan", load: { filter: { id: COMPONENT }, handler } };
}

interface EsbuildBuild {
  onLoad(options: { filter: RegExp }, load: (file: { path: string }) => object | undefined): void;
}

export function esbuildScan(compile: CompileText): object {
  const setup = (build: EsbuildBuild): void =>
    build.onLoad({ filter: COMPONENT }, ({ path }) => {
      const contents = standIn(path, compile);
      return contents ? { contents } : undefined;
    });
  return { name: "funq:scan", setup };
}
