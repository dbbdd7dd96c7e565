/** Finds what a name means. Babel's scopes know values; TypeScript's declarations are added here. */
import type { Binding, Scope } from "@babel/traverse";
import type * as t from "@babel/types";
import { dottedName, typeParameterName, typeParametersOf } from "./babel-versions.ts";

export type TypeDeclaration =
  | t.TSTypeAliasDeclaration
  | t.TSInterfaceDeclaration
  | t.TSEnumDeclaration
  | t.TSModuleDeclaration
  | t.TSImportEqualsDeclaration
  | t.TSTypeParameter
  | t.ClassDeclaration;

export interface Declared {
  scope: Scope;
  binding: Binding | undefined;
  /** Several, where interfaces or enums merge. */
  types: TypeDeclaration[];
}

export function statementsOf(block: t.Node): t.Statement[] {
  if (block.type === "SwitchStatement") return block.cases.flatMap((each) => each.consequent);
  const body = "body" in block ? block.body : undefined;
  if (Array.isArray(body)) return body as t.Statement[];
  const sharesScope = /Function|Method|CatchClause/.test(block.type);
  return sharesScope && body?.type === "BlockStatement" ? body.body : [];
}

export function unexported(statement: t.Statement): t.Node {
  const exported =
    statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (exported && statement.declaration) || statement;
}

function isTypeDeclaration(node: t.Node): node is Exclude<TypeDeclaration, t.TSTypeParameter> {
  return node.type === "ClassDeclaration"
    ? !!node.declare
    : /^TS(TypeAlias|Interface|Enum|Module|ImportEquals)Declaration$/.test(node.type);
}

export class Declarations {
  readonly #tables = new Map<t.Node, Map<string, TypeDeclaration[]>>();

  /** The nearest declaration. `outside` is a function whose own values its annotations cannot see. */
  find(name: string, from: Scope, outside?: Scope): Declared | undefined {
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const parameter = typeParametersOf(scope.block).find(
        (each) => typeParameterName(each) === name,
      );
      if (parameter) return { scope, binding: undefined, types: [parameter] };
      if (scope === outside) continue;
      const binding = scope.getOwnBinding(name);
      const types = this.#tableOf(scope.block).get(name) ?? [];
      if (binding || types.length > 0) return { scope: binding?.scope ?? scope, binding, types };
    }
    return undefined;
  }

  #tableOf(block: t.Node): Map<string, TypeDeclaration[]> {
    let table = this.#tables.get(block);
    if (table) return table;
    this.#tables.set(block, (table = new Map()));
    for (const node of statementsOf(block).map(unexported).filter(isTypeDeclaration)) {
      const name = node.id && dottedName(node.id)?.[0];
      if (name) table.set(name, [...(table.get(name) ?? []), node]);
    }
    return table;
  }
}
