/** What a name means when the file does not declare it. */
import globals from "globals";
import { nearest } from "../../../../runtime/src/internal.ts";
import { isDependency } from "../../support/extensions.ts";
import type { Path } from "../modules/paths.ts";
import { declaredBy } from "../modules/scopes.ts";
import { CONTAINERS } from "./library.ts";
import { ANY, type Reference, type StaticType } from "./model.ts";
import { linkedType } from "./names.ts";
import { preludeDeclarations } from "./prelude.ts";
import { named, type TypeUse, type Use } from "./references.ts";
import { NEEDS_ALL, NOT_FROM_SYNTAX, resolvesAll, unchecked } from "./resolver.ts";
import { COMPUTED, INTRINSICS, UTILITIES } from "./utilities.ts";

/** In every engine that runs compiled code. */
export function isLanguageGlobal(name: string): boolean {
  return Object.hasOwn(globals.es2021, name);
}

function isPlatformClass(name: string): boolean {
  const platforms = [globals.builtin, globals.browser, globals.nodeBuiltin, globals.serviceworker];
  return /^[A-Z]/.test(name) && platforms.some((names) => Object.hasOwn(names, name));
}

export function isLibraryType(name: string): boolean {
  const isOwn = CONTAINERS.has(name) || UTILITIES.has(name) || COMPUTED.has(name);
  return isOwn || isLanguageGlobal(name) || isPlatformClass(name);
}

const KEYWORD_TYPES =
  "number string boolean bigint symbol object undefined null unknown any void never".split(" ");

/** The fix for a type name that turns out not to be defined. */
function hintFor(name: string, inScope: string[]): string {
  if (/^(Int|Primitive)$/.test(name)) return `Import it: import { ${name} } from "funq".`;
  const known = [
    ...inScope,
    ...CONTAINERS.keys(),
    ...UTILITIES.keys(),
    ...Object.keys(globals.es2021),
  ];
  const meant = nearest(
    name,
    /^[a-z]/.test(name) ? [...KEYWORD_TYPES, ...known] : [...known, ...KEYWORD_TYPES],
  );
  return meant ? `Did you mean ${meant}?` : "Declare or import it.";
}

export function globalType(use: TypeUse): StaticType {
  const { node, names, text, env, args } = use;
  const { resolver } = env;
  const [name = "", ...members] = names;
  const [first = ANY, second = ANY] = args;
  const generic = { of: name, args };
  if (members.length === 0) {
    const isMapped = name === "Readonly" && resolvesAll(env) && first.kind !== "shape";
    const container = !isMapped && CONTAINERS.get(name)?.(text, first, second, env);
    if (container)
      return container.loose && container !== first ? { ...container, generic } : container;
    if (COMPUTED.has(name) && !resolvesAll(env)) return unchecked(node, env, NEEDS_ALL);
    const utility = UTILITIES.get(name) ?? INTRINSICS.get(name);
    if (utility)
      return resolver.computed(node, env, `${name} ${resolvesAll(env)}`, args, () =>
        utility(text, first, second, env),
      );
  }
  const mayBeDeclared = !isLanguageGlobal(name) && env.scope.module.typescript;
  const isPlatform = isPlatformClass(name) && members.length === 0;
  const library =
    mayBeDeclared && resolvesAll(env)
      ? preludeDeclarations(name, resolver.linker.modules.project)
      : undefined;
  // A project may well have a `Comment` or a `Location` of its own.
  const found =
    library ?? (mayBeDeclared ? resolver.linker.undeclared(name, env.scope, !isPlatform) : []);
  const declared = isPlatform
    ? found.filter(({ module }) => !isDependency(module.filename ?? ""))
    : found;
  if (declared.length > 0) return linkedType(resolver.linker.follow(declared), members, use);
  if (COMPUTED.has(name)) return unchecked(node, env, NOT_FROM_SYNTAX);
  const reference = globalReference(use);
  if (!reference)
    return unchecked(node, env, resolvesAll(env) ? "no declaration of it can be found" : NEEDS_ALL);
  return { ...named(reference, use), generic, ...(name === "Promise" && { awaited: first }) };
}

function namesInScope(scope: Path | undefined): string[] {
  return scope ? [...declaredBy(scope).keys(), ...namesInScope(scope.parent)] : [];
}

export function globalReference({
  node,
  names: [name = "", ...members],
  env,
}: Use): Reference | undefined {
  const { typescript } = env.scope.module;
  const isOwn = env.scope.module === env.resolver.linker.modules.own.module;
  const reference = (origin: Reference["origin"]): Reference => ({
    name,
    members,
    node: isOwn ? node : { type: "Identifier", name },
    origin,
    owner: undefined,
    isShadowed: !isOwn && declaredBy(env.resolver.linker.modules.own).has(name),
  });
  if (isLanguageGlobal(name)) {
    if (members.length > 0) return reference(typescript ? "member" : "value");
    if (name === "SharedArrayBuffer") return reference("platform");
    return reference(
      /^(Math|JSON|Reflect|Proxy|Atomics|Intl|NaN|Infinity|[a-z].*)$/.test(name)
        ? "value"
        : "builtin",
    );
  }
  if (isPlatformClass(name) && members.length === 0) return reference("platform");
  return typescript || !isOwn
    ? undefined
    : { ...reference("undeclared"), hint: hintFor(name, namesInScope(env.scope)) };
}
