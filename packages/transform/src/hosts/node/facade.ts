/**
 * What `import` gets of a file that has `export`s and runs as CommonJS. Node would make its whole
 * `exports` the default, and would not follow a variable that changes.
 */
import type * as t from "@babel/types";
import { boundBy } from "@funq/parser";
import { keyOf } from "../../support/literals.ts";

/** The entry of a program has to be loaded as `require.main`. */
export type Facade = Record<"entry" | "imported", string>;

function namesExportedBy(node: t.Statement): string[] {
  if (node.type === "ExportDefaultDeclaration") return ["default"];
  if (node.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers } = node;
  if (!declaration) return specifiers.map(({ exported }) => keyOf({ key: exported }) as string);
  const parts =
    declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  return parts
    .flatMap((each) => ("id" in each && each.id ? boundBy(each.id) : []))
    .map(({ name }) => name);
}

export function facadeOf({ body }: t.Program, filename: string): Facade {
  const quoted = JSON.stringify;
  const names = [...new Set(body.flatMap(namesExportedBy))].map((name) => quoted(name));
  const stars = body.filter((node) => node.type === "ExportAllDeclaration");
  const textFor = (loading: string): string =>
    [
      'import Module from "node:module";',
      ...stars.map(({ source }) => `export * from ${quoted(source.value)};`),
      `const all = ${loading};`,
      "const follow = (name, get, set) =>",
      "  Object.getOwnPropertyDescriptor(all, name)?.writable && Object.defineProperty(all, name, { get, set });",
      ...names.flatMap((name, at) => [
        `let _${at} = all[${name}];`,
        `follow(${name}, () => _${at}, (value) => (_${at} = value));`,
        `export { _${at} as ${name} };`,
      ]),
      names.includes('"default"') ? "" : "export default all;",
    ].join("\n");
  return {
    entry: textFor(`Module._load(${quoted(filename)}, null, true)`),
    imported: textFor(`Module.createRequire(import.meta.url)(${quoted(filename)})`),
  };
}
