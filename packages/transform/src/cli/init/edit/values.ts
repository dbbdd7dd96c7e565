/** Works out from its syntax which literals an expression of a config stands for. It runs nothing. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Document, ObjectPath } from "./document.ts";
import { exportsOf, importOf, nameOf } from "./modules.ts";
import { UnsafeEdit } from "./unsafe.ts";

const WRAPPER = /^(Parenthesized|TSAs|TSSatisfies|TSNonNull)Expression$|^TSTypeAssertion$/;
const GIVES_ITS_ARGUMENT =
  /^(\w+\.)?define(Config|Project)$|^(getViteConfig|Object\.freeze|Promise\.resolve)$/;
const MERGES = /^(merge|mergeConfig|webpackMerge)$/;

/** In a chain of names that is longer, one refers to itself. */
const DEEPEST = 50;

export function unclear(path: NodePath, what: string): UnsafeEdit {
  return new UnsafeEdit(`Only running line ${path.node.loc?.start.line} would show ${what}.`);
}

/** The value of a function that may fail, or undefined. */
export function ifSafe<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof UnsafeEdit) return undefined;
    throw error;
  }
}

/** The name of what a call calls, as its module exports it. */
function calleeOf(call: NodePath<t.CallExpression>): string {
  const imported = importOf(call.get("callee"))?.name;
  return imported && imported !== "default" ? imported : nameOf(call.node.callee);
}

/** As the `options` of `defineConfig((options) => …)`, which holds only what a command line can give. */
export function isFromCommandLine(path: NodePath): boolean {
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined;
  const call = binding?.kind === "param" ? binding.scope.path.parentPath : undefined;
  return !!call?.isCallExpression() && calleeOf(call) === "defineConfig";
}

function resultsOf(fn: NodePath<t.Function>): NodePath[] {
  const body = fn.get("body");
  if (!body.isBlockStatement()) return [body];
  const results: NodePath[] = [];
  body.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement(statement) {
      if (statement.node.argument) results.push(statement.get("argument") as NodePath);
    },
  });
  return results;
}

function definitionOf(path: NodePath<t.Identifier>): NodePath[] | undefined {
  const binding = path.scope.getBinding(path.node.name);
  if (!binding?.constant || importOf(path)) return undefined;
  const declared = binding.path;
  if (declared.isFunctionDeclaration()) return [declared];
  const isPlain = declared.isVariableDeclarator() && declared.node.id.type === "Identifier";
  return isPlain && declared.node.init ? [declared.get("init") as NodePath] : undefined;
}

/** What an expression passes on, or undefined if it is a value in itself. */
function sourcesOf(path: NodePath, depth: number): NodePath[] | undefined {
  if (WRAPPER.test(path.type)) return [path.get("expression") as NodePath];
  if (path.isAwaitExpression()) return [path.get("argument")];
  if (path.isConditionalExpression()) return [path.get("consequent"), path.get("alternate")];
  if (path.isLogicalExpression()) return [path.get("left"), path.get("right")];
  if (path.isIdentifier()) return definitionOf(path);
  if (!path.isCallExpression()) return undefined;
  const callees = valuesOf(path.get("callee"), depth + 1);
  if (callees.every((callee) => callee.isFunction())) return callees.flatMap(resultsOf);
  return GIVES_ITS_ARGUMENT.test(calleeOf(path)) && path.node.arguments.length === 1
    ? path.get("arguments")
    : undefined;
}

/** Each expression that `path` may come to, past names, casts, conditions and calls of the file's functions. */
export function valuesOf(path: NodePath, depth = 0): NodePath[] {
  if (depth > DEEPEST) throw unclear(path, "its value");
  return sourcesOf(path, depth)?.flatMap((source) => valuesOf(source, depth + 1)) ?? [path];
}

/** `a && b` gives `b` or nothing, where it is an item of a list or is spread. */
export function optionalValuesOf(path: NodePath): NodePath[] {
  const inner = path.isParenthesizedExpression() ? path.get("expression") : path;
  const isOptional = inner.isLogicalExpression() && inner.node.operator === "&&";
  return valuesOf(isOptional ? inner.get("right") : inner);
}

/** The name of the method that `path` calls, and its object. */
export function methodCall(path: NodePath): [name: string, object: NodePath] | [] {
  const callee = path.isCallExpression() ? path.get("callee") : undefined;
  return callee?.isMemberExpression() ? [nameOf(callee.node.property), callee.get("object")] : [];
}

/** The specifier, if this is the default export of a file nearby, or the result of calling that. */
export function inheritedFrom(path: NodePath): string | undefined {
  const found = importOf(path) ?? (path.isCallExpression() && importOf(path.get("callee")));
  return found && found.name === "default" && found.specifier.startsWith("./")
    ? found.specifier
    : undefined;
}

function configsIn(path: NodePath, depth: number): NodePath[] {
  const inner = (each: NodePath): NodePath[] => configsIn(each, depth + 1);
  if (depth > DEEPEST) throw unclear(path, "its config");
  if (path.isSpreadElement()) return inner(path.get("argument"));
  return optionalValuesOf(path).flatMap((value) => {
    if (value.isObjectExpression() || inheritedFrom(value)) return [value];
    if (value.isFunction()) return resultsOf(value).flatMap(inner);
    if (value.isArrayExpression()) {
      return (value.get("elements") as NodePath[]).filter(({ node }) => node).flatMap(inner);
    }
    if (value.isCallExpression()) {
      const [method, list] = methodCall(value);
      const args = value.get("arguments");
      if (method === "filter") return inner(list as NodePath);
      if (method === "map" || method === "flatMap") return args.flatMap(inner);
      // A merge joins lists, so one of its parts is enough. That of another file may serve more configs.
      const parts = (MERGES.test(calleeOf(value)) ? args : []).map((part) =>
        ifSafe(() => inner(part)),
      );
      const found = parts.find((configs) => configs?.every(inheritedFrom)) ?? parts.find(Boolean);
      if (found) return found;
    }
    throw unclear(value, "its config");
  });
}

/** The configs in these values: object literals, and those that come from another file. */
export function configsOf(values: NodePath[]): NodePath[] {
  const configs = new Set(values.flatMap((value) => configsIn(value, 0)));
  if (configs.size === 0) throw new UnsafeEdit("It holds no config object.");
  return [...configs];
}

/** The configs of a file, which must all be written in it. */
export function objectsOf(document: Document): ObjectPath[] {
  return configsOf(exportsOf(document)).map(asObject);
}

export function asObject(value: NodePath): ObjectPath {
  if (value.isObjectExpression()) return value;
  throw unclear(value, "which object it means");
}
