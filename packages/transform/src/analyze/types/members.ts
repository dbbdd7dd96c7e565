/** The members of an object type or an interface. */
import type * as t from "@babel/types";
import { annotationOf, dottedName, typeArgumentsOf } from "../../support/babel-versions.ts";
import { constantOf, keyOf } from "../../support/literals.ts";
import { annotatedType } from "./annotation.ts";
import { withInnerBrands } from "./brands.ts";
import { functionType } from "./functions.ts";
import { losing } from "./mapped.ts";
import { expand, fieldId, primitiveOf, shape, type Field, type StaticType } from "./model.ts";
import { resolvesAll, unchecked, type Environment } from "./resolver.ts";
import { lastOfEachKey } from "./shapes.ts";
import { uniqueSymbol } from "./symbols.ts";
import { typeOfName } from "./values.ts";

/** A key that only the type checker has. */
const PHANTOM = Symbol("phantom");

/** Undefined for a key that this file has no way to spell. */
export function fieldKey(
  member: { key: t.Node; computed?: boolean | null },
  env: Environment,
): Field["key"] | typeof PHANTOM | undefined {
  const plain = keyOf(member);
  const names = dottedName(member.key);
  if (plain !== undefined || !names) return plain;
  if (names[0] === "Symbol" && names[1]) return { symbol: names[1] };
  const use = { node: member.key, names, env };
  const unique = uniqueSymbol(use, false);
  if (unique) return unique.isPhantom ? PHANTOM : unique.key;
  const value = expand(typeOfName(use));
  return value.kind === "literal" ? String(value.value) : undefined;
}

export function isNumericKey(
  { key, computed }: { key: t.Node; computed?: boolean | null },
  env: Environment,
): boolean {
  const names = computed && dottedName(key);
  if (!names || names[0] === "Symbol") return typeof constantOf(key) === "number";
  return primitiveOf(expand(typeOfName({ node: key, names, env }))) === "number";
}

/** Whether `undefined` has to fit the type of an optional property that is there. */
export function hasExactOptionals({ resolver: { linker } }: Environment): boolean {
  return (
    !!linker.ambient &&
    !!linker.modules.tsconfig?.config.compilerOptions?.exactOptionalPropertyTypes
  );
}

/** In `a?: T["b"]`, that `b` may be left out does not let `a` be `undefined`. */
function propertyType(
  member: t.TSPropertySignature | t.TSMethodSignature,
  env: Environment,
): StaticType {
  const [type, node] = [annotatedType(member, env), annotationOf(member)];
  const mayBeLookedUp =
    node &&
    (node.type === "TSIndexedAccessType" ||
      (type.kind === "alias" && typeArgumentsOf(node).length > 0));
  if (!member.optional || !mayBeLookedUp || !hasExactOptionals(env)) return type;
  return env.resolver.computed(node, env, "missing", [type], () => losing(type, "missing"));
}

export function resolveMembers(
  members: t.TSTypeElement[],
  text: string,
  env: Environment,
): StaticType {
  const result = shape(text, []);
  const others: StaticType[] = [];
  const calls = members.filter(({ type }) => /^TS(Call|Construct)/.test(type));
  const overloads = new Map<string, t.Node[]>();
  for (const member of members) {
    if (member.type === "TSIndexSignature") {
      result.indexes.push([annotatedType(member.parameters[0], env), annotatedType(member, env)]);
    } else if (member.type === "TSPropertySignature" || member.type === "TSMethodSignature") {
      const key = fieldKey(member, env);
      if (key === undefined && resolvesAll(env))
        others.push(unchecked(member.key, env, "this file cannot name that key"));
      if (key === undefined || typeof key === "symbol") result.loose = true;
      else if (member.kind !== "set") {
        const same = [...(overloads.get(fieldId({ key })) ?? []), member];
        overloads.set(fieldId({ key }), same);
        const isMethod = member.type === "TSMethodSignature" && member.kind !== "get";
        const type = isMethod ? functionType(same, "Function", env) : propertyType(member, env);
        const optional = !!member.optional;
        result.fields.push({
          key,
          type,
          optional,
          numeric: isNumericKey(member, env),
          exact: (optional && hasExactOptionals(env)) || undefined,
        });
      }
    }
  }
  result.fields = withInnerBrands({ ...result, fields: lastOfEachKey(result.fields) }).fields;
  if (calls.length > 0)
    others.unshift(functionType(calls, result.fields.length > 0 ? "Function" : text, env));
  if (others.length === 0) return result;
  // A function is no plain object, which is all that an index signature takes.
  const all =
    result.fields.length > 0
      ? [...others, { ...result, indexes: calls.length > 0 ? [] : result.indexes }]
      : others;
  return all.length === 1 && calls.length > 0
    ? (all[0] as StaticType)
    : { kind: "intersection", members: all, text };
}
