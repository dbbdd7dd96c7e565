/** The function that tells the runtime about a signature. It is emitted only if something names it. */
import type { Scope } from "@babel/traverse";
import type * as t from "@babel/types";
import { patternOf, wholeNameOf, type Parameter, type Target } from "@funq/parser";
import { innermost, nearestDeclared } from "../../analyze/modules/scopes.ts";
import { isLanguageGlobal } from "../../analyze/types/globals.ts";
import { isSecretMark, outerNames } from "../../analyze/types/heads.ts";
import { isWildcard, type StaticType } from "../../analyze/types/model.ts";
import { allTypes, type ResolvedParameter } from "../../analyze/types/signature.ts";
import { annotationOf } from "../../support/babel-versions.ts";
import type { Context } from "../context.ts";
import { clausesOf, namesIn } from "../functions/clauses.ts";
import { conversionsOf } from "../functions/conversions.ts";
import { bindingPattern } from "../functions/patterns.ts";
import {
  array,
  arrow,
  block,
  constant,
  declare,
  functionDeclaration,
  functionExpression,
  id,
  object,
  returns,
  thisExpression,
} from "../nodes.ts";
import { PendingDeclarations } from "../pending.ts";
import type { PlacedSignature } from "../signature.ts";
import { mayBeLazy } from "../types/properties.ts";
import { annotationValue, typeValue, type ValueSite } from "./type-value.ts";
import { parameterCondition } from "../functions/conditions.ts";
import { packed } from "./pack.ts";

function strings(texts: string[]): t.Expression | undefined {
  return texts.length > 0 ? array(texts.map(constant)) : undefined;
}

export class Descriptor {
  /** Further fields of the data. */
  readonly extras: Record<string, t.Expression | undefined> = {};
  /** Whether to give the keyword, file and line even with `info` off. */
  located: boolean;
  readonly #signature: PlacedSignature;
  readonly #context: Context;
  /** Whether to give all that `info` shows. Traits are told it whatever the setting. */
  readonly #full: boolean;
  /** Whether all that is read of it is what a wrong type or a false `where` says. */
  readonly #minimal: boolean;

  #name: string | undefined;

  constructor(signature: PlacedSignature, context: Context) {
    this.#signature = signature;
    this.#context = context;

    this.#full = signature.described || signature.traits.length > 0;
    const isSimple = ({ node }: ResolvedParameter): boolean =>
      !node.kind.startsWith("named") && node.traits.length === 0;
    this.#minimal =
      !this.#full &&
      !signature.head.multi &&
      signature.lax &&
      signature.mayOmit &&
      this.#parameters().every(isSimple);
    this.located = this.#full || signature.reports;
  }

  get used(): boolean {
    return this.#name !== undefined;
  }

  /** The `SignatureSource`. */
  reference(): t.Identifier {
    return id(
      (this.#name ??= this.#context.names.unique((this.#signature.name || "fun") + "Signature")),
    );
  }

  /**
   * Declares the function, as far out as its names allow. Where no statement can see them, as with a
   * private name, it gives the function back: the caller must bind it to `reference()` in that place.
   */
  declare(): t.Expression | undefined {
    if (!this.#name) return undefined;
    const context = this.#context;
    const { path } = this.#signature;
    const pending = context.pending.within(this.#home(), path);
    const fallback = new PendingDeclarations(path.scope, context.names);
    const fields = this.#data({ context, path, fallback, isCheck: true });
    const hasLateTypes = allTypes(this.#signature).some((type) => this.#isLate(type));
    const data = packed(
      hasLateTypes ? context.callHelper("withLateTypes", fields) : fields,
      context,
    );
    const body = fallback.around([returns(data)]);
    if (!pending) return arrow([], body.length > 1 ? block(body) : data);
    pending.functions.push(functionDeclaration(this.#name, [], body));
    return undefined;
  }

  #parameters(): ResolvedParameter[] {
    const { invocant, parameters } = this.#signature;
    return invocant ? [invocant, ...parameters] : parameters;
  }

  #home(): Scope | undefined {
    const { path, scope, invocantName } = this.#signature;
    const context = this.#context;
    const homes = allTypes(this.#signature).map((type) =>
      context.scopeOf(context.summaries.of(type).home, path),
    );
    const clauses = this.#full ? this.#parameters().flatMap((each) => clausesOf(each.node)) : [];
    for (const name of namesIn(clauses, this.#context)) {
      if (name === invocantName || path.scope.getOwnBinding(name)?.kind === "param") continue;
      const owner = context.scopeOf(nearestDeclared(scope.parent, name)?.scope, path);
      // A name that no scope knows may be one that lowering binds, as an outer method's `self`.
      homes.push(owner ?? (isLanguageGlobal(name) ? undefined : path.scope.parent));
    }
    return homes.reduce(innermost, undefined);
  }

  #data(site: ValueSite): t.Expression {
    const {
      path,
      head,
      name,
      owner,
      parameters,
      invocant,
      invocantName,
      open,
      lax,
      returns,
      traits,
    } = this.#signature;
    const { context } = site;
    const keyword = head.word?.name ?? head.keyword;

    const boundary = head.signature?.boundary ?? undefined;
    const line = (head.loc ?? path.node.loc)?.start.line;
    const { returnAnnotation: annotation, result } = this.#signature;
    const resultSite = { ...site, mayBeLazy: mayBeLazy(this.#signature, "result", site.context) };
    return object({
      name: constant(name),
      owner: !!owner && constant(owner),
      keyword: this.located && keyword !== "fun" && constant(keyword),
      file: this.located && !!context.file && constant(context.file),
      line: this.located && !!line && constant(line),
      invocant: invocant
        ? this.#parameter(invocant, site)
        : this.#full && !!invocantName && object({ name: constant(invocantName) }),
      params: array(parameters.map((each) => this.#parameter(each, site))),
      open: open && constant(true),
      lax: lax && !this.#minimal && constant(true),
      boundary:
        boundary !== undefined && constant(parameters.filter((each) => each.dispatches).length),
      returns:
        (!this.#minimal || (!!result && result === returns)) &&
        returns &&
        this.#type(returns, annotation, resultSite),
      result: result !== returns && result && this.#type(result, undefined, resultSite),
      traits: strings(traits.map((each) => this.#traitName(each))),
      report: this.#signature.reports && context.helper("reportViolation"),
      ...this.extras,
    });
  }

  #type(type: StaticType, annotation: t.Node | null | undefined, site: ValueSite): t.Expression {
    const context = this.#context;
    const value =
      this.#full && annotation
        ? annotationValue(type, context.written(annotation), site)
        : typeValue(type, site);
    return this.#isLate(type) ? arrow([], value) : value;
  }

  /** Traits read the data before the first call, when the type's names may not be ready. */
  #isLate(type: StaticType): boolean {
    return this.#signature.traits.length > 0 && !!this.#context.summaries.of(type).home;
  }

  #traitName(trait: t.Expression): string {
    const name = trait.type === "CallExpression" ? trait.callee : trait;
    return name.type === "Identifier" ? name.name : this.#context.text(name);
  }

  #parameter(parameter: ResolvedParameter, site: ValueSite): t.Expression {
    const { node, type, optional } = parameter;
    const { kind, target, constraints, defaultValue, defaultOperator } = node;
    const context = this.#context;
    const unnamed =
      kind === "invocant" ? (this.#signature.invocantName ?? "this") : kind === "block" ? "&" : "_";
    const chooses = !!this.#signature.head.multi && parameter.dispatches;
    const guards = this.#full
      ? constraints.flatMap((_, index) => {
          const value = this.#valueName(node);
          const test = parameterCondition(this.#signature, parameter, index, value, context);
          return this.#clause(test, parameter, true) ?? [];
        })
      : [];
    const [conversions] = this.#full ? conversionsOf(node, context) : [];
    return object({
      name: constant(
        target?.type === "Identifier"
          ? target.name
          : target
            ? patternText(target, context)
            : unnamed,
      ),
      kind: kind !== "positional" && kind !== "invocant" && constant(kind),
      names: strings(outerNames(node)),
      optional: optional && !this.#minimal && constant(true),
      type:
        type &&
        !(this.#minimal && isWildcard(type)) &&
        this.#type(type, node.annotation, {
          ...site,
          isCheck: !chooses,
          mayBeLazy: mayBeLazy(this.#signature, "argument", context),
        }),
      secret:
        node.traits.some((each) => isSecretMark(each, this.#signature.scope)) && constant(true),
      where: strings(constraints.map((each) => context.text(each))),
      traits: strings(node.traits.map((each) => this.#traitName(each.expression))),
      conversions: !!conversions && this.#clause(conversions, parameter, false),
      defaultWhen: !!defaultOperator && !this.#minimal && constant(defaultOperator),
      default: this.#full && !!defaultValue && this.#clause(defaultValue, parameter, false),
      constraints: guards.length > 0 && array(guards),
    });
  }

  #valueName(parameter: Parameter): string {
    const position = this.#signature.head.signature?.parameters.indexOf(parameter) ?? -1;
    const own =
      parameter.kind === "invocant" ? this.#signature.invocantName : wholeNameOf(parameter);
    return own ?? this.#context.names.local(`argument${position + 1}`).name;
  }

  /** A default or a `where` as a function of the parameters that it can see. */
  #clause(
    expression: t.Expression,
    parameter: ResolvedParameter,
    takesOwn: boolean,
  ): t.Expression | undefined {
    const context = this.#context;
    const { head, invocantName } = this.#signature;
    // With no place of their own, these copies do not count as code that a test has missed.
    const copy = (node: t.Expression): t.Expression => context.types.cloneNode(node, true, true);
    const mentioned = namesIn([expression], context);
    if (mentioned.has("super")) return undefined;
    const written = head.signature?.parameters ?? [];
    const earlier = written.slice(0, Math.max(written.indexOf(parameter.node), 0));
    const discard = (): t.Identifier => id(context.names.unique("unused"));
    const isNeeded = (pattern: t.Node | undefined): pattern is t.ArrayPattern | t.ObjectPattern =>
      !!pattern &&
      Object.keys(context.types.getBindingIdentifiers(pattern)).some((name) => mentioned.has(name));
    const visible = [...(takesOwn ? [parameter.node] : []), ...earlier].map((each) => {
      const [name, pattern] = [
        this.#valueName(each),
        bindingPattern(patternOf(each), { copy, discard }),
      ];
      return { name, unpack: isNeeded(pattern) ? [declare("const", pattern, id(name))] : [] };
    });
    const isUsed = ({ name, unpack }: (typeof visible)[number]): boolean =>
      mentioned.has(name) || unpack.length > 0;
    const params = visible
      .slice(0, visible.findLastIndex(isUsed) + 1)
      .map((each) => (isUsed(each) ? id(each.name) : discard()));
    // A pattern's defaults may read the parameters before it.
    const unpacking = [...visible.slice(+takesOwn), ...visible.slice(0, +takesOwn)].flatMap(
      (each) => each.unpack,
    );
    const bindsSelf = !!invocantName && mentioned.has(invocantName) && parameter.index >= 0;
    const self = bindsSelf ? [declare("const", id(invocantName), thisExpression())] : [];
    return functionExpression(params, [...self, ...unpacking, returns(copy(expression))]);
  }
}

/** In a plain function, the node of a pattern spans its annotation too. */
function patternText(target: Target, context: Context): string {
  const end = annotationOf(target as t.Node)?.start;
  return end
    ? context.text({ start: target.start, end }).replace(/\s*\??\s*:\s*$/, "")
    : context.text(target);
}
