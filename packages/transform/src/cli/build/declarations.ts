/** What `--declaration` adds to a build. */
import { parse } from "@funq/parser";
import MagicString from "magic-string";
import { compiledName, isSourceFile } from "../../support/extensions.ts";
import type { Build, OutputFile } from "./outputs.ts";
import { Imports } from "./specifiers.ts";

/** Whoever uses the declarations has none of the project's aliases. */
function withOutputNames(text: string, origin: string, build: Build): string {
  const edited = new MagicString(text);
  // A type from outside the build is no fault, since nothing loads it.
  const imports = new Imports(origin, build, { warn: () => undefined, refuse: () => undefined });
  const { program } = parse(text, { filename: `${origin}.d.ts`, ambient: [], errorRecovery: true });
  for (const { literal, text: name } of imports.renamings(program)) {
    edited.overwrite(literal.start as number, literal.end as number, JSON.stringify(name));
  }
  return edited.toString();
}

/** `a.mts` gives `a.d.mts`. */
function declarationName(path: string): string {
  return compiledName(path).replace(/\.([cm]?)jsx?$/, ".d.$1ts");
}

/** A file that has declarations of its own beside it keeps them. */
export async function declarationsOf(
  files: string[],
  build: Build,
): Promise<{ outputs: OutputFile[]; errors: string }> {
  const { declarations } = await import("../../typescript/declarations.ts");
  const present = new Set(files);
  const wanted = files.filter((file) => isSourceFile(file) && !present.has(declarationName(file)));
  const made = await declarations(wanted, build.sourceDir);
  const outputs = [...made.outputs].map(([origin, content]) => {
    return {
      origin,
      path: declarationName(build.outputs.get(origin) as string),
      content: withOutputNames(content, origin, build),
    };
  });
  return { outputs, errors: made.errors };
}
