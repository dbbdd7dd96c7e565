/** The children of each node that ESLint's rules see. */
import { visitorKeys as standard } from "@typescript-eslint/visitor-keys";
import type { Node } from "../common/nodes.ts";

export type VisitorKeys = Record<string, readonly string[] | undefined>;

function beforeBody(type: string, ...added: string[]): VisitorKeys {
  const keys = standard[type] ?? [];
  return { [type]: [...keys.filter((each) => each !== "body"), ...added, "body"] };
}

export const visitorKeys: VisitorKeys = {
  ...standard,
  ...beforeBody("ArrowFunctionExpression", "funqClauses"),
  ...beforeBody("FunctionDeclaration", "funqClauses"),
  ...beforeBody("FunctionExpression", "funqClauses"),
  ...beforeBody("TSDeclareFunction", "funqClauses"),
  ...beforeBody("TSEmptyBodyFunctionExpression", "funqClauses"),
  ...beforeBody("ClassDeclaration", "funqSignature", "funqParents"),
  FunqEmptyPattern: [],
  FunqExpansion: ["privateNames"],
  FunqExpression: ["expression"],
  FunqForward: [],
  FunqLiteralPattern: ["value"],
  FunqName: ["expression"],
  FunqParameter: [
    "decorators",
    "pattern",
    "target",
    "typeAnnotation",
    "traits",
    "constraints",
    "defaultValue",
  ],
  FunqQuote: ["expressions"],
  FunqSignature: ["params"],
  FunqSubsetDefinition: ["base", "constraints"],
  FunqTrait: ["expression"],
};

export function keysOf({ type }: Node): readonly string[] {
  return visitorKeys[type] ?? [];
}
