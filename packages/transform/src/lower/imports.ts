/** Takes the keywords out of the file's imports, and brings the runtime's helpers in. */
import type { Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Context } from "./context.ts";
import { call, constant, declare, id, property } from "./nodes.ts";

export function removeKeywords({ facts }: Context): Visitor<Context> {
  const gone = new Set<t.Node>();
  for (const { node, keywords, attributes, onlyKeywords } of facts.imports) {
    const isKept = (part: t.Node): boolean =>
      !([...keywords, ...attributes] as t.Node[]).includes(part);
    if (onlyKeywords) gone.add(node);
    else if (node.type === "ImportDeclaration") {
      node.specifiers = node.specifiers.filter(isKept);
      node.attributes = node.attributes?.filter(isKept);
    } else if (node.type === "VariableDeclarator" && node.id.type === "ObjectPattern") {
      node.id.properties = node.id.properties.filter(isKept);
    }
  }
  return {
    "ImportDeclaration|VariableDeclarator|ExpressionStatement"(path: {
      node: t.Node;
      remove(): void;
    }) {
      if (gone.has(path.node)) path.remove();
    },
  } as Visitor<Context>;
}

export function importHelpers(program: t.Program, { helpers, facts, commonjs }: Context): void {
  if (helpers.size === 0) return;
  const source = constant(`${facts.runtime}/v1`) as t.StringLiteral;
  const names = [...helpers].sort(([first], [second]) => (first < second ? -1 : 1));
  if (commonjs) {
    const properties = names.map(([name, local]) => property(name, id(local)));
    program.body.unshift(
      declare("const", { type: "ObjectPattern", properties }, call(id("require"), source)),
    );
  } else {
    const specifiers = names.map(([name, local]): t.ImportSpecifier => ({
      type: "ImportSpecifier",
      imported: id(name),
      local: id(local),
    }));
    program.body.unshift({ type: "ImportDeclaration", specifiers, source });
  }
}
