/** Most of a file is ordinary code, which lowering need not walk through. */
import type * as t from "@babel/types";

const ORDINARY = new Set<string>([
  ...[
    "Array",
    "Assignment",
    "Await",
    "Binary",
    "Call",
    "Conditional",
    "Logical",
    "Member",
    "New",
    "Object",
    "OptionalCall",
    "OptionalMember",
    "Sequence",
    "This",
    "TSAs",
    "TSNonNull",
    "Unary",
    "Update",
  ].map((kind) => kind + "Expression"),
  ...["Boolean", "Null", "Numeric", "RegExp", "String", "Template"].map((kind) => kind + "Literal"),
  ...["Expression", "If", "Throw"].map((kind) => kind + "Statement"),
  ...[
    "ObjectProperty",
    "SpreadElement",
    "TemplateElement",
    "VariableDeclaration",
    "VariableDeclarator",
  ],
]);

/** Whether lowering leaves a node as it is, if it does so with all of its children. */
export function isOrdinary(node: t.Node): boolean {
  // A `require` may bring keywords.
  if (node.type === "Identifier") return !/^(orig|inner|require)$/.test(node.name);
  return ORDINARY.has(node.type) && !("funq" in node);
}
