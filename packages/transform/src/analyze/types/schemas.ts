/** An alias that is inferred from the schema of the same name. */
import type * as t from "@babel/types";
import { dottedName } from "../../support/babel-versions.ts";
import { isDependency } from "../../support/extensions.ts";
import { Linker } from "../modules/linker.ts";
import { childPath, textIn, walk, type Path } from "../modules/paths.ts";
import { isReference, isVariableDeclarator } from "../modules/scopes.ts";

const INFERRED =
  /^[\w$.]*(infer|output|input|typeof)(\w*)<\s*typeof ([^\s<>]+)\s*>$|^typeof (\S+)\.infer(\w*)$/i;

/** The calls by which zod, valibot and arktype give an output of another type than the input. */
const TRANSFORMS =
  /\b(?:\w*[tT]ransform\w*|preprocess|codec|stringbool|to(?:Number|BigInt|Bigint|Boolean|Date|String)|parseJson|stringifyJson|morph)\s*[(<]|[)\w]\s*\.\s*(?:to|pipe)\b(?<!\b(?:v|valibot)\.pipe)|\.parse["'`]|["'](?:=>|\|>)["']/;

/** Which side of its schema `type User = z.infer<typeof User>` means; undefined for any other alias. */
export function sideOfSchema(alias: Path): "input" | "output" | undefined {
  const { id, typeAnnotation } = alias.node as t.TSTypeAliasDeclaration;
  const [, verb = "", ending = "", inArguments, before, suffix = ""] =
    INFERRED.exec(textIn(alias, typeAnnotation)) ?? [];
  if ((inArguments ?? before) !== id.name) return undefined;
  return /input$|in$/i.test(verb + ending + suffix) ? "input" : "output";
}

/** Whether a schema, or one that it is made of, may refuse its own output. */
export function mayTransform(variable: Path, linker: Linker, seen = new Set<t.Node>()): boolean {
  if (
    !isVariableDeclarator(variable) ||
    seen.has(variable.node) ||
    isDependency(variable.module.filename ?? "")
  )
    return false;
  seen.add(variable.node);
  const { init } = variable.node;
  if (!init || TRANSFORMS.test(textIn(variable, init))) return true;
  let found = false;
  walk(childPath(variable, init), (path) => {
    const names =
      /^(Identifier|MemberExpression)$/.test(path.node.type) &&
      isReference(path) &&
      dottedName(path.node);
    // What is called is the schema library's, and no part.
    const isCalled =
      names && names.length > 1 && (path.parent?.node as t.CallExpression).callee === path.node;
    if (names && !isCalled)
      found ||= linker
        .link(names, path)
        .declarations.some((each) => mayTransform(each, linker, seen));
  });
  return found;
}
