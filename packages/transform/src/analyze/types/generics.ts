/** Aliases, interfaces and type parameters. */
import type * as t from "@babel/types";
import { typeParameterName, typeParametersOf } from "../../support/babel-versions.ts";
import { isDependency } from "../../support/extensions.ts";
import { closest, textIn, type Path } from "../modules/paths.ts";
import { statementsOf } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { withInnerBrands } from "./brands.ts";
import { resolveMembers } from "./members.ts";
import { ANY, expand, type InstanceMembers, type StaticType } from "./model.ts";
import { resolveName } from "./names.ts";
import type { Use } from "./references.ts";
import { movedTo, NEEDS_ALL, resolvesAll, unchecked, type Environment } from "./resolver.ts";
import { inherit } from "./shapes.ts";
import { typeText } from "./text.ts";

/** A generic may grow without end, as `type Deep<T> = T | Deep<T[]>` does; the rest goes unchecked. */
const GROWTH = { levels: 16, computedLevels: 50, argumentSize: 200, perFile: 1000 };

type Generic = t.TSTypeAliasDeclaration | t.TSInterfaceDeclaration;

export function typeParameter(parameter: Path, { node, env }: Use): StaticType {
  const { resolver } = env;
  const { constraint } = parameter.node as t.TSTypeParameter;
  const holder = parameter.parent as Path;
  const name = typeParameterName(parameter.node as t.TSTypeParameter);
  // Two functions that declare the same parameters in one scope can share their checks.
  const list = typeParametersOf(holder.node).map((each) => textIn(holder, each));
  const around = closest(
    holder.parent,
    (each) => typeParametersOf(each).length > 0 || statementsOf(each).length > 0,
  );
  const key = constraint
    ? [name, ...list, resolver.keys.idOf(list.includes("…") ? parameter.node : around?.node)].join()
    : name;
  const inner = movedTo(env, holder, "params" in holder.node ? holder : undefined);
  return resolver.alias(
    name,
    node,
    env,
    `parameter ${key}`,
    [],
    () => (constraint ? resolveAnnotation(constraint, inner) : ANY),
    true,
  );
}

/** The inside of a declaration, with its parameters bound to `args` or to their defaults. */
export function inside(
  declaration: Path,
  args: StaticType[],
  env: Environment,
  expanding = env.expanding,
): Environment {
  const bound = new Map<string, StaticType>();
  const inner: Environment = { ...movedTo(env, declaration), bound, expanding };
  for (const [index, parameter] of typeParametersOf(declaration.node).entries()) {
    const fallback = parameter.default ?? parameter.constraint;
    const own = typeParameterName(parameter);
    bound.set(own, ANY);
    bound.set(own, args[index] ?? (fallback ? resolveAnnotation(fallback, inner) : ANY));
  }
  return inner;
}

/** Undefined once a generic has been expanded inside itself too often. */
export function expanding(
  { node }: Path,
  args: StaticType[],
  env: Environment,
): readonly t.Node[] | undefined {
  const { resolver } = env;
  const levels = env.expanding.filter((each) => each === node).length;
  const computes =
    node.type === "TSTypeAliasDeclaration" && node.typeAnnotation.type === "TSConditionalType";
  const outgrown =
    levels > 0 &&
    (levels >= (computes ? GROWTH.computedLevels : GROWTH.levels) ||
      args.some((each) => resolver.keys.sizeOf(each) > GROWTH.argumentSize) ||
      ++resolver.selfExpansions > GROWTH.perFile);
  return outgrown ? undefined : typeParametersOf(node).length > 0 ? [...env.expanding, node] : [];
}

/** An interface that extends a class takes its members, not its identity. */
function parentType(type: StaticType, node: t.Node, env: Environment): StaticType {
  if (type.instance && resolvesAll(env)) return type.instance().members;
  const isClass = type.kind === "named" && type.reference.origin !== "builtin";
  return isClass
    ? unchecked(node, env, resolvesAll(env) ? "its members are not known" : NEEDS_ALL)
    : type;
}

export function interfaceMembers(
  declarations: Path[],
  args: StaticType[],
  text: string,
  within: (declaration: Path) => Environment,
): StaticType {
  const interfaces = declarations.map(
    (each) => [each.node as t.TSInterfaceDeclaration, within(each)] as const,
  );
  const extended = interfaces.flatMap(([node, env]) =>
    (node.extends ?? []).map(
      (each) => [resolveName(each, each.expression, env), each, env] as const,
    ),
  );
  const parents = extended.map((each) => parentType(...each));
  const own = interfaces.map(([node, env]) => resolveMembers(node.body.body, text, env));
  const whole = inherit([...parents, ...own], text);
  const made = whole.kind === "shape" ? withInnerBrands(whole) : whole;
  const generic = { of: declarations[0]?.node as t.Node, args };
  // A package's interface on top of a class, as Express's `Request` is, describes an object that the
  // package makes. Its fields are set late or never, whatever their types say.
  const isFromPackage = isDependency(declarations[0]?.module.filename ?? "");
  if (isFromPackage && extended.some(([type]) => expand(type).instance)) {
    const instance = (): InstanceMembers => ({ members: made, ancestors: [], isNominal: false });
    return { kind: "intersection", members: [{ kind: "object", text }], text, generic, instance };
  }
  return made.kind === "alias" || made.signatures || made.instance ? made : { ...made, generic };
}

/** `declarations` are one alias, or the parts of one interface. */
export function instantiate(
  declarations: Path[],
  { node, names, env }: Use,
  args: StaticType[],
): StaticType {
  const { resolver } = env;
  const first = declarations[0] as Path<Generic>;
  const text = typeText(node, env);
  const name = typeParametersOf(first.node).length > 0 ? text : (names.at(-1) ?? text);
  return resolver.alias(name, node, env, first.node, args, () => {
    const trail = expanding(first, args, env);
    if (!trail) return unchecked(node, env, "it keeps growing");
    if (first.node.type === "TSInterfaceDeclaration") {
      const all = resolver.linker
        .merged(declarations)
        .filter((each) => each.node.type === "TSInterfaceDeclaration");
      return interfaceMembers(all, args, text, (each) => inside(each, args, env, trail));
    }
    const inner = inside(first, args, env, trail);
    const written = resolveAnnotation(first.node.typeAnnotation, inner);
    const type = first.node.typeAnnotation.type === "TSMappedType" ? expand(written) : written;
    // The name of an object type says more than its members do.
    return type.kind === "shape" ? { ...type, text } : type;
  });
}
