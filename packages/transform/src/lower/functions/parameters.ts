/** Turns a signature into JavaScript parameters, and the statements that finish binding them. */
import type * as t from "@babel/types";
import { boundBy, patternOf, wholeNameOf, type Parameter } from "@funq/parser";
import type { HelperName } from "../../../../runtime/src/internal.ts";
import { builtInTrait, isConstructor, isSecretMark } from "../../analyze/types/heads.ts";
import { isPositional, type ResolvedParameter } from "../../analyze/types/signature.ts";
import { constantOf } from "../../support/literals.ts";
import type { Context } from "../context.ts";
import { assign, at, call, constant, id, member, not, statement, when } from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import { isUndefined } from "../types/containers.ts";
import type { Descriptor } from "../v2/descriptor.ts";
import type { Checks } from "./checks.ts";
import { clausesOf, namesIn } from "./clauses.ts";
import { readNamed } from "./named.ts";
import { bindingPattern } from "./patterns.ts";

export interface Bound {
  params: (t.FunctionParameter | t.TSParameterProperty)[];
  /** The variables that the statements assign, which the caller declares. */
  locals: string[];
  statements: t.Statement[];
  /** The parameter properties that TypeScript's own assignment would miss, or make too early. */
  properties: string[];
}

export interface BindOptions {
  /** Reads the rest from `arguments`, which leaves the last place in `params` free. */
  restAsLocal?: boolean;
}

const COPIES: Partial<Record<string, HelperName>> = { copy: "shallowCopy", locked: "lockedCopy" };

export class Binder {
  readonly #signature: PlacedSignature;
  readonly #descriptor: Descriptor;
  readonly #checks: Checks;
  readonly #context: Context;
  readonly #locals: string[] = [];
  readonly #copy = (node: t.Expression): t.Expression => this.#context.types.cloneNode(node);

  constructor(
    signature: PlacedSignature,
    descriptor: Descriptor,
    checks: Checks,
    context: Context,
  ) {
    this.#signature = signature;
    this.#descriptor = descriptor;
    this.#checks = checks;
    this.#context = context;
  }

  bind({ restAsLocal }: BindOptions = {}): Bound {
    const { parameters, head, open } = this.#signature;
    const { names } = this.#context;
    // In a plain function, `_` is a name.
    for (const each of this.#signature.isPlain
      ? parameters.flatMap(({ node }) => boundBy(node.target))
      : []) {
      each.extra = { ...each.extra, funqBinds: true };
    }
    const slots = new Map(
      parameters.map((each) => [each, wholeNameOf(each.node) ?? this.#slotFor(each)]),
    );
    const positionals = parameters.filter(isPositional);
    const named = [...slots].filter(
      ([each]) => each.node.kind === "named" || each.node.kind === "namedRest",
    );
    const rest = parameters.find((each) => each.node.kind === "rest");
    const statements: t.Statement[] = [];

    if (named.length > 0) {
      const discard = (): t.Identifier => this.#discard();
      this.#locals.push(...named.map(([, name]) => name));
      const complained =
        this.#signature.reports && !head.multi ? names.local("complained").name : undefined;
      if (complained) this.#locals.push(complained);
      statements.push(
        ...readNamed(
          { given: () => names.local("named"), slots: named, open, discard, complained },
          this.#checks,
          this.#context,
        ),
      );
    }
    if (rest && restAsLocal) {
      const slice = member(member(names.global("Array"), "prototype"), "slice");
      this.#locals.push(slots.get(rest) as string);
      statements.push(
        statement(
          assign(
            id(slots.get(rest) as string),
            call(member(slice, "call"), id("arguments"), constant(positionals.length)),
          ),
        ),
      );
    }

    const natives = new Map<ResolvedParameter, t.FunctionParameter>();
    const properties: string[] = [];
    const byNode = new Map(parameters.map((each) => [each.node, each]));
    for (const parameter of (head.signature?.parameters ?? []).flatMap(
      (each) => byNode.get(each) ?? [],
    )) {
      const name = slots.get(parameter) as string;
      const checks = this.refine(parameter, name);
      const native = isPositional(parameter)
        ? this.#native(parameter, name, statements.length === 0, checks.length === 0)
        : undefined;
      if (native) natives.set(parameter, native);
      const unpacked = !!native && !wholeNameOf(parameter.node);
      statements.push(
        ...(native ? [] : this.#applyDefault(parameter, name)),
        ...(unpacked ? [] : this.#finish(parameter, name, checks)),
      );
      const changes =
        !isPositional(parameter) ||
        parameter.node.traits.length > 0 ||
        (!!parameter.node.defaultValue && !native);
      const leftToTypeScript = this.#context.facts.typescript && !changes && !head.multi;
      if (parameter.node.modifiers.length > 0 && !leftToTypeScript) properties.push(name);
    }

    // A default ends the count that gives the function's `length`.
    let counting = true;
    const endCount = (name: t.Identifier): t.FunctionParameter =>
      counting
        ? ((counting = false),
          { type: "AssignmentPattern", left: name, right: names.global("undefined") })
        : name;
    const params = positionals.map((parameter) => {
      const plain = at(parameter.node.target ?? parameter.node, id(slots.get(parameter) as string));
      const param =
        natives.get(parameter) ?? (parameter.node.defaultValue ? endCount(plain) : plain);
      counting &&= !parameter.node.defaultValue;
      return this.#annotate(param, parameter.node);
    });
    if (named.length > 0) {
      const required = named.some(([each]) => each.node.kind === "named" && !each.optional);
      params.push(required ? names.local("named") : endCount(names.local("named")));
    }
    if (rest && !restAsLocal) {
      params.push(
        this.#annotate(
          { type: "RestElement", argument: at(rest.node, id(slots.get(rest) as string)) },
          rest.node,
        ),
      );
    }
    return { params, locals: this.#locals, statements, properties };
  }

  /** For a plain function: its parameters stay as they are, and those that are names get checked. */
  keep(): Bound {
    const { parameters, path } = this.#signature;
    const statements = parameters.flatMap((parameter) => {
      const name = wholeNameOf(parameter.node);
      return name ? this.#finish(parameter, name, this.refine(parameter, name)) : [];
    });
    return { params: [...path.node.params], locals: [], statements, properties: [] };
  }

  /** The type check, then the traits. */
  refine(parameter: ResolvedParameter, name: string): t.Statement[] {
    const context = this.#context;
    const traits = parameter.node.traits.flatMap((trait) => {
      const { expression } = trait;
      const builtIn = builtInTrait(trait);
      if (isSecretMark(trait, this.#signature.scope)) return [];
      const helper = builtIn && COPIES[builtIn];
      if (builtIn && !helper) return [];
      const value = helper
        ? context.callHelper(helper, id(name))
        : call(
            this.#copy(expression),
            id(name),
            context.callHelper(
              "parameterOf",
              this.#descriptor.reference(),
              constant(parameter.index),
            ),
          );
      return [statement(assign(id(name), at(expression, value)))];
    });
    return [...this.#checks.type(parameter, name), ...traits];
  }

  constrain(parameter: ResolvedParameter, name: string): t.Statement[] {
    return parameter.node.constraints.flatMap((_, clause) =>
      this.#checks.where(parameter, clause, name),
    );
  }

  #slotFor({ node, index }: ResolvedParameter): string {
    const alias =
      node.kind === "block"
        ? this.#context.notesOn(this.#signature.path.node).blockAlias
        : undefined;
    return alias ?? this.#context.names.local(`argument${index + 1}`).name;
  }

  #discard(): t.Identifier {
    const name = this.#context.names.local("unused");
    if (!this.#locals.includes(name.name)) this.#locals.push(name.name);
    return name;
  }

  /**
   * The parameter in JavaScript's own syntax, where that means the same: it must not need what only
   * the statements give, which is any earlier one's work and the names that lowering binds.
   */
  #native(
    { node, optional }: ResolvedParameter,
    name: string,
    first: boolean,
    unchecked: boolean,
  ): t.FunctionParameter | undefined {
    const { defaultValue, defaultOperator } = node;
    const { path, invocantName } = this.#signature;
    const context = this.#context;
    const isPattern = node.target?.type === "ArrayPattern" || node.target?.type === "ObjectPattern";
    if (node.pattern) return undefined;
    if (defaultValue ? defaultOperator !== "=" : !isPattern || optional) return undefined;
    if (isPattern ? !unchecked || node.constraints.length > 0 : !wholeNameOf(node))
      return undefined;
    const clauses = isPattern ? clausesOf(node) : [defaultValue as t.Expression];
    const notes = context.notesOn(path.node);
    const standsAlone = (): boolean =>
      first &&
      notes.entry.length === 0 &&
      !notes.blockAlias &&
      !namesIn(clauses, context).has(invocantName ?? "");
    if (!clauses.every((each) => constantOf(each) !== undefined) && !standsAlone())
      return undefined;
    const discard = (): t.Identifier => id(context.names.unique("unused"));
    const left = bindingPattern(node.target, { copy: this.#copy, discard }) ?? id(name);
    return defaultValue
      ? { type: "AssignmentPattern", left, right: this.#copy(defaultValue) }
      : left;
  }

  #applyDefault(
    { node: { defaultValue, defaultOperator } }: ResolvedParameter,
    name: string,
  ): t.Statement[] {
    if (!defaultValue || !defaultOperator) return [];
    const assignment = statement(assign(id(name), this.#copy(defaultValue), defaultOperator));
    return defaultOperator === "="
      ? when(isUndefined(id(name), this.#context), assignment)
      : [assignment];
  }

  /** All that follows the default: the checks, unpacking, and `where`. */
  #finish(parameter: ResolvedParameter, name: string, checks: t.Statement[]): t.Statement[] {
    const { node } = parameter;
    const context = this.#context;
    const pattern = bindingPattern(patternOf(node), {
      copy: this.#copy,
      discard: () => this.#discard(),
    });
    const bound = pattern ? Object.keys(context.types.getBindingIdentifiers(pattern)) : [];
    this.#locals.push(...bound.filter((each) => !this.#locals.includes(each)));
    const unpack = pattern ? [statement(assign(at(node, pattern), id(name)))] : [];
    const alias =
      node.kind === "block" ? context.notesOn(this.#signature.path.node).blockAlias : undefined;
    if (alias && alias !== name) {
      this.#locals.push(alias);
      unpack.push(statement(assign(id(alias), id(name))));
    }
    const statements = [...checks, ...unpack, ...this.constrain(parameter, name)];
    const mayStayUndefined =
      node.optional ||
      (node.defaultValue?.type === "Identifier" && node.defaultValue.name === "undefined");
    return mayStayUndefined ? when(not(isUndefined(id(name), context)), ...statements) : statements;
  }

  /** Gives a parameter of a TypeScript file back what TypeScript understands of it. */
  #annotate(
    param: t.FunctionParameter,
    parameter: Parameter,
  ): t.FunctionParameter | t.TSParameterProperty {
    const { annotation, optional, decorators, modifiers } = parameter;
    const { facts, types } = this.#context;
    const withDecorators = (): t.FunctionParameter =>
      decorators.length > 0 ? Object.assign(param, { decorators }) : param;
    if (!facts.typescript) return withDecorators();
    const target = (param.type === "AssignmentPattern" ? param.left : param) as t.Identifier;
    // A plain function's name was copied with them.
    target.decorators = undefined;
    if (annotation)
      target.typeAnnotation = {
        type: "TSTypeAnnotation",
        typeAnnotation: types.cloneNode(annotation),
      };
    if (optional && param.type === "Identifier") target.optional = true;
    const { path, head } = this.#signature;
    // A multi constructor's variants become arrow functions.
    if (modifiers.length === 0 || !isConstructor(path.node) || head.multi) {
      return withDecorators();
    }
    return {
      type: "TSParameterProperty",
      parameter: param as t.Identifier,
      accessibility: modifiers.find((each) => each !== "readonly" && each !== "override"),
      readonly: modifiers.includes("readonly"),
      override: modifiers.includes("override"),
      decorators: decorators.length > 0 ? decorators : undefined,
    };
  }
}
