/** What is wrong with one signature, once its types are known. */
import type * as t from "@babel/types";
import { compileError, type Parameter } from "@funq/parser";
import { textIn } from "../modules/paths.ts";
import {
  allParameters,
  functionTraits,
  hasTrait,
  isConstructor,
  isModifier,
} from "../types/heads.ts";
import { alternatives, type StaticType } from "../types/model.ts";
import { allTypes, type ResolvedSignature } from "../types/signature.ts";
import type { Context } from "./context.ts";
import { refuseUnchecked, reportUnchecked } from "./unchecked.ts";

function mayBeArray(type: StaticType): boolean {
  if (type.kind === "named") return !/class|builtin|platform/.test(type.reference.origin);
  return !/primitive|int$|literal|pattern|function|set|map/i.test(type.kind);
}

function checkRest({ parameters, scope }: ResolvedSignature, { report }: Context): void {
  const { node, type } = parameters.find((each) => each.node.kind === "rest") ?? {};
  const members = type ? alternatives(type) : [];
  if (node?.annotation && members.length > 0 && !members.some(mayBeArray)) {
    report(compileError("type_rest_not_array", node.annotation, textIn(scope, node.annotation)));
  }
}

/** What a parameter is, if it does not stay a parameter of its method. */
function lostAs({ kind }: Parameter, { head, scope }: ResolvedSignature): string | undefined {
  if (head.multi) return "a parameter of a multi";
  if (isModifier(head)) return "a parameter of a modifier";
  if (kind === "named" || kind === "namedRest") return "a named parameter";
  if (kind === "invocant" || kind === "ellipsis") return kind === "invocant" ? "`this`" : "`...`";
  return kind === "rest" && (scope.node as t.Function).generator
    ? "the rest parameter of a generator"
    : undefined;
}

function checkDecorators(signature: ResolvedSignature, { report }: Context): void {
  for (const parameter of allParameters(signature.head)) {
    const [decorator] = parameter.decorators;
    const what = decorator && lostAs(parameter, signature);
    if (what) report(compileError("parameter_decorated", decorator, what));
  }
}

export function checkSignature(signature: ResolvedSignature, context: Context): void {
  const { scope, head, checks, parameters, invocant, result, returns, returnAnnotation } =
    signature;
  if (!signature.isPlain) {
    checkRest(signature, context);
    checkDecorators(signature, context);
  }
  const [trait] = isConstructor(scope.node) ? functionTraits(head) : [];
  if (trait) context.report(compileError("trait_on_constructor", trait));

  const checked = [...(invocant ? [invocant] : []), ...parameters].filter(
    ({ node }) => !hasTrait(node, "assumed"),
  );
  const chooses = head.multi ? checked.filter((each) => each.dispatches && each !== invocant) : [];
  for (const { node, type } of chooses) refuseUnchecked(type, node.annotation, context);
  for (const { node, type } of checks ? checked.filter((each) => !chooses.includes(each)) : []) {
    reportUnchecked(type, node.annotation, context, signature.isPlain);
  }
  if (checks && !(scope.node as t.Function).generator)
    reportUnchecked(result ?? returns, returnAnnotation, context, signature.isPlain);

  // An alias is resolved when it is first looked into, and only then can it turn out too large.
  const isEmitted =
    checks ||
    context.project.info ||
    head.multi ||
    signature.hasTraits ||
    parameters.some(({ node }) => node.traits.length > 0);
  if (isEmitted) for (const type of allTypes(signature)) context.summaries.of(type);
}
