/** TypeScript lets a file import JSON as it does code. Node wants to be told, and gives only a default. */
import type * as t from "@babel/types";
import { constant, declare, id, member } from "../../lower/nodes.ts";
import { keyOf } from "../../support/literals.ts";

const importsJson = (node: t.Statement): node is t.ImportDeclaration =>
  node.type === "ImportDeclaration" &&
  node.source.value.endsWith(".json") &&
  !node.attributes?.length;

/** For an ES module. */
export function markJsonImports(program: t.Program): void {
  const variables: t.Statement[] = [];
  for (const node of program.body.filter(importsJson)) {
    const value = constant("json") as t.StringLiteral;
    node.attributes = [{ type: "ImportAttribute", key: id("type"), value }];
    const { specifiers } = node;
    if (specifiers.every(({ type }) => type === "ImportDefaultSpecifier")) continue;
    const whole = `_json$${variables.length}`;
    node.specifiers = [{ type: "ImportDefaultSpecifier", local: id(whole) }];
    for (const each of specifiers) {
      const key = each.type === "ImportSpecifier" ? keyOf({ key: each.imported }) : "default";
      const data = key === "default" ? id(whole) : member(id(whole), key as string);
      variables.push(declare("const", each.local, data));
    }
  }
  program.body.unshift(...variables);
}
