/**
 * A type as the test that a person would write. A test that passes is right. One that fails is
 * right too if the type `isExact`; otherwise the runtime has the last word.
 */
import type { NodePath, Scope } from "@babel/traverse";
import type * as t from "@babel/types";
import { nearestDeclared } from "../../analyze/modules/scopes.ts";
import {
  expand,
  isWildcard,
  orPrimitives,
  partsOf,
  takesAnyObject,
  type OfKind,
  type Reference,
  type StaticType,
} from "../../analyze/types/model.ts";
import type { Context } from "../context.ts";
import {
  and,
  assign,
  binary,
  call,
  constant,
  functionDeclaration,
  hasTypeof,
  id,
  member,
  not,
  or,
  returns,
  when,
  type Operand,
} from "../nodes.ts";
import {
  constantNode,
  isTrivial,
  namedValue,
  referenceNode,
  regexpNode,
  withinMask,
} from "../v2/type-value.ts";
import { isObject, isUndefined, outsideTest, type Container } from "./containers.ts";
import { failUnless, loopTest, sampleTest } from "./loops.ts";
import { isOnlyCallable, sparesGetters } from "./properties.ts";

export interface TestSite {
  context: Context;
  /** The construct that the type belongs to. */
  path: NodePath;
  /** The scope that the test will stand in. */
  scope: Scope;
  /** Whether the test only guards a call of the runtime's check, and chooses nothing. */
  isCheck?: boolean;
  mayBeLazy?: boolean;
  /** Inside a generated function: whether it looks only at some of the elements. */
  isSample?: boolean;
  /** Inside a generated function: how deep in recursive data it is. */
  level?: () => t.Expression;
}

export function typeTest(type: StaticType, value: Operand, site: TestSite): t.Expression {
  const { context } = site;
  if (type.kind === "shape" && type.takesPrimitives)
    return typeTest(orPrimitives(type), value, site);
  switch (type.kind) {
    case "any":
    case "unchecked":
      return constant(true);
    case "primitive":
      if (type.name === "undefined") return isUndefined(value(), context);
      return type.name === "null"
        ? binary(value(), "===", constant(null))
        : hasTypeof(value(), type.name);
    case "int":
      return and(
        call(member(context.names.global("Number"), "isInteger"), value()),
        type.mask === undefined ? constant(true) : withinMask(value, type.mask),
      );
    case "anyPrimitive":
      return not(isObject(value));
    case "literal":
      if (Number.isNaN(type.value)) return binary(value(), "!==", value());
      return binary(value(), "===", constantNode(type.value, context));
    case "pattern":
      return and(hasTypeof(value(), "string"), patternTest(type, value, context));
    case "object":
      return isObject(value);
    case "function":
      return hasTypeof(value(), "function");
    case "named":
    case "typeof":
      if (isVisible(type.reference, site)) return referenceTest(type, value, site);
      return site.level ? constant(false) : outOfLine(type, value, site);
    case "union": {
      // Asking for getters is slow, so the members that do so come last.
      const isSlow = (each: StaticType): number =>
        +(expand(each).kind === "shape" && sparesGetters(each, site));
      const members = [...type.members].sort((a, b) => isSlow(a) - isSlow(b));
      return or(...members.map((each) => typeTest(each, value, site)));
    }
    case "intersection": {
      if (isOnlyCallable(type)) return hasTypeof(value(), "function");
      // A class that is checked by its methods has declared that they are no getters.
      const inner = type.instance ? { ...site, mayBeLazy: false } : site;
      return and(...type.members.map((each) => typeTest(each, value, inner)));
    }
    case "record":
      return constant(false);
    case "alias":
      return isTrivial(type.alias) && !context.summaries.refersToItself(type.alias)
        ? typeTest(expand(type), value, site)
        : outOfLine(type, value, site);
    default:
      if (
        type.kind === "shape" &&
        type.fields.some(
          ({ key }) => typeof key !== "string" && key.constant && !isVisible(key.constant, site),
        )
      ) {
        return site.level ? constant(false) : outOfLine(type, value, site);
      }
      return needsFunction(type, value)
        ? outOfLine(type, value, site)
        : outsideOf(type, value, site);
  }
}

function isContainer(type: StaticType): type is Container {
  return /^(array|set|map|tuple|shape)$/.test(type.kind);
}

function needsLoop(type: Container): boolean {
  if (type.kind === "tuple") return !!type.rest && !isWildcard(type.rest);
  return type.kind === "shape"
    ? type.indexes.length > 0 && !takesAnyObject(type)
    : !partsOf(type).every(isWildcard);
}

/** A nested object goes to a function so that each property is read once. */
function needsFunction(type: Container, value: Operand): boolean {
  return (
    needsLoop(type) ||
    ((type.kind === "shape" || type.kind === "tuple") && value().type !== "Identifier")
  );
}

function outsideOf(type: Container, value: Operand, site: TestSite): t.Expression {
  return outsideTest(type, value, { ...site, test: (part, item) => typeTest(part, item, site) });
}

function patternTest(type: OfKind<"pattern">, value: Operand, context: Context): t.Expression {
  const cache = context.pending.top.sharedVariable(
    `pattern ${context.keys.keyOf(type)}`,
    "pattern",
  );
  const regexp = assign(cache, regexpNode(type), "??=");
  // `test` would go on from where a sticky pattern last matched.
  return type.flags.includes("y")
    ? binary(call(member(value(), "search"), regexp), "===", constant(0))
    : call(member(regexp, "test"), value());
}

function isVisible({ name, owner, isShadowed }: Reference, { context, scope }: TestSite): boolean {
  if (isShadowed) return true;
  const known = scope.path.find(({ node }) => !!context.analyzed(node)) as NodePath<t.Function>;
  // Babel's scope of a function holds what its body declares.
  const hasBlock = known.isFunction() && known.node.body.type === "BlockStatement";
  const from = (hasBlock && context.analyzed(known.node.body)) || context.analyzed(known.node);
  return nearestDeclared(from, name)?.scope === owner;
}

function referenceTest(
  type: OfKind<"named" | "typeof">,
  value: Operand,
  { context, path }: TestSite,
): t.Expression {
  const { reference } = type;
  const direct = /^(class|subset|builtin)$/.test(reference.origin);
  if (type.kind === "typeof") {
    const isSame = (): t.Expression => binary(value(), "===", referenceNode(reference));
    if (type.constant === "symbol") return isSame();
    if (type.constant === "value") {
      const is = member(context.names.global("Object"), "is");
      return or(isSame(), call(is, value(), referenceNode(reference)));
    }
    if (!direct) return constant(false);
    const inherits = binary(member(value(), "prototype"), "instanceof", referenceNode(reference));
    return and(hasTypeof(value(), "function"), or(isSame(), inherits));
  }
  if (direct) return binary(value(), "instanceof", referenceNode(reference));
  const cache = context
    .pendingWithin(reference.owner, path)
    ?.sharedVariable(
      `matcher ${context.keys.keyOf(type)}`,
      reference.members.at(-1) ?? reference.name,
    );
  if (!cache) return constant(false);
  return binary(
    value(),
    "instanceof",
    assign(cache, context.callHelper("matcher", namedValue(type, context)), "??="),
  );
}

function hintFor(type: StaticType): string {
  const word = (text: string): string =>
    text.replace(/(?:^|\W+)(\w?)/g, (_, letter: string) => letter.toUpperCase());
  if (type.kind === "alias") return type.alias.name.length > 30 ? "Shape" : word(type.alias.name);
  if (type.kind === "array") return hintFor(type.element) + "Array";
  return word(isContainer(type) || type.text.length > 30 ? type.kind : type.text);
}

/** Calls the one function that tests this type, declared as far out as its names allow. */
function outOfLine(type: StaticType, value: Operand, site: TestSite): t.Expression {
  const { context, path } = site;
  const { names, summaries } = context;
  const { home, recursive, loops } = summaries.of(type);
  const isSample =
    (site.isSample || (!!site.isCheck && context.project.scan === "sample")) &&
    (loops || recursive);
  const pending = context.pendingWithin(home, path);
  if (!pending) return constant(false);

  const test = context.sharedFunction(
    pending,
    `${isSample ? "sample" : "test"} ${sparesGetters(type, site)} ${context.keys.keyOf(type)}`,
    "is" + hintFor(type),
    (name) => {
      const descends = type.kind === "alias" && summaries.refersToItself(type.alias);
      const own: Operand = () => names.local("value");
      const level: Operand = () =>
        descends ? binary(names.local("level"), "+", constant(1)) : names.local("level");
      const inner: TestSite = {
        context,
        path,
        scope: pending.scope,
        level,
        isSample,
        mayBeLazy: site.mayBeLazy,
      };
      const guard =
        descends && !isSample
          ? context.callHelper("mayDescend", names.local("level"))
          : constant(true);
      const cut =
        descends && isSample
          ? when(context.callHelper("endsSample", id(name), own()), returns(constant(true)))
          : [];
      const target = expand(type);
      const body =
        isContainer(target) && needsLoop(target)
          ? [
              ...failUnless(guard, outsideOf(target, own, inner)),
              (isSample ? sampleTest : loopTest)(
                target,
                own,
                (part, item) => typeTest(part, item, inner),
                context,
                sparesGetters(target, site),
              ),
              returns(constant(true)),
            ]
          : [returns(and(guard, typeTest(target, own, inner)))];

      return functionDeclaration(
        name,
        [names.local("value"), ...(recursive ? [names.local("level")] : [])],
        [...cut, ...body],
      );
    },
  );
  if (site.isCheck && isSample && recursive)
    return context.callHelper("sampledTest", id(test.name), value());
  if (site.isCheck && (context.project.types === "all" || context.facts.enforce))
    return context.callHelper("guardedTest", id(test.name), value());
  return call(id(test.name), value(), ...(recursive ? [site.level?.() ?? constant(0)] : []));
}
