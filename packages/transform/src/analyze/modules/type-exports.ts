/** The names that a file exports again though they are only types. tsc drops those; a stripper cannot tell. */
import type * as t from "@babel/types";
import { isDependency, isRelative } from "../../support/extensions.ts";
import { keyOf } from "../../support/literals.ts";
import { Linker } from "./linker.ts";
import { declaredBy } from "./scopes.ts";

const VALUE = String.raw`\bexport\s+(?:(?:declare|async|abstract)\s+)*(?:const|let|var|function|class|enum|fun|multi)[\s*]+`;

export function typeOnlyExports(linker: Linker): Set<t.Node> {
  const { modules } = linker;
  const { own } = modules;

  /** Most names are plainly values, and their files need no parsing. */
  function mayBeType(specifier: string, name: string): boolean {
    const filename =
      isRelative(specifier) || /^[#~@]/.test(specifier)
        ? modules.resolve(specifier, modules.ownName)
        : undefined;
    const file = filename && !isDependency(filename) && modules.open(filename);
    return !!file && !new RegExp(`${VALUE}${name.replace(/\W/g, ".")}(?![\\w$])`).test(file.source);
  }

  function isType({ local }: t.ExportSpecifier, source: string | undefined): boolean {
    const [imported, other] = source ? [] : (declaredBy(own).get(local.name) ?? []);
    const holder = imported?.parent?.node;
    const specifier =
      source ?? (!other && holder?.type === "ImportDeclaration" ? holder.source.value : undefined);
    const inner =
      imported?.node.type === "ImportSpecifier"
        ? imported.node.imported
        : imported
          ? undefined
          : local;
    const name = inner ? (keyOf({ key: inner }) as string) : "default";
    if (
      !specifier ||
      imported?.node.type === "ImportNamespaceSpecifier" ||
      !mayBeType(specifier, name)
    )
      return false;
    const { declarations, erased } = linker.exportOf(specifier, own.module, name);
    return (
      declarations.length > 0 &&
      (erased || declarations.every(({ node }) => /^TS(Interface|TypeAlias)/.test(node.type)))
    );
  }

  return new Set(
    own.node.body.flatMap((node) =>
      node.type === "ExportNamedDeclaration" && node.exportKind !== "type"
        ? node.specifiers.filter(
            (each) =>
              each.type === "ExportSpecifier" &&
              each.exportKind !== "type" &&
              isType(each, node.source?.value),
          )
        : [],
    ),
  );
}
