/** What a `where` clause needs beyond its own truth. */
import { raise, SignatureError } from "../errors.ts";
import { isObject } from "../messages/show.ts";
import { isInstance } from "../types/instance.ts";

/** For a clause that is matched by its value. `holder` is the object whose property it is. */
export function matchesClause(value: unknown, clause: unknown, holder?: unknown): unknown {
  if (typeof clause === "function") return clause.call(holder, value);
  if (!isObject(clause)) return clause;
  if (Array.isArray(clause)) return clause.includes(value);
  if (isInstance(clause, RegExp)) {
    // As text, `undefined` and `["a"]` would pass for words.
    const isText =
      typeof value === "string" || typeof value === "number" || typeof value === "bigint";
    // Unlike `test`, `search` neither reads nor leaves a position. But it writes one on the way.
    const pattern = Object.isFrozen(clause) ? new RegExp(clause as RegExp) : (clause as RegExp);
    return isText && String(value).search(pattern) >= 0;
  }
  return isInstance(clause, Set) ? (clause as Set<unknown>).has(value) : clause;
}

export function refusePromise<T>(result: T, callee: string, clause: string): T {
  if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === "function")
    failPromise(result, callee, clause);
  return result;
}

function failPromise(result: unknown, callee: string, clause: string): never {
  // Nobody is left to hear of its failure, which would end the process.
  if (result instanceof Promise) result.catch(() => {});
  const reason = `the condition ${clause} gave a promise, and a signature cannot wait for one. Await it in the body`;
  const error = new SignatureError("constraint_promise", `${callee}: ${reason}`);
  raise(Object.assign(error, { callee, expected: clause, path: [] }), refusePromise);
}
