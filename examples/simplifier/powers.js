// Teaches algebra.js about powers and negation, with no change to it.
import { multi } from "funq";
import { print, rewrite, simplify } from "./algebra.js";

multi rewrite({ op: "^", left, right: 0 }) {
  return 1;
}
multi rewrite({ op: "^", left, right: 1 }) {
  return left;
}
multi rewrite({ op: "*", left, right } where typeof left === "string" && left === right) {
  return { op: "^", left, right: 2 };
}

multi simplify({ negate: { negate } }) {
  return simplify(negate);
}
multi simplify({ negate }) {
  return { negate: simplify(negate) };
}

multi print({ negate }) {
  return `-${print(negate)}`;
}
