/** The variants that a multi has from elsewhere: from an import, or from its class's parents. */
import type * as t from "@babel/types";
import { isClass, mayInherit, parentExpressions } from "../../analyze/modules/meaning.ts";
import { walk, type Path } from "../../analyze/modules/paths.ts";
import { lookup } from "../../analyze/modules/scopes.ts";
import { isConstructor } from "../../analyze/types/heads.ts";
import { keyOf } from "../../support/literals.ts";
import { alias, HIDDEN, marked, startOf } from "./code.ts";
import { isMember, type FunctionPath } from "./heads.ts";
import type { Rewriter } from "./rewriter.ts";

function isImport({ node }: Path): boolean {
  if (node.type !== "VariableDeclarator") return /^Import(Default)?Specifier$/.test(node.type);
  const call = node.init?.type === "MemberExpression" ? node.init.object : node.init;
  return call?.type === "CallExpression" && (call.callee as t.Identifier).name === "require";
}

/** Frees an import's name for the variants, and gives the type of the import. */
function importedType(view: Rewriter, name: string, scope: Path, link: number): string | undefined {
  const declaration = lookup(scope, name).find(isImport);
  if (!declaration) return undefined;
  const hidden = name + HIDDEN;
  if (declaration.parent?.parent?.node !== scope.node) {
    view.trailer.push(`type ${hidden}${link} = typeof ${name};`);
    return hidden + link;
  }
  const { node } = declaration;
  let id = "local" in node ? node.local : undefined;
  let isShorthand =
    node.type === "ImportSpecifier" && startOf(node.imported) === startOf(node.local);
  if (node.type === "VariableDeclarator") {
    walk({ ...declaration, node: node.id }, ({ node: each, parent }) => {
      if (each.type !== "Identifier" || each.name !== name) return;
      id = each;
      isShorthand = parent?.node.type === "ObjectProperty" && parent.node.shorthand;
    });
  }
  const local = id ?? node;
  const joint = node.type === "VariableDeclarator" ? ": " : " as ";
  view.replace(local, () =>
    isShorthand
      ? [marked(view.verbatim(local), { link }), joint, hidden]
      : marked(alias(hidden, local), { link }),
  );
  return `typeof ${hidden}`;
}

function parentTypes(view: Rewriter, owner: t.Class, isStatic: boolean): string[] {
  return parentExpressions(owner).flatMap((parent) => {
    const name = view.written(parent.type === "CallExpression" ? parent.callee : parent);
    if (!/^[\p{ID_Continue}$.]+$/u.test(name)) return [];
    const value =
      parent.type === "CallExpression" ? `ReturnType<typeof ${name}>` : `typeof ${name}`;
    if (isStatic) return [value];
    const { superTypeParameters } = owner;
    return superTypeParameters && parent === owner.superClass
      ? [name + view.written(superTypeParameters)]
      : [`${view.helper("Accepted")}<${value}>`];
  });
}

/** `scope` is the block or class body that holds the variants. */
export function foreignSignatures(
  view: Rewriter,
  { node }: FunctionPath,
  scope: Path,
  link: number,
): string | undefined {
  const inherited = view.helper("Inherited");
  if (!isMember(node)) {
    const type = importedType(view, node.funq.variantName?.name ?? "", scope, link);
    return type && `${inherited}<[${type}], 0>`;
  }
  const name = keyOf(node);
  const owner = scope.parent;
  if (!name || name.startsWith("#") || isConstructor(node) || !owner || !isClass(owner.node)) {
    return undefined;
  }
  if (!mayInherit(view.linker, owner as Path<t.Class>, name)) return undefined;
  const parents = parentTypes(view, owner.node, node.static);
  const key = JSON.stringify(name);
  // `keyof` does not list a protected method.
  const holders =
    node.accessibility === "protected"
      ? parents.map((each) => `{ ${key}: (${each})[${key}] }`)
      : parents;
  return holders.length > 0 ? `${inherited}<${holders.join(" | ")}, ${key}>` : undefined;
}
