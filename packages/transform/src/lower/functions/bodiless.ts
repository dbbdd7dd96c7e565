/** An overload or an abstract method: only types, kept for whoever reads the output as TypeScript. */
import type * as t from "@babel/types";
import type { FunctionHead, Parameter } from "@funq/parser";
import { isOptional } from "../../analyze/types/heads.ts";
import type { Context } from "../context.ts";
import { id } from "../nodes.ts";

function typed<Node extends t.Identifier | t.RestElement>(node: Node, type: t.TSType | null): Node {
  return type
    ? { ...node, typeAnnotation: { type: "TSTypeAnnotation", typeAnnotation: type } }
    : node;
}

const mayBeLeftOut = (each: Parameter): boolean => isOptional(each) || each.kind === "namedRest";

export function bodilessParams(
  { signature }: FunctionHead,
  { names }: Context,
): t.FunctionParameter[] {
  const written = signature?.parameters ?? [];
  const nameOf = ({ target }: Parameter, index: number): t.Identifier =>
    target?.type === "Identifier" ? id(target.name) : names.local(`argument${index + 1}`);
  const params: t.FunctionParameter[] = written
    .filter(({ kind }) => kind === "positional" || kind === "block")
    .map((each, index, all) =>
      typed(
        { ...nameOf(each, index), optional: all.slice(index).every(mayBeLeftOut) },
        each.annotation,
      ),
    );
  const named = written.filter(({ kind }) => kind === "named" || kind === "namedRest");
  if (named.length > 0) {
    params.push(
      typed(
        { ...names.local("named"), optional: named.every(mayBeLeftOut) },
        { type: "TSObjectKeyword" },
      ),
    );
  }
  const rest = written.find(({ kind }) => kind === "rest" || kind === "ellipsis");
  if (rest)
    params.push(
      typed({ type: "RestElement", argument: nameOf(rest, params.length) }, rest.annotation),
    );
  return params;
}
