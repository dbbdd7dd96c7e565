/** How specific a parameter is, in the terms of the rule of dispatch. */
import type * as t from "@babel/types";
import { isLiteralPattern, isSubset, subsetDefinition } from "@funq/parser";
import type { Parameter, Subset } from "@funq/parser";
import { unboxed } from "./annotations.ts";
import { isClass, meaningOf, parentsOf, type Modules } from "./meaning.ts";
import type { Path } from "./paths.ts";
import { hasArrayPattern, isOmissible, knownProperties } from "./patterns.ts";

/** A primitive or global class by its name, or a class by its declaration. */
export type Base = string | t.Node;

export interface Measure {
  /** For each alternative, its base and the ancestors of that, nearest first. None for a wildcard. */
  lineages: Base[][];
  literals: number;
  /** Of a literal that stands for one value. */
  value?: string | undefined;
  refinements: number;
  /** Whether a value can have the static type and still be refused. */
  guarded: boolean;
}

export const WILDCARD: Measure = { lineages: [], literals: 0, refinements: 0, guarded: false };
const based = (lineage: Base[], refinements = 0): Measure => ({
  ...WILDCARD,
  lineages: [lineage],
  refinements,
});
const primitive = (name: string): Measure => based([name, "Primitive"]);
const shape = (keys: number): Measure => based(["object"], keys);
const refined = (base: Measure, count: number): Measure =>
  count > 0 ? { ...base, refinements: base.refinements + count, guarded: true } : base;
const requiredKeys = (members: t.TSTypeElement[]): number =>
  members.filter((member) => !("optional" in member && member.optional)).length;
export const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

function literal(value: t.Node): Measure {
  const inner = value.type === "UnaryExpression" ? value.argument : value;
  const kind = inner.type.replace("Literal", "").toLowerCase();
  const names: Record<string, string> = {
    numeric: "number",
    regexp: "string",
    template: "string",
    identifier: "undefined",
  };
  return {
    ...primitive(names[kind] ?? kind),
    literals: 1,
    guarded: kind === "regexp",
    value: "value" in inner ? `${inner !== value} ${String(inner.value)}` : undefined,
  };
}

function globalLineage(name: string): Base[] {
  const lineage: Base[] = [];
  let value: unknown = Object.getOwnPropertyDescriptor(globalThis, name)?.value;
  for (; typeof value === "function" && value.name; value = Object.getPrototypeOf(value)) {
    lineage.push(value.name);
  }
  const isShape = /^(Record|Partial|Required|Readonly|Pick|Omit|(Async)?Iterable|Object)$/.test(
    name,
  );
  return isShape ? ["object"] : [...(lineage.length > 0 ? lineage : [name]), "object"];
}

function measureName(modules: Modules, name: t.Node, scope: Path, seen: t.Node[]): Measure {
  const { declaration, valueOnly } = meaningOf(modules, name, scope);
  const written = name.type === "Identifier" ? name.name : "";
  if (!declaration) {
    if (name.type === "TSQualifiedName" && !valueOnly) return { ...primitive("enum"), literals: 1 };
    const box = unboxed(name);
    return box ? primitive(box) : based(globalLineage(written.replace(/^Readonly(?=.)/, "")));
  }
  const { node, parent } = declaration;
  if (seen.includes(node)) return shape(0);
  const inner = (type: t.Node | null | undefined): Measure =>
    measureType(modules, type, declaration, [...seen, node]);
  const inherited = (names: t.Node[]): Measure[] =>
    names.map((each) => measureName(modules, each, declaration, [...seen, node]));
  const declared =
    node.type === "ImportSpecifier" ? node.imported : "id" in node ? node.id : undefined;
  const own = declared?.type === "Identifier" ? declared.name : "";
  if (parent && isSubset(parent.node)) {
    return refined(inner(subsetDefinition(parent.node as Subset).base), 1);
  }
  if (own === "Int") return refined(primitive("number"), 1);
  if (own === "Primitive") return based(["Primitive"]);
  if (isClass(node)) {
    const ancestors = inherited(parentsOf(node)).flatMap(({ lineages }) => lineages.flat());
    return based([...new Set([node, ...ancestors.filter((each) => each !== "object"), "object"])]);
  }
  switch (node.type) {
    case "TSTypeAliasDeclaration":
      return inner(node.typeAnnotation);
    case "TSTypeParameter":
      return inner(node.constraint);
    case "TSInterfaceDeclaration": {
      const parents = inherited(node.extends?.map(({ expression }) => expression) ?? []);
      return shape(requiredKeys(node.body.body) + sum(parents.map((each) => each.refinements)));
    }
    case "TSEnumDeclaration":
      return { ...primitive("enum"), refinements: 1 };
    default:
      // A schema may well stand for a primitive, so it goes no later than one.
      return valueOnly ? refined(based([node, "object"]), 1) : based([node, "object"]);
  }
}

function measureType(
  modules: Modules,
  type: t.Node | null | undefined,
  scope: Path,
  seen: t.Node[],
): Measure {
  const inner = (node: t.Node): Measure => measureType(modules, node, scope, seen);
  const keyword = /^TS(\w+)Keyword$/.exec(type?.type ?? "")?.[1]?.toLowerCase();
  if (!type || keyword === "any" || keyword === "unknown") return WILDCARD;
  if (keyword) return keyword === "object" ? shape(0) : primitive(keyword);
  const elements = (parts: t.Node[]): number =>
    sum(parts.map(inner).map((each) => (each.lineages.length > 0 ? 1 + each.refinements : 0)));
  switch (type.type) {
    case "TSParenthesizedType":
    case "TSTypeOperator":
      return inner(type.typeAnnotation);
    case "TSLiteralType":
      return literal(type.literal);
    case "TSArrayType":
      return based(globalLineage("Array"), elements([type.elementType]));
    case "TSTupleType":
      return based(globalLineage("Array"), 1 + elements(type.elementTypes));
    case "TSTypeLiteral":
      return shape(requiredKeys(type.members));
    case "TSFunctionType":
    case "TSConstructorType":
    case "TSTypeQuery":
      return based(globalLineage("Function"));
    case "TSUnionType":
    case "TSIntersectionType": {
      const members = type.types.map(inner);
      const counts = members.map((each) => each.refinements);
      const lineages = members.flatMap((each) => each.lineages);
      const isUnion = type.type === "TSUnionType";
      return {
        lineages: isUnion ? lineages : lineages.sort((a, b) => b.length - a.length).slice(0, 1),
        literals: Math.min(...members.map((each) => each.literals)),
        refinements: isUnion ? Math.min(...counts) : sum(counts),
        guarded: members.some((each) => each.guarded),
      };
    }
    case "TSTypeReference": {
      const base = measureName(modules, type.typeName, scope, seen);
      return {
        ...base,
        refinements: base.refinements + elements(type.typeParameters?.params ?? []),
      };
    }
    default:
      return shape(0);
  }
}

export function measureParameter(modules: Modules, parameter: Parameter, scope: Path): Measure {
  const { annotation, target, kind } = parameter;
  const type =
    kind === "rest" && annotation?.type === "TSArrayType" ? annotation.elementType : annotation;
  let base = measureType(modules, type, scope, []);
  if (kind === "block" && !annotation) base = based(globalLineage("Function"));
  if (target && isLiteralPattern(target)) base = literal(target.value);
  if (target?.type === "ArrayPattern") {
    base = refined(annotation ? base : based(globalLineage("Array")), 1);
  }
  if (target?.type === "ObjectPattern" && !annotation) {
    const required = knownProperties(target).filter(({ value }) => !isOmissible(value));
    base = shape(required.length + required.filter(({ value }) => isLiteralPattern(value)).length);
    if (hasArrayPattern(target)) base = refined(base, 1);
  }
  return refined(base, parameter.constraints.length);
}
