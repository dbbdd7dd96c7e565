/** `experimentalDecorators`, in the order and with the arguments that tsc gives them. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isConstructor } from "../../analyze/types/heads.ts";
import {
  array,
  assign,
  at,
  call,
  constant,
  declare,
  declareAll,
  id,
  member,
  statement,
  thisExpression,
} from "../../lower/nodes.ts";
import type { Input } from "../analyze-file.ts";
import { babelCore } from "../babel-tools.ts";
import { Metadata, parametersOf } from "./decorator-metadata.ts";
import type { EmitOptions } from "./options.ts";

const HELPERS = {
  decorateClass: `(decorators, target) {
    return decorators.reduceRight((result, decorator) => decorator?.(result) || result, target);
  }`,
  decorateMember: `(decorators, target, key, isField) {
    const first = isField ? undefined : Object.getOwnPropertyDescriptor(target, key);
    const last = decorators.reduceRight((result, decorator) => decorator?.(target, key, result) || result, first);
    if (last) Object.defineProperty(target, key, last);
  }`,
  parameter: `(index, decorator) {
    return (target, key) => void decorator(target, key, index);
  }`,
  metadata: `(key, value) {
    return Reflect.metadata?.(key, value);
  }`,
};

type Member = t.ClassMethod | t.ClassProperty | t.ClassAccessorProperty;

const isMember = (node: t.Node): node is Member =>
  /^Class(Method|Property|AccessorProperty)$/.test(node.type);

/** Takes the decorators off a node. */
function take(node: t.Node): t.Expression[] {
  if (!("decorators" in node) || !node.decorators) return [];
  return node.decorators.splice(0).map(({ expression }) => expression);
}

class Decorations {
  readonly #program: NodePath<t.Program>;
  readonly #metadata: Metadata | undefined;
  readonly #helpers = new Map<keyof typeof HELPERS, string>();

  constructor(program: NodePath<t.Program>, metadata: Metadata | undefined) {
    this.#program = program;
    this.#metadata = metadata;
  }

  get helpers(): t.Statement[] {
    const { template } = babelCore();
    return Array.from(this.#helpers, ([key, name]) =>
      template.statement.ast(`function ${name}${HELPERS[key]}`),
    );
  }

  /** Puts the statements that apply a class's decorators around it. */
  lower(path: NodePath<t.ClassDeclaration>): void {
    const { node } = path;
    const members = node.body.body.filter(isMember);
    const constructor = members.find(isConstructor);
    const own = this.#decoratorsOf(node, constructor);
    const decorated = [false, true]
      .flatMap((isStatic) => members.filter((each) => each.static === isStatic))
      .filter((each) => each !== constructor)
      .map((each) => [each, this.#decoratorsOf(each, each)] as const)
      .filter(([, decorators]) => decorators.length > 0);
    if (own.length + decorated.length === 0) return;

    const { name } = (node.id ??= id(this.#uid("default")));
    const variables: string[] = [];
    const steps = decorated.map(([each, decorators]) => {
      const target = each.static ? id(name) : member(id(name), "prototype");
      const isField = constant(each.type === "ClassProperty");
      const key = this.#keyOf(each, variables);
      return at(each, this.#call("decorateMember", array(decorators), target, key, isField));
    });
    const outer = path.parentPath.isExportDeclaration() ? path.parentPath : path;
    let head: t.Node = outer.node;
    const tail: t.Statement[] = [];
    if (own.length > 0) {
      const alias = this.#aliasInside(path, name, variables);
      const result = at(node, this.#call("decorateClass", array(own), id(name)));
      steps.push(assign(id(name), alias ? assign(id(alias), result) : result));
      const variable = declare("let", id(name), { ...node, type: "ClassExpression" });
      const isNamedExport = head.type === "ExportNamedDeclaration";
      if (head.type === "ExportDefaultDeclaration") tail.push({ ...head, declaration: id(name) });
      head = isNamedExport
        ? { ...(head as t.ExportNamedDeclaration), declaration: variable }
        : variable;
    }
    const list = outer.container as t.Node[];
    const made = [...declareAll("let", variables), head, ...steps.map(statement), ...tail];
    list.splice(list.indexOf(outer.node), 1, ...made);
  }

  /** Its own, then those of its function's parameters, then what describes its types. */
  #decoratorsOf(node: t.ClassDeclaration | Member, method: Member | undefined): t.Expression[] {
    const decorators = take(node);
    for (const [index, parameter] of parametersOf(method).entries()) {
      const inner = parameter.type === "AssignmentPattern" ? take(parameter.left) : [];
      for (const each of [...take(parameter), ...inner]) {
        decorators.push(at(each, this.#call("parameter", constant(index), each)));
      }
    }
    const types = decorators.length > 0 && method ? this.#metadata?.of(method) : undefined;
    for (const [key, value] of Object.entries(types ?? {})) {
      decorators.push(this.#call("metadata", constant(`design:${key}`), value));
    }
    return decorators;
  }

  #keyOf(node: Member, variables: string[]): t.Expression {
    const key = node.key as t.Expression;
    if (!node.computed) return key.type === "Identifier" ? constant(key.name) : { ...key };
    // The member may be gone from the output, so its key cannot always be saved there.
    if (node.type === "ClassProperty" && !node.value) return babelCore().types.cloneNode(key);
    const name = this.#uid("key");
    variables.push(name);
    node.key = assign(id(name), key);
    return id(name);
  }

  /** A decorator may replace the class, and its name then means the new one inside it too. */
  #aliasInside(path: NodePath<t.Class>, name: string, variables: string[]): string | undefined {
    const uses: t.Identifier[] = [];
    const binding = path.scope.getBinding(name);
    path.get("body").traverse({
      TSType: (type) => type.skip(),
      Identifier(each) {
        const { node, scope } = each;
        if (node.name !== name || scope.getBinding(name) !== binding) return;
        if (each.isReferencedIdentifier()) uses.push(node);
      },
    });
    if (uses.length === 0) return undefined;
    const alias = this.#uid(name);
    variables.push(alias);
    for (const each of uses) each.name = alias;
    const body = [statement(assign(id(alias), thisExpression()))];
    path.node.body.body.unshift({ type: "StaticBlock", body });
    return alias;
  }

  #call(helper: keyof typeof HELPERS, ...args: t.Expression[]): t.Expression {
    const name = this.#helpers.get(helper) ?? this.#uid(helper);
    this.#helpers.set(helper, name);
    return call(id(name), ...args);
  }

  #uid(name: string): string {
    return this.#program.scope.generateUid(name);
  }
}

export function lowerLegacyDecorators(
  program: NodePath<t.Program>,
  input: Input,
  options: EmitOptions,
): void {
  const classes: NodePath<t.ClassDeclaration>[] = [];
  program.scope.crawl();
  program.traverse({ ClassDeclaration: { exit: (path) => void classes.push(path) } });
  const metadata = options.decoratorMetadata
    ? new Metadata(program.node, input, options.strictNullChecks)
    : undefined;
  const decorations = new Decorations(program, metadata);
  for (const path of classes) decorations.lower(path);
  program.node.body.push(...decorations.helpers);
  if (metadata) input.onDependencies?.(metadata.modules);
}
