/** What a variant's parameters say about the arguments of a call. */
import type { Constant } from "../../support/literals.ts";
import { hasTrait } from "../types/heads.ts";
import { alternatives, expand, isWildcard, type StaticType } from "../types/model.ts";
import {
  countBounds,
  isPositional,
  type ResolvedParameter,
  type ResolvedSignature,
} from "../types/signature.ts";

export function choosers({ parameters }: ResolvedSignature): ResolvedParameter[] {
  return parameters.filter((each) => each.dispatches);
}

export function hasWhere(signature: ResolvedSignature): boolean {
  return choosers(signature).some(({ node }) => node.constraints.length > 0);
}

export function isNamed({ node }: ResolvedParameter): boolean {
  return node.kind === "named" || node.kind === "namedRest";
}

/** The type by which a parameter chooses; undefined for a wildcard. */
export function dispatchType(parameter: ResolvedParameter | undefined): StaticType | undefined {
  const type = parameter?.dispatches && !hasTrait(parameter.node, "assumed") && parameter.type;
  return type && !isWildcard(type) ? type : undefined;
}

/** The keys that a value must have with one literal value, as `kind: "circle"`. */
export function tagsOf(type: StaticType): { key: string; value: Constant }[] {
  const target = expand(type);
  if (target.kind === "intersection") return target.members.flatMap(tagsOf);
  if (target.kind !== "shape") return [];
  return target.fields.flatMap(({ key, type: part, optional }) => {
    const tag = expand(part);
    return typeof key === "string" &&
      tag.kind === "literal" &&
      !Number.isNaN(tag.value) &&
      !optional
      ? [{ key, value: tag.value }]
      : [];
  });
}

/** Whether the type index of an argument says all about the type. */
export function isDecidedByTypeIndex(type: StaticType): boolean {
  return alternatives(type).every(({ kind }) =>
    /^(primitive|anyPrimitive|object|function)$/.test(kind),
  );
}

/** A class is left to the type indexes, and so is a name that only the runtime can tell from one. */
export function mayBeClass(type: StaticType): boolean {
  return alternatives(type).some(
    (each) => each.kind === "named" && each.reference.origin !== "subset",
  );
}

/** The type of each argument that a parameter takes; undefined for a rest that is no plain array. */
export function argumentType(
  parameter: ResolvedParameter,
  type: StaticType,
): StaticType | undefined {
  if (parameter.node.kind !== "rest") return type;
  const list = expand(type);
  return list.kind === "array" ? list.element : undefined;
}

/** The fewest and the most arguments; the named ones count as one. */
export function countsOf(signature: ResolvedSignature): [min: number, max: number] {
  const { parameters } = signature;
  const [min, max] = countBounds(signature);
  const needsNames = parameters.some(({ node, optional }) => node.kind === "named" && !optional);
  return [needsNames ? parameters.filter(isPositional).length + 1 : min, max];
}

/** The positional or rest parameter that takes the argument at `position`. */
export function parameterFor(
  { parameters }: ResolvedSignature,
  position: number,
): ResolvedParameter | undefined {
  const own = parameters[position];
  return own && isPositional(own) ? own : parameters.find(({ node }) => node.kind === "rest");
}
