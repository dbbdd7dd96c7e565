/**
 * The names that switch syntax on. The compiler removes their imports, so these values are only
 * ever reached by a file that was not compiled, or by code that takes a keyword for a function.
 */

/** A word that the funq compiler reads. It has no use as a value. */
export interface Keyword {
  readonly keyword: string;
}

function keyword(name: string): Keyword {
  function misuse(): never {
    throw new SyntaxError(
      `${name} is funq syntax, not a function, and this call was not compiled. ` +
        "Run the file with `funq run` or `node --import funq/register`, or add funq to your build.",
    );
  }
  return Object.assign(misuse, { keyword: name });
}

/** Declares a function whose signature is checked: `fun area(r: number where r >= 0) { … }`. */
export const fun: Keyword = /* @__PURE__ */ keyword("fun");
/** Declares a method whose signature is checked, and in which `self` is the receiver. */
export const method: Keyword = /* @__PURE__ */ keyword("method");
/** Declares a static method in which `cls` is the class. */
export const classmethod: Keyword = /* @__PURE__ */ keyword("classmethod");
/** Declares a method that can only be called on an instance of its class. */
export const objectmethod: Keyword = /* @__PURE__ */ keyword("objectmethod");
/** Declares one variant of a function that picks a variant by all of its arguments. */
export const multi: Keyword = /* @__PURE__ */ keyword("multi");
/** Declares a quote operator: `quote shout(text) is q { … }`. */
export const quote: Keyword = /* @__PURE__ */ keyword("quote");
/** Declares a type with a condition: `subset Even of Int where it % 2 === 0`. */
export const subset: Keyword = /* @__PURE__ */ keyword("subset");
/** Declares members that `mix` adds to a class. */
export const role: Keyword = /* @__PURE__ */ keyword("role");
/** Calls the next method or variant in line. `next(...)` passes the same arguments on. */
export const next: Keyword = /* @__PURE__ */ keyword("next");
/** Runs code before a method. */
export const before: Keyword = /* @__PURE__ */ keyword("before");
/** Runs code after a method. */
export const after: Keyword = /* @__PURE__ */ keyword("after");
/** Wraps a method, which it calls as `orig`. */
export const around: Keyword = /* @__PURE__ */ keyword("around");
/** Declares a method that replaces one of a parent. */
export const override: Keyword = /* @__PURE__ */ keyword("override");
/** Supplies the code that a parent's method runs with `inner()`. */
export const augment: Keyword = /* @__PURE__ */ keyword("augment");

/** Quotes a string as it is written: `q(C:\temp)`. */
export const q: Keyword = /* @__PURE__ */ keyword("q");
/** Quotes a string with escapes and `${…}`. */
export const qq: Keyword = /* @__PURE__ */ keyword("qq");
/** Quotes a list of words: `qw[red green blue]`. */
export const qw: Keyword = /* @__PURE__ */ keyword("qw");
/** Quotes a RegExp in which interpolated strings match literally. */
export const qr: Keyword = /* @__PURE__ */ keyword("qr");
