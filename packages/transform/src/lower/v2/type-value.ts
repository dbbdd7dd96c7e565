/** A type as the runtime's model, for the slow paths, dispatch and `info`. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { HelperName } from "../../../../runtime/src/internal.ts";
import {
  alternatives,
  expand,
  orPrimitives,
  isBuiltIn,
  partsOf,
  takesAnyObject,
  type Alias,
  type Field,
  type OfKind,
  type Reference,
  type StaticType,
} from "../../analyze/types/model.ts";
import type { Context } from "../context.ts";
import {
  array,
  arrow,
  at,
  binary,
  call,
  conditional,
  constant,
  functionDeclaration,
  hasTypeof,
  id,
  member,
  returns,
  unary,
  type Operand,
} from "../nodes.ts";
import type { PendingDeclarations } from "../pending.ts";
import { fieldsInOrder, isOnlyCallable, sparesGetters } from "../types/properties.ts";
import { packed } from "./pack.ts";

const MOST_INLINE_PARTS = 12;

export interface ValueSite {
  context: Context;
  /** The construct that the type belongs to. */
  path: NodePath;
  /** Takes an alias's function when no block around `path` can. */
  fallback: PendingDeclarations;
  /** Whether the type only checks, and so may take a look-alike of a Promise, a Map or a Set. */
  isCheck?: boolean;
  mayBeLazy?: boolean;
}

export function constantNode(
  value: string | number | boolean | bigint,
  context: Context,
): t.Expression {
  if (typeof value !== "bigint") return constant(value);
  const digits = context.types.valueToNode(value < 0n ? -value : value) as t.Expression;
  return value < 0n ? unary("-", digits) : digits;
}

export function keyNode(key: Field["key"], context: Context): t.Expression {
  if (typeof key === "string") return constant(key);
  if (key.constant) return referenceNode(key.constant);
  const symbols = context.names.global("Symbol");
  return key.registered
    ? call(member(symbols, "for"), constant(key.symbol))
    : member(symbols, key.symbol);
}

/** Whether an integer has no bits but those of `mask`. */
export function withinMask(value: Operand, mask: number): t.Expression {
  return binary(binary(value(), "&", constant(mask)), "===", value());
}

export function regexpNode({ source, flags }: OfKind<"pattern">): t.Expression {
  return { type: "RegExpLiteral", pattern: source, flags };
}

/** Whether an alias is so small that naming it would gain nothing. */
export function isTrivial(alias: Alias): boolean {
  const members = alternatives(alias.target());
  return (
    members.length <= 4 &&
    members.every(({ kind }) => /^(any|unchecked|primitive|int|literal|object|function)/.test(kind))
  );
}

export function referenceNode({ name, members, node, isShadowed }: Reference): t.Expression {
  const root = isShadowed ? member(id("globalThis"), name) : id(name);
  return members.reduce<t.Expression>((object, key) => member(object, key), at(node, root));
}

function referenceValue(reference: Reference, context: Context): t.Expression {
  const { origin, name, hint, node } = reference;
  if (origin === "platform") return context.callHelper("platformClass", constant(name));
  if (origin !== "undeclared") return referenceNode(reference);
  const missing = at(
    node,
    context.callHelper("undefinedType", constant(name), constant(hint ?? "")),
  );
  // A type may be called `static`, but no variable can.
  if (!context.types.isValidIdentifier(name)) return missing;
  return conditional(hasTypeof(id(name), "undefined"), missing, referenceNode(reference));
}

export function namedValue({ reference, text }: OfKind<"named">, context: Context): t.Expression {
  const value = referenceValue(reference, context);
  const { origin, node } = reference;
  if (origin === "subset") return value;
  if (origin === "class" || origin === "builtin" || origin === "platform") {
    return context.callHelper("instance", constant(text), value);
  }
  return at(
    node,
    context.callHelper(origin === "member" ? "memberType" : "typeOf", value, constant(text)),
  );
}

/** Whether a value can only fail the type as a whole. A subset or a schema may find fault with a part. */
function isFlat(type: StaticType): boolean {
  return type.kind === "named"
    ? /^(class|builtin|platform)$/.test(type.reference.origin)
    : /^(primitive|int|anyPrimitive|literal|pattern|object|function|typeof)$/.test(type.kind);
}

export function typeValue(type: StaticType, site: ValueSite): t.Expression {
  const { context } = site;
  const of = (part: StaticType): t.Expression => typeValue(part, site);
  const make = (helper: HelperName, ...args: t.Expression[]): t.Expression =>
    context.callHelper(helper, constant(type.text), ...args);

  switch (type.kind) {
    case "any":
      return make("wildcard");
    case "unchecked":
      return make("unchecked");
    case "primitive":
      return context.callHelper("primitive", constant(type.name));
    case "int":
      if (type.mask === undefined) return context.helper("Int");
      return make(
        "subset",
        arrow([], context.helper("Int")),
        array([
          arrow(
            [id("it")],
            withinMask(() => id("it"), type.mask),
          ),
        ]),
      );
    case "anyPrimitive":
      return context.helper("Primitive");
    case "literal":
      return context.callHelper("literal", constantNode(type.value, context));
    case "pattern":
      return context.callHelper(
        "pattern",
        regexpNode(type),
        ...(type.literal ? [] : [constant(type.text)]),
      );
    case "object":
      return make("anyObject");
    case "function":
      return make("callable");
    case "named":
      if (site.isCheck && isBuiltIn(type, /^Promise$/)) return make("promiseLike");
      if (site.isCheck && context.project.types === "all" && isBuiltIn(type, /^Error$/))
        return make("errorLike");
      return namedValue(type, context);
    case "typeof": {
      // In TypeScript a constant's type may be wider than its value, so a check must let others pass.
      const isWider = site.isCheck && context.facts.typescript;
      const helper =
        type.constant === "unsure" && !isWider
          ? "typeOfConstant"
          : type.constant === "symbol" || type.constant === "value"
            ? "namedConstant"
            : "typeOfValue";
      return context.callHelper(
        helper,
        referenceValue(type.reference, context),
        constant(type.text),
      );
    }
    case "array":
      return make("arrayOf", of(type.element));
    case "set":
    case "map": {
      const parts = partsOf(type).map(of);
      if (!site.isCheck) return make(`${type.kind}Of`, ...parts);
      return make(`${type.kind}Like`, ...parts, ...(type.readonly ? [constant(true)] : []));
    }
    case "record":
      return make("record", of(type.keys), of(type.values));
    case "tuple": {
      const rest =
        type.rest || type.exact
          ? [
              type.rest ? of(type.rest) : context.names.global("undefined"),
              array(type.last.map(of)),
            ]
          : [];
      if (type.exact) rest.push(constant(true));
      return make("tuple", array(type.elements.map(of)), constant(type.required), ...rest);
    }
    case "shape": {
      if (type.takesPrimitives) return of(orPrimitives(type));
      const fields = fieldsInOrder(type, context).map(({ key, type, optional, exact }) =>
        array([
          keyNode(key, context),
          of(type),
          ...(optional ? [constant(true)] : []),
          ...(optional && exact ? [constant(true)] : []),
        ]),
      );
      const indexes = (): t.Expression => array(type.indexes.map((pair) => array(pair.map(of))));
      if (sparesGetters(type, site) && !takesAnyObject(type))
        return make("lazyShape", indexes(), ...fields);
      const isMethod = ({ type, optional }: Field): boolean =>
        type.kind === "function" && type.text === "Function" && !optional;
      if (type.indexes.length === 0 && fields.length > 0 && type.fields.every(isMethod))
        return make("withMethods", ...type.fields.map(({ key }) => keyNode(key, context)));
      if (type.indexes.length === 0) return make("shape", ...fields);
      if (takesAnyObject(type))
        return fields.length > 0
          ? make("intersection", make("anyObject"), make("shape", ...fields))
          : make("anyObject");
      return make("indexed", indexes(), ...fields);
    }
    case "union":
    case "intersection":
      if (type.instance) return of(type.members[0] as StaticType);
      if (site.isCheck && isOnlyCallable(type)) return make("callable");
      return make(
        type.kind === "union" && alternatives(type).every(isFlat) ? "flatUnion" : type.kind,
        ...type.members.map(of),
      );
    case "alias":
      return aliasValue(type, site);
  }
}

/** Whether a type is small, and means the same in any scope. Used once, such text costs less than a function for it. */
function isSelfContained(type: StaticType, context: Context): boolean {
  const namesNothing = (part: StaticType): boolean =>
    !("reference" in part) &&
    part.kind !== "alias" &&
    !(
      part.kind === "shape" &&
      part.fields.some(({ key }) => typeof key !== "string" && key.constant)
    ) &&
    partsOf(part).every(namesNothing);
  return context.keys.sizeOf(type) <= MOST_INLINE_PARTS && namesNothing(type);
}

function aliasValue(type: OfKind<"alias">, site: ValueSite): t.Expression {
  const { context, path } = site;
  const { alias } = type;
  const recursive = context.summaries.refersToItself(alias);
  const isFirstUse = !context.spelledAliases.has(alias.id);
  context.spelledAliases.add(alias.id);
  const isInline = isTrivial(alias) || (isFirstUse && isSelfContained(alias.target(), context));
  if (!recursive && isInline) return typeValue(alias.target(), site);
  const pending = context.pendingWithin(context.summaries.of(type).home, path) ?? site.fallback;
  const key = `${site.isCheck && context.summaries.of(type).lookAlikes ? "checked type" : "type"} ${sparesGetters(type, site)} ${alias.id}`;
  const make = context.sharedFunction(pending, key, alias.name + "Type", (name) =>
    functionDeclaration(name, [], [returns(packed(typeValue(alias.target(), site), context))]),
  );
  return recursive
    ? context.callHelper("recursive", constant(alias.name), make)
    : context.callHelper("alias", make);
}

/** The same, with the exact text of its annotation. */
export function annotationValue(type: StaticType, written: string, site: ValueSite): t.Expression {
  const value = typeValue(type, site);
  const inner = expand(type);
  const text =
    type.kind === "alias" && site.context.summaries.refersToItself(type.alias)
      ? type.alias.name
      : inner.kind === "primitive"
        ? inner.name
        : inner.kind === "int"
          ? "Int"
          : inner.text;
  const mayBeClipped = inner.kind === "literal" && text.length > 40;
  return (text === written && !mayBeClipped) || written === "…"
    ? value
    : site.context.callHelper("written", constant(written), value);
}
