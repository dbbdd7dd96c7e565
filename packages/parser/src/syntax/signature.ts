/** A parameter list. Whether it makes sense is for signature-rules.ts to say. */
import type * as t from "@babel/types";
import type { Parameter, Signature } from "../ast.ts";
import { PLAIN_PRODUCTION } from "../babel/internals.ts";
import { LIMITS } from "../limits.ts";
import { boundBy, isPlaceholder } from "../names.ts";
import { errorAt, finish, nested, report, type Parser } from "./context.ts";
import { withoutNextToken } from "./cursor.ts";
import { parseParameter } from "./parameter.ts";

/** Runs `read` where `await` and `yield` cannot stand, as in any parameter list. */
export function inHead<T>(p: Parser, read: () => T): T {
  p.prodParam.enter(PLAIN_PRODUCTION);
  const result = nested(p, "signatures", read);
  p.prodParam.exit();
  return result;
}

/** With `mayBind`, a lone `_` is a name like any other, as it is in TypeScript. */
export function settlePlaceholders(parameters: Parameter[], mayBind: boolean): void {
  const [only, second] = parameters.flatMap(identifiersOf).filter(isPlaceholder);
  if (mayBind && only && !second) only.extra = { ...only.extra, funqBinds: true };
  for (const each of parameters) if (each.target && isPlaceholder(each.target)) each.target = null;
}

/** With `isLast`, the text after the closing parenthesis is not looked at. */
export function parseSignature(p: Parser, mayHaveBoundary: boolean, isLast = false): Signature {
  const { tt } = p;
  const start = p.state.startLoc;
  const parameters: Parameter[] = [];
  let invocant: Parameter | null = null;
  let boundary: number | null = null;
  p.expect(tt.parenL);
  while (!p.match(tt.parenR)) {
    if (!p.match(tt.semi)) {
      if (parameters.length === LIMITS.parameters) {
        throw errorAt("parameter_limit", p.state.startLoc, LIMITS.parameters);
      }
      const parameter = parseParameter(p);
      if (parameter.kind !== "invocant") parameters.push(parameter);
      else if (invocant || parameters.length > 0) report(p, "invocant_misplaced", parameter);
      else invocant = parameter;
    }
    if (p.match(tt.semi)) {
      if (!mayHaveBoundary || boundary !== null) report(p, "boundary_misplaced", p.state.startLoc);
      boundary = parameters.length;
      p.next();
    } else if (!p.eat(tt.comma) && !p.match(tt.parenR)) {
      throw errorAt("parameter_unfinished", p.state.startLoc);
    }
  }
  settlePlaceholders(parameters, p.funq.project.arity === "lax" && !mayHaveBoundary);
  if (isLast) withoutNextToken(p, () => p.next());
  else p.next();
  return finish<Signature>(p, start, { type: "FunqSignature", invocant, parameters, boundary });
}

function identifiersOf({ pattern, target }: Parameter): t.Identifier[] {
  return [pattern, target].flatMap(boundBy);
}

export function namesBoundBy(parameter: Parameter): t.Identifier[] {
  return identifiersOf(parameter).filter((name) => !isPlaceholder(name));
}
