import { cli, node } from "../support/project.js";

function linesOf(...args) {
  const { stdout, stderr, status } = node([cli, ...args]);
  expect([stderr, status]).toEqual(["", 0]);
  return stdout.trimEnd().split("\n");
}

test("the collision simulation picks a variant for each meeting", () => {
  expect(linesOf("run", "examples/collisions/main.js")).toEqual([
    "2: Kestrel docks at Haven",
    "3: Wren and Pebble bounce",
    "4: Dart destroys Halley, in a shower of ice",
    "5: Boulder wrecks Swift",
  ]);
});

test("its collisions have no ambiguity and no hole", () => {
  const [summary] = linesOf("analyse", "examples/collisions/world.js", "collide");
  expect(summary).toBe("collide: 5 variants, 36 combinations, 0 ambiguous, 0 unmatched");
});

test("the simplifier does more once a second module has extended it", () => {
  expect(linesOf("run", "examples/simplifier/main.js")).toEqual([
    "((2 * 3) + (x * 1)) = (6 + x)",
    "((x + (0 * y)) * (x * 1)) = (x * x)",
    "((x + (0 * y)) * (x * 1)) = (x ^ 2)",
    "(--y * (x ^ 0)) = y",
  ]);
});
