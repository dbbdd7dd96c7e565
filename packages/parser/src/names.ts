/** Identifiers, in text and in patterns. */
import type * as t from "@babel/types";

export const WORD = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*`;

const WHOLE_WORD = new RegExp(`^${WORD}$`, "u");

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof var void
  while with yield`.split(/\s+/),
);

/** Whether a variable can have this name in a module. */
export function isName(value: unknown): value is string {
  return typeof value === "string" && WHOLE_WORD.test(value) && !RESERVED.has(value);
}

export function escapeForRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** The name of a key or of an import, which may be an identifier or a string. */
export function keyName(key: t.Node): string {
  if (key.type === "PrivateName") return `#${key.id.name}`;
  return "name" in key ? String(key.name) : String((key as t.StringLiteral).value);
}

/** The identifiers that a pattern binds, in Babel's AST or in ESTree. */
export function boundBy(pattern: { type: string } | null): t.Identifier[] {
  const node = pattern as t.Node | { type: "Property"; value: t.Node } | null;
  switch (node?.type) {
    case "Identifier":
      return [node];
    case "ArrayPattern":
      return node.elements.flatMap(boundBy);
    case "ObjectPattern":
      return node.properties.flatMap(boundBy);
    case "ObjectProperty":
    case "Property":
      return boundBy(node.value);
    case "AssignmentPattern":
      return boundBy(node.left);
    case "RestElement":
      return boundBy(node.argument);
    case "TSParameterProperty":
      return boundBy(node.parameter);
    default:
      return [];
  }
}

/** `_` in a signature binds nothing, unless the parser has taken it for an ordinary name. */
export function isPlaceholder(node: object): boolean {
  const { type, name, extra } = node as t.Identifier;
  return type === "Identifier" && name === "_" && !extra?.funqBinds;
}
