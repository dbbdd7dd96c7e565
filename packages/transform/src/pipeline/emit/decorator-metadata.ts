/** `emitDecoratorMetadata`: the constructor that stands for each type of a decorated member. */
import type * as t from "@babel/types";
import { Modules } from "../../analyze/modules/files.ts";
import { isImport, Linker } from "../../analyze/modules/linker.ts";
import { rootPath, walk, type Path } from "../../analyze/modules/paths.ts";
import { isConstructor } from "../../analyze/types/heads.ts";
import {
  and,
  array,
  binary,
  conditional,
  constant,
  hasTypeof,
  id,
  member,
  unary,
} from "../../lower/nodes.ts";
import { dottedName } from "../../support/babel-versions.ts";
import { constantOf } from "../../support/literals.ts";
import type { Input } from "../analyze-file.ts";
import { sharedHost } from "../shared-host.ts";

/** A dotted name, or "undefined". With a `?` before it, there may be no constructor of that name. */
type Design = string;

const BY_NODE: Partial<Record<string, Design>> = {
  TSVoidKeyword: "undefined",
  TSUndefinedKeyword: "undefined",
  TSNullKeyword: "undefined",
  TSNeverKeyword: "undefined",
  TSStringKeyword: "String",
  TSNumberKeyword: "Number",
  TSBooleanKeyword: "Boolean",
  TSBigIntKeyword: "BigInt",
  TSSymbolKeyword: "Symbol",
  TSFunctionType: "Function",
  TSConstructorType: "Function",
  TSArrayType: "Array",
  TSTupleType: "Array",
  TSTypePredicate: "Boolean",
};

const BY_LITERAL: Partial<Record<string, Design>> = {
  number: "Number",
  boolean: "Boolean",
  bigint: "BigInt",
};

/** Aliases may refer to themselves. */
const DEEPEST_ALIAS = 20;

export function parametersOf(node: t.Node | undefined): t.Node[] {
  const all = node?.type === "ClassMethod" ? node.params : [];
  return all.filter((each) => each.type !== "Identifier" || each.name !== "this");
}

function annotationOf(node: t.Node | undefined): t.Node | null | undefined {
  if (node?.type === "TSParameterProperty") return annotationOf(node.parameter);
  if (node?.type === "AssignmentPattern") return annotationOf(node.left);
  const outer = node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
  const type = outer?.type === "TSTypeAnnotation" ? outer.typeAnnotation : undefined;
  if (node?.type !== "RestElement") return type;
  if (type?.type === "TSArrayType") return type.elementType;
  return type?.type === "TSTypeReference" ? type.typeParameters?.params[0] : undefined;
}

function common(designs: Design[]): Design {
  const [first = "undefined"] = designs;
  return designs.every((each) => each === first) ? first : "Object";
}

function ofEnumMember({ initializer }: t.TSEnumMember): Design {
  const isText = /^(String|Template)Literal$/.test(initializer?.type ?? "");
  return isText ? "String" : "Number";
}

function expressionOf(design: Design): t.Expression {
  if (design === "undefined") return unary("void", constant(0));
  const [head = "", ...rest] = design.replace("?", "").split(".");
  const value = (): t.Expression =>
    rest.reduce<t.Expression>((all, key) => member(all, key), id(head));
  if (!design.startsWith("?")) return value();
  const exists = binary(unary("typeof", id(head)), "!==", constant("undefined"));
  const tests = [...(rest.length > 0 ? [exists] : []), hasTypeof(value(), "function")];
  return conditional(and(...tests), value(), id("Object"));
}

export class Metadata {
  readonly modules: Modules;
  readonly #linker: Linker;
  readonly #strictNullChecks: boolean;
  readonly #members = new Map<t.Node, Path>();

  constructor(program: t.Program, { filename, source, project }: Input, strictNullChecks: boolean) {
    const root = rootPath(program, { filename, source, typescript: true });
    this.modules = new Modules(sharedHost, root, { ...project, types: "local" });
    this.#linker = new Linker(this.modules);
    this.#strictNullChecks = strictNullChecks;
    walk(root, (path) => {
      if (path.parent?.node.type === "ClassBody") this.#members.set(path.node, path);
    });
  }

  /** By the keys that follow `design:`. */
  of(node: t.Node): Record<string, t.Expression> {
    const scope = this.#members.get(node) as Path;
    const value = (type: t.Node | null | undefined): t.Expression =>
      expressionOf(this.#design(type, scope, 0));
    if (node.type !== "ClassMethod") return { type: value(annotationOf(node)) };

    const twin = (scope.parent?.node as t.ClassBody).body.find(
      (each) =>
        each.type === "ClassMethod" &&
        each.kind === "set" &&
        each.static === node.static &&
        String(dottedName(each.key)) === String(dottedName(node.key)),
    );
    const parameters = parametersOf(node.kind === "get" ? twin : node);
    const paramtypes = array(parameters.map((each) => value(annotationOf(each))));
    const result = (node.returnType as t.TSTypeAnnotation | undefined)?.typeAnnotation;
    if (isConstructor(node)) return { paramtypes };
    if (node.kind !== "method") {
      return { type: value(annotationOf(parameters[0]) ?? result), paramtypes };
    }
    const returntype = result ? value(result) : expressionOf(node.async ? "Promise" : "undefined");
    return { type: id("Function"), paramtypes, returntype };
  }

  /** `depth` counts the aliases on the way, behind which a class is only an object. */
  #design(type: t.Node | null | undefined, scope: Path, depth: number): Design {
    if (!type || depth > DEEPEST_ALIAS) return "Object";
    const inner = (each: t.Node): Design => this.#design(each, scope, depth);
    switch (type.type) {
      case "TSParenthesizedType":
        return inner(type.typeAnnotation);
      case "TSTypeOperator":
        if (type.operator === "keyof") return "Object";
        return inner(type.typeAnnotation);
      case "TSLiteralType":
        return BY_LITERAL[typeof constantOf(type.literal)] ?? "String";
      case "TSUnionType":
      case "TSIntersectionType": {
        const ignored = this.#strictNullChecks ? /^TSNever/ : /^TS(Never|Null|Undefined)/;
        const parts = type.types.filter((each) => !ignored.test(each.type)).map(inner);
        const isBranded = depth > 0 && type.type === "TSIntersectionType";
        return (isBranded && parts.find((each) => each !== "Object")) || common(parts);
      }
      case "TSConditionalType":
        return common([inner(type.trueType), inner(type.falseType)]);
      case "TSTypeReference":
        return this.#named(dottedName(type.typeName) ?? [], scope, depth);
      default:
        return BY_NODE[type.type] ?? "Object";
    }
  }

  #named(names: string[], scope: Path, depth: number): Design {
    const { declarations, erased } = this.#linker.link(names, scope);
    const name = names.join(".");
    const isValue = ({ node }: Path): boolean => node.type === "VariableDeclarator";
    const mayBeClass = depth === 0 && !erased;
    if (declarations.some(({ node }) => node.type === "ClassDeclaration")) {
      return mayBeClass ? name : depth === 0 ? "Function" : "Object";
    }
    const [first] = declarations.filter((each) => !isValue(each));
    if (!first || isImport(first)) {
      if (/^(Readonly)?Array$/.test(name)) return "Array";
      const holder = names.length > 1 ? this.#named(names.slice(0, -1), scope, depth + 1) : "";
      if (/^(String|Number)$/.test(holder)) return holder;
      return mayBeClass ? `?${name}` : "Object";
    }
    const { node } = first;
    if (node.type === "TSEnumDeclaration") return common(node.members.map(ofEnumMember));
    if (node.type === "TSTypeParameter") return this.#design(node.constraint, first, depth + 1);
    const design =
      node.type === "TSTypeAliasDeclaration"
        ? this.#design(node.typeAnnotation, first, depth + 1)
        : "Object";
    const isCallable =
      node.type === "TSInterfaceDeclaration" &&
      node.body.body.some((each) => each.type === "TSCallSignatureDeclaration");
    if (design === "Object" && mayBeClass && declarations.some(isValue)) return `?${name}`;
    return isCallable ? "Function" : design;
  }
}
