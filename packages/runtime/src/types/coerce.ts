/** `is coerce` */
import { isObject } from "../messages/show.ts";
import type { Conversion } from "./conversions.ts";
import { convertWhole } from "./convert-whole.ts";
import type { Type, TypeOfKind } from "./model.ts";
import { changeParts, rebuild, type Outcome, type Steps } from "./rebuild.ts";
import { rememberingVerdicts } from "./recursive.ts";
import { validate } from "./schema.ts";

export type { Outcome };

/** The types of the parts that coercion looks into. */
function partTypes(type: Type): Type[] {
  if (type.kind === "shape")
    return [...type.properties.map((each) => each.type), ...type.indexes.map((each) => each[1])];
  if (type.kind === "tuple")
    return [...type.elements, ...type.last, ...(type.rest ? [type.rest] : [])];
  return type.kind === "collection" && type.class === Array ? type.parts : [];
}

const bases = /* @__PURE__ */ new WeakMap<Type, Type>();

/** `Int` makes its base anew each time, which costs more than a conversion does. */
function baseOf(subset: TypeOfKind<"subset">): Type {
  let base = bases.get(subset);
  if (!base) bases.set(subset, (base = subset.base()));
  return base;
}

function innerTypes(type: Type): Type[] {
  if (type.kind === "recursive") return [type.target()];
  if (type.kind === "subset") return [type.base()];
  return type.kind === "union" || type.kind === "intersection" ? type.members : partTypes(type);
}

/** Gives a test of whether a type, or one that `inner` leads to, is of that kind. */
function holding(kind: Type["kind"], inner: (type: Type) => Type[]): (type: Type) => boolean {
  const answers = new WeakMap<Type, boolean>();
  return (type) => {
    let answer = answers.get(type);
    if (answer !== undefined) return answer;
    // The set grows while it is read.
    const reached = new Set([type]);
    for (const each of reached) for (const next of inner(each)) reached.add(next);
    answers.set(type, (answer = [...reached].some((each) => each.kind === kind)));
    return answer;
  };
}

const holdsRecursion = /* @__PURE__ */ holding("recursive", innerTypes);

/** A subset or an intersection has said what it wants of the input, so that is what stays. */
const holdsSchema = /* @__PURE__ */ holding("schema", (type) =>
  type.kind === "subset" || type.kind === "intersection" ? [] : innerTypes(type),
);

function* convertInside(type: Type, value: unknown): Steps {
  if (type.kind === "subset") return yield [baseOf(type), value];
  if (type.kind === "union" || type.kind === "intersection") {
    for (const member of type.members) {
      const outcome = yield [member, value];
      if (!outcome.fault && !type.fault(outcome.value)) return outcome;
    }
  }
  return isObject(value) && partTypes(type).length > 0
    ? yield* changeParts(type, value)
    : { value };
}

/** A value that passes the type: the one given, or else a converted one. */
function* conform(type: Type, value: unknown, own: readonly Conversion[] | undefined): Steps {
  const fault = type.fault(value);
  if (!fault) return { value };
  const made = convertWhole(type, value, own);
  const outcome = made === undefined ? yield* convertInside(type, value) : { value: made };
  const left =
    outcome.fault ?? (Object.is(outcome.value, value) ? fault : type.fault(outcome.value));
  // Of the value as a whole, a message shows what the caller gave.
  return left ? { fault: left.path ? left : fault } : outcome;
}

/** Puts each schema's output in the place of its input. That comes last, as it need not pass again. */
function* withOutputs(type: Type, value: unknown): Steps {
  if (!holdsSchema(type)) return { value };
  if (type.kind === "schema") return { value: validate(type.text, type.schema, value).value };
  if (type.kind === "union") {
    return yield [type.members.find((member) => !member.fault(value)) as Type, value];
  }
  return isObject(value) ? yield* changeParts(type, value) : { value };
}

function change(type: Type, value: unknown, steps: (type: Type, value: unknown) => Steps): Outcome {
  const run = (): Outcome => rebuild(type, value, steps);
  return holdsRecursion(type) ? rememberingVerdicts(run) : run();
}

/** `own` are the conversions of `is coerce(set)`. */
export function coerce(type: Type, value: unknown, own?: readonly Conversion[]): Outcome {
  const result = type.kind === "schema" && validate(type.text, type.schema, value);
  if (result && !result.issues) return { value: result.value };
  const outcome = change(type, value, (each, part) => conform(each, part, own));
  if (outcome.fault) return outcome;
  // The copy of a cycle was taken on trust while it was being made.
  const fault = holdsRecursion(type) && outcome.value !== value && type.fault(outcome.value);
  if (fault) return { fault };
  return holdsSchema(type) ? change(type, outcome.value, withOutputs) : outcome;
}
