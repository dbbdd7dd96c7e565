/** A class as a type: its instances where the file can name it, and else whatever has its public methods. */
import type * as t from "@babel/types";
import { isFunqFunction, isRole } from "@funq/parser";
import {
  annotationOf,
  dottedName,
  parametersOfCall,
  superArgumentsOf,
  typeParameterName,
  typeParametersOf,
} from "../../support/babel-versions.ts";
import { keyOf } from "../../support/literals.ts";
import { Linker } from "../modules/linker.ts";
import { isClass, parentsOf } from "../modules/meaning.ts";
import { closest, textIn, type Path } from "../modules/paths.ts";
import { annotatedType, resolveAnnotation } from "./annotation.ts";
import { typeOfExpression } from "./expressions.ts";
import { functionType } from "./functions.ts";
import { expanding, inside, instantiate, interfaceMembers } from "./generics.ts";
import { isConstructor, isModifier } from "./heads.ts";
import { fieldKey, isNumericKey } from "./members.ts";
import {
  FUNCTION,
  OPEN,
  shape,
  type Field,
  type InstanceMembers,
  type Reference,
  type StaticType,
} from "./model.ts";
import { resolveName } from "./names.ts";
import { referenceTo, type Use } from "./references.ts";
import { resolvesAll, unchecked, type Environment } from "./resolver.ts";
import { inherit, lastOfEachKey } from "./shapes.ts";
import { typeText } from "./text.ts";

type Keyed = t.ClassMethod | t.ClassProperty | t.TSDeclareMethod;

const isHidden = (node: t.Node): boolean =>
  ("key" in node && node.key.type === "PrivateName") ||
  ("accessibility" in node && !!node.accessibility && node.accessibility !== "public");
const isMethod = (node: t.Node): boolean =>
  /Method$/.test(node.type) && (node as t.ClassMethod).kind === "method";

function instanceMembersOf({ body }: t.Class): Keyed[] {
  return body.body.filter(
    (each): each is Keyed =>
      "key" in each &&
      !each.static &&
      !isConstructor(each) &&
      !(isFunqFunction(each) && isModifier(each.funq)),
  );
}

/** The class and those above it, as far as they can be found. */
function lineageOf(
  declaration: Path,
  linker: Linker,
  found = new Map<t.Node, Path<t.Class>>(),
): Path<t.Class>[] {
  if (isClass(declaration.node) && !found.has(declaration.node)) {
    found.set(declaration.node, declaration as Path<t.Class>);
    const { superClass } = declaration.node;
    // What any other call makes of its arguments is not known.
    const isKnown =
      superClass?.type !== "CallExpression" || dottedName(superClass.callee)?.at(-1) === "mix";
    for (const names of isKnown ? parentsOf(declaration.node) : []) {
      for (const each of linker.link(names, declaration).declarations)
        lineageOf(each, linker, found);
    }
  }
  return [...found.values()];
}

/** Fields may be unset while an instance is being constructed, so they are left out. */
function methodsOf(declaration: Path, name: string, env: Environment): StaticType {
  const members = lineageOf(declaration, env.resolver.linker).flatMap(({ node }) =>
    instanceMembersOf(node),
  );
  const fields = members.flatMap((member): Field[] => {
    const [head, symbol = ""] = member.computed ? (dottedName(member.key) ?? []) : [];
    const key =
      keyOf(member) ??
      (head === "Symbol" && /^(asyncI|i)terator$/.test(symbol) ? { symbol } : undefined);
    return key !== undefined && isMethod(member) && !isHidden(member) && !member.optional
      ? [{ key, type: FUNCTION, optional: false }]
      : [];
  });
  const methods = lastOfEachKey(fields);
  const isEmpty =
    members.length === 0 &&
    !(declaration.node as t.Class).superClass &&
    !(declaration.node as t.Class).body.body.some(isConstructor);
  return {
    ...(methods.length > 0 || isEmpty ? shape(name, methods) : { kind: "object", text: name }),
    loose: true,
  };
}

function parameterProperties({ body }: t.Class): {
  node: t.Node;
  name: string;
  annotation: t.TSType | undefined;
  optional: boolean;
  hidden: boolean;
}[] {
  return body.body.filter(isConstructor).flatMap((node) => {
    if (!isFunqFunction(node)) {
      return parametersOfCall(node).flatMap((each) => {
        if (each.type !== "TSParameterProperty") return [];
        const id = (
          each.parameter.type === "AssignmentPattern" ? each.parameter.left : each.parameter
        ) as t.Identifier;
        return [
          {
            node: each,
            name: id.name,
            annotation: annotationOf(id),
            optional: !!id.optional,
            hidden: isHidden(each),
          },
        ];
      });
    }
    return (node.funq.signature?.parameters ?? [])
      .filter(({ modifiers }) => modifiers.length > 0)
      .map(({ target, annotation, optional, modifiers }) => ({
        node: target as t.Node,
        name: (target as t.Identifier).name,
        annotation: annotation ?? undefined,
        optional,
        hidden: modifiers.includes("private") || modifiers.includes("protected"),
      }));
  });
}

/** With no value, a field may not exist at all. tsc allows that if it is asserted, or takes `undefined`. */
function mayNeverBeSet(member: Keyed, { scope }: Environment): boolean {
  if (member.type !== "ClassProperty" || member.value) return false;
  const annotation = annotationOf(member);
  const takesUndefined =
    !annotation || /(^|\| *)(undefined|unknown|any|void)( *\||$)/.test(textIn(scope, annotation));
  return takesUndefined || !!member.definite || !!member.declare;
}

function ownMembers(node: t.Class, text: string, env: Environment): StaticType {
  const made = shape(text, []);
  const all = instanceMembersOf(node).filter((each) => !isHidden(each));
  const inferred = (part: t.Node): StaticType =>
    unchecked(part, env, "a member of its class has no annotation");
  for (const member of all) {
    const key = fieldKey(member, env);
    if (key === undefined || typeof key === "symbol") made.loose = true;
    else {
      const same = all.filter((each) => each === member || (!each.computed && keyOf(each) === key));
      const value = "value" in member && member.value;
      const isSetter = (member as t.ClassMethod).kind === "set";
      const type = isMethod(member)
        ? functionType(same, "Function", env)
        : annotationOf(member)
          ? annotatedType(member, env)
          : value
            ? typeOfExpression(
                value,
                env,
                (member as t.ClassProperty).readonly ? "constant" : "widened",
              )
            : inferred(member.key);
      if (!isSetter || same.length === 1)
        made.fields.push({
          key,
          type,
          optional: !!member.optional || mayNeverBeSet(member, env),
          numeric: isNumericKey(member, env),
        });
    }
  }
  for (const { node: part, name, annotation, optional } of parameterProperties(node).filter(
    (each) => !each.hidden,
  )) {
    made.fields.push({
      key: name,
      type: annotation ? resolveAnnotation(annotation, env) : inferred(part),
      optional,
    });
  }
  return made;
}

function instanceOf(
  declarations: Path[],
  args: StaticType[],
  { node: use, env }: Use,
): InstanceMembers {
  const declaration = declarations.find(({ node }) => isClass(node)) as Path<t.Class>;
  const { node } = declaration;
  const text = typeText(use, env);
  const lineage = lineageOf(declaration, env.resolver.linker);
  const members = env.resolver.alias(text, use, env, node.body, args, () => {
    const trail = expanding(declaration, args, env);
    if (!trail) return unchecked(use, env, "it keeps growing");
    const within = (each: Path): Environment => inside(each, args, env, trail);
    const { superClass } = node;
    const inner = within(declaration);
    const parent = superClass && resolveName(superClass, superClass, inner, superArgumentsOf(node));
    const inherited =
      superClass &&
      (parent?.instance?.().members ??
        unchecked(superClass, inner, "the members of its parent are not known"));
    const interfaces = declarations.filter((each) => each.node.type === "TSInterfaceDeclaration");
    const merged = interfaces.length > 0 ? [interfaceMembers(interfaces, args, text, within)] : [];
    return inherit(
      [...(inherited ? [inherited] : []), ...merged, ownMembers(node, text, inner)],
      text,
    );
  });
  const isNominal = lineage.some(
    (each) =>
      instanceMembersOf(each.node).some(isHidden) ||
      parameterProperties(each.node).some(({ hidden }) => hidden),
  );
  return { members, ancestors: lineage.map((each) => each.node), isNominal };
}

/** `reference` is undefined if the file cannot name the class. */
export function classType(
  declarations: Path[],
  reference: Reference | undefined,
  use: Use,
  args: StaticType[],
): StaticType {
  const { node, env } = use;
  const declaration = declarations.find((each) => isClass(each.node)) as Path<t.Class>;
  const text = typeText(node, env);
  let known: InstanceMembers | undefined;
  const details = {
    text,
    generic: { of: declaration.node, args },
    instance: () => (known ??= instanceOf(declarations, args, use)),
  };
  // Without the setting, a class of this file is no more than a name.
  if (reference)
    return resolvesAll(env)
      ? { kind: "named", reference, ...details }
      : { kind: "named", reference, text };
  const name = declaration.node.id?.name ?? text;
  // One check serves all its type arguments.
  const methods = env.resolver.alias(name, node, env, declaration.node, [], () =>
    methodsOf(declaration, name, env),
  );
  return { kind: "intersection", members: [methods], ...details };
}

/** The polymorphic `this` of a class or an interface. */
export function thisType(node: t.TSThisType, env: Environment): StaticType {
  const holder = closest(
    env.scope,
    (each) => isClass(each) || each.type === "TSInterfaceDeclaration",
  );
  if (!holder || isRole(holder.node)) return OPEN;
  const { id } = holder.node as t.Class;
  const args = typeParametersOf(holder.node).map(
    (each) => env.bound.get(typeParameterName(each)) ?? OPEN,
  );
  const use = { node, names: id ? [id.name] : [], env };
  if (!isClass(holder.node)) return instantiate([holder], use, args);
  return {
    ...classType(
      [holder],
      id ? referenceTo(holder, use, "class", { mayKeepImport: false }) : undefined,
      use,
      args,
    ),
    open: true,
  };
}
