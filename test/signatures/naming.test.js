// `[head, ...tail] as list`
import { info } from "funq";
import { compileFailure, run, thrown } from "../support/run.js";

const IMPORTS = 'import { fun, method, multi, role, mix } from "funq";';
const program = (source, settings) => run(`${IMPORTS}\n${source}`, settings);

test("names an argument and unpacks it", () => {
  const { first, area } = program(`
    export fun first([head, ...tail] as list) { return [head, tail, list]; }
    export fun area({ kind: "box", side = 1 } as shape where side < shape.limit) { return [side, shape]; }`);
  const [list, box] = [[4, 5], { kind: "box", limit: 2 }];
  expect(first(list)).toEqual([4, [5], list]);
  expect(first(list)[2]).toBe(list);
  expect(area(box)).toEqual([1, box]);
  expect(thrown(() => first([])).message).toBe(
    "first(list): list must be [head, ...tail], got array []",
  );
  expect(thrown(() => area({ ...box, side: 2 })).code).toBe("argument_constraint");
  expect(thrown(() => area({ kind: "disc" })).code).toBe("argument_type");
});

test("goes with every kind of parameter, and with defaults, types and traits", () => {
  const { f, g, h, walk, Point, Made } = program(
    `export fun f([a] as one = [1], { b } as two? , ...[c = 0] as rest) { return [a, one, b, two, c, rest]; }
    export fun g(:size as [w, h] as pair: number[] is copy = [1, 2]) { pair.push(0); return w * h + pair.length; }
    export fun h(/^a/ as word, [n] as _, more = word + n) { return more; }
    export fun* walk([head] as list) { yield head; yield list; }
    export class Point { method constructor(public { x } as at: { x: number }) { this.twice = x * 2; } }
    role Sized([n] as all) { size() { return n + all.length; } }
    export class Made extends mix(Sized([5])) {}`,
    { filename: "main.ts" },
  );
  expect(f()).toEqual([1, [1], undefined, undefined, 0, []]);
  expect(f([2], { b: 3 }, 4)).toEqual([2, [2], 3, { b: 3 }, 4, [4]]);
  const size = [2, 3];
  expect([g(), g({ size }), size]).toEqual([5, 9, [2, 3]]);
  expect(h("ab", [1])).toBe("ab1");
  expect(info(h).positionalOptional[0].default("ab", [1])).toBe("ab1");
  expect([...walk([1])]).toEqual([1, [1]]);
  expect({ ...new Point({ x: 2 }) }).toEqual({ at: { x: 2 }, twice: 4 });
  expect(new Made().size()).toBe(6);
});

test("chooses a variant by its pattern", () => {
  const { f } = program(`
    export multi f([] as list) { return list; }
    multi f([head, ...tail] as list where head < list.length) { return "short"; }
    multi f({ kind: "a" } as shape) { return shape.kind; }
    multi f(0 as zero) { return zero; }
    multi f(other) { return "other"; }`);
  expect([[], [0], [5], { kind: "a" }, 0, 1].map((each) => f(each))).toEqual([
    [],
    "short",
    "other",
    "a",
    0,
    "other",
  ]);
});

test("a name cannot stand twice", () => {
  expect(compileFailure(`${IMPORTS}\nfun f([a] as a) {}`)).toMatchObject({
    code: "parameter_duplicate",
    at: "2:13",
  });
});

test("`info` marks a bare `...` as slurpy", () => {
  const { f, g } = program(`export fun f(a, ...) {} export fun g(a) {}`);
  expect(info(f).slurpy).toMatchObject({ name: "...", slurpy: true, optional: true, position: 1 });
  expect(info(g).slurpy).toBeUndefined();
});
