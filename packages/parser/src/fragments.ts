/** Reads a signature or a parameter that stands outside any program. */
import type { Parameter, Signature } from "./ast.ts";
import { ScopeFlag } from "./babel/internals.ts";
import { loadVendor } from "./babel/vendor.ts";
import { createParser, NO_PRESCAN } from "./create-parser.ts";
import { addFrame } from "./errors/compile-error.ts";
import { toCompileError } from "./errors/from-babel.ts";
import { DEFAULTS } from "./settings/project.ts";
import type { Parser } from "./syntax/context.ts";
import { moveTo } from "./syntax/cursor.ts";
import * as parameters from "./syntax/parameter.ts";
import { checkParameter, checkSignature } from "./syntax/signature-rules.ts";
import * as signatures from "./syntax/signature.ts";

export interface FragmentOptions {
  /** Where in the text to start. Positions in the result count from the start of the whole text. */
  offset?: number;
}

/** Nothing is known of the function, so whatever some function could have is allowed. */
const ANYWHERE = { isConstructor: true };

function parseFragment<T>(source: string, offset: number, read: (p: Parser) => T): T {
  if (!Number.isInteger(offset) || offset < 0 || offset > source.length) {
    throw new RangeError(`The offset must be an index from 0 to ${source.length}, not ${offset}.`);
  }
  const project = { ...DEFAULTS, enforce: false, root: "", cacheKey: "", dependencies: [] };
  const options = { sourceType: "module" as const, plugins: ["decorators" as const] };
  const input = { source, filename: undefined, project, vendor: loadVendor(7), options };
  const p = createParser(input, NO_PRESCAN);
  try {
    p.enterInitialScopes();
    p.scope.enter(ScopeFlag.function);
    moveTo(p, offset);
    p.state.lastTokEndLoc = p.state.curPosition();
    p.nextToken();
    return signatures.inHead(p, () => read(p));
  } catch (error) {
    throw addFrame(toCompileError(error, p.state.startLoc), source);
  }
}

/** Reads `(…)`. The result's `end` is where it ended; the text after that can be anything. */
export function parseSignature(text: string, { offset = 0 }: FragmentOptions = {}): Signature {
  return parseFragment(text, offset, (p) => {
    const signature = signatures.parseSignature(p, true, true);
    checkSignature(p, signature, ANYWHERE);
    return signature;
  });
}

/** Reads one parameter. The result's `end` is where it ended. */
export function parseParameter(text: string, { offset = 0 }: FragmentOptions = {}): Parameter {
  return parseFragment(text, offset, (p) => {
    const parameter = parameters.parseParameter(p);
    signatures.settlePlaceholders([parameter], false);
    checkParameter(p, parameter, ANYWHERE);
    return parameter;
  });
}
