// An expression is a number, a variable's name, or `{ op, left, right }`.
import { multi } from "funq";

/** One step, on an expression whose parts are simple already. */
export multi rewrite(expression) {
  return expression;
}
multi rewrite({ op: "+", left: 0, right }) {
  return right;
}
multi rewrite({ op: "+", left, right: 0 }) {
  return left;
}
multi rewrite({ op: "*", left: 1, right }) {
  return right;
}
multi rewrite({ op: "*", left, right: 1 }) {
  return left;
}
multi rewrite({ op: "*", left, right } where left === 0 || right === 0) {
  return 0;
}
multi rewrite(sum: { op: "+"; left: number; right: number }) {
  return sum.left + sum.right;
}
multi rewrite(product: { op: "*"; left: number; right: number }) {
  return product.left * product.right;
}

export multi simplify(leaf: number | string) {
  return leaf;
}
multi simplify({ op, left, right }) {
  return rewrite({ op, left: simplify(left), right: simplify(right) });
}

export multi print(leaf: number | string) {
  return String(leaf);
}
multi print({ op, left, right }) {
  return `(${print(left)} ${op} ${print(right)})`;
}
