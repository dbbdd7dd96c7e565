// funq run examples/simplifier/main.js
import { print, simplify } from "./algebra.js";

const binary = (op) => (left, right) => ({ op, left, right });
const [plus, times, power] = ["+", "*", "^"].map(binary);

function show(expression) {
  console.log(`${print(expression)} = ${print(simplify(expression))}`);
}

const square = times(plus("x", times(0, "y")), times("x", 1));
show(plus(times(2, 3), times("x", 1)));
show(square);

await import("./powers.js");
show(square);
show(times({ negate: { negate: "y" } }, power("x", 0)));
