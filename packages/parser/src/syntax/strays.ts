/** A keyword that is imported by name has no value, so a use of it as one can only fail. */
import type * as t from "@babel/types";
import type { ParserClass } from "../babel/internals.ts";
import { boundBy } from "../names.ts";
import { report, type Parser } from "./context.ts";
import { scopeOf } from "./words.ts";

/** The verdict waits for the end of the file, as a declaration further down may take the name. */
export function watchReference(p: Parser, node: t.Node): void {
  if (node.type !== "Identifier") return;
  const { words, atEnd } = p.funq;
  const meaning = words.meaningOf(p, node.name);
  if (!meaning || !("named" in meaning && meaning.named)) return;
  const scope = scopeOf(p);
  atEnd.set(node.start ?? 0, () => {
    if (words.isSyntaxIn(scope, node.name)) report(p, "keyword_as_value", node, node.name);
  });
}

/** The name has turned out to be no reference. */
export function excuse(p: Parser, { start }: t.Node): void {
  p.funq.atEnd.delete(start ?? 0);
}

export const strays = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseExprAtom(errors?: unknown): t.Expression {
      const atom = super.parseExprAtom(errors);
      watchReference(this, atom);
      return atom;
    }

    override parsePropertyDefinition(errors?: unknown): t.Node {
      const property = super.parsePropertyDefinition(errors) as t.ObjectProperty;
      if (property.shorthand) watchReference(this, property.value);
      return property;
    }

    override parseFunctionBody(fn: t.Function, isArrow?: boolean, isMethod?: boolean): void {
      if (isArrow) for (const id of fn.params.flatMap(boundBy)) excuse(this, id);
      super.parseFunctionBody(fn, isArrow, isMethod);
    }

    override parseLabeledStatement(
      node: t.Node,
      name: string,
      label: t.Node,
      flags: number,
    ): t.Node {
      excuse(this, label);
      return super.parseLabeledStatement(node, name, label, flags);
    }
  };
