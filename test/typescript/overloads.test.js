// The overload that TypeScript picks against the variant that runs. For a longer run:
// FUNQ_SEED=1 FUNQ_RUNS=500 FUNQ_TYPESCRIPT=6 npx jest test/typescript/overloads
import { join } from "node:path";
import { compile } from "funq/compiler";
import { makeProject } from "../support/project.js";
import { runModules } from "../support/run.js";
import { CONSTANTS, DECLARATIONS, LIBRARY, PRELUDE, randomMulti } from "./random-multis.js";
import { check, tsconfig } from "./support.js";

const { FUNQ_SEED = 2026, FUNQ_RUNS = 16, FUNQ_TYPESCRIPT = 7 } = process.env;
const CALLS_PER_VARIANT = 8;

/** Faults that few seeds show. These lines must pass the same check. */
const KNOWN = `import { multi } from "funq";
import { multi as ordered } from "funq" with { dispatch: "ordered" };
const same = <A,>() => <B,>(_: B, ..._differs: [A, B] extends [B, A] ? [] : [never]) => {};

ordered literalLast(x: string): 0 { return 0; }
// funq-ignore: it never runs, so its type must not be chosen
ordered literalLast(x: "a") { return 1 as const; }
same<0>()(literalLast("a"));

multi omitted(x?: 1) { return 0 as const; }
multi omitted() { return 1 as const; }
same<1>()(omitted());

multi member(x: object | [number]): 0 { return 0; }
multi member(x: unknown[]): 1 { return 1; }
same<0 | 1>()(member([1] as [number]));

multi optionalKey(x: { kind: string; r?: number }): 0 { return 0; }
multi optionalKey(x: object): 1 { return 1; }
same<0 | 1>()(optionalKey({ kind: "" } as { kind: string }));

multi special(NaN): 0 { return 0; }
multi special(n: number): 1 { return 1; }
multi special(Infinity): 2 { return 2; }
multi special(0): 3 { return 3; }
same<3>()(special(0));
same<0 | 1 | 2>()(special(Infinity));

multi declined(x: number | string where x): 0 { return 0; }
multi declined(x: number): 1 { return 1; }
multi declined(x: string): 2 { return 2; }
multi declined(x): 3 { return 3; }
export const results: ReturnType<typeof run>[] = [0, 1, 2];
const run = () => declined("");
`;

/** The build reads the library's types from the disk. */
let settings;
beforeAll(() => {
  settings = { types: "all", filename: join(makeProject({ "library.ts": LIBRARY }), "main.ts") };
});

function compiles({ source }) {
  try {
    return !!compile(`${DECLARATIONS}\n${source}`, { ...settings, onWarning() {} });
  } catch (error) {
    if (error.code === "multi_duplicate") return false;
    throw error;
  }
}

function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (!/^(ambiguous|no_match|argument_\w+)$/.test(error.code)) throw error;
    return undefined;
  }
}

/** Loads multis, and gives for each a function that finds the calls that its variants take. */
function load(multis) {
  const typeOf = (parameter) => parameter.replace(/p\d/, "p");
  const parameters = [...new Set(multis.flatMap(({ lists }) => lists.flat().map(typeOf)))];
  const source = `${PRELUDE}
    ${multis.map((each) => each.source).join("\n")}
    export const constants = [${CONSTANTS.map((_, at) => `c${at}`)}];
    export const callees = [${multis.map(({ callee }) => `(...args) => ${callee}(...args)`)}];
    export const probes = [${parameters.map((each) => `fun (${each}) {}`)}];`;
  const { constants, callees, probes } = runModules(
    { "main.ts": source.replace("./library.js", "./library.ts"), "library.ts": LIBRARY },
    { ...settings, info: false },
  );
  const values = [...constants, ...constants.flatMap(relativesOf)];
  const answers = new Map(parameters.map((each, at) => [each, { probe: probes[at], known: [] }]));
  function passes(parameter, at) {
    if (!parameter) return false;
    const { probe, known } = answers.get(typeOf(parameter));
    return (known[at] ??= attempt(() => probe(values[at]) ?? true) ?? false);
  }
  return multis.map((multi, at) => (options) => {
    const run = (args) => attempt(() => callees[at](...args.map((each) => values[each])));
    return callsOf(multi, options.withRelatives ? values : constants, passes, options)
      .map((call) => ({ ...call, ran: run(call.args) }))
      .filter(({ ran }) => ran !== undefined);
  });
}

/** Values that have a constant's type too: with further keys, and of a far subclass. */
function relativesOf(value) {
  if (typeof value !== "object" || value === null) return [];
  const near = Object.getPrototypeOf(value);
  const far = Array.from({ length: 8 }).reduce((parent) => Object.create(parent), near);
  const keys = { r: 1, side: 1, spot: { r: 1 }, ...(Array.isArray(value) ? {} : { length: 1 }) };
  return [{}, { ...keys, kind: "circle" }, { ...keys, kind: "square" }].flatMap((more) =>
    [near, far].map((prototype) =>
      Object.setPrototypeOf(Object.assign(Array.isArray(value) ? [] : {}, value, more), prototype),
    ),
  );
}

/** `about` so many of the calls that at least `least` variants take, as indexes of values, with those `takers`. */
function callsOf({ arity, lists }, values, passes, { least, about, longest = arity + 1 }) {
  const calls = [];
  function extend(args, variants) {
    const isEnough = (list) => list.slice(args.length).every((each) => /^\.|^\w+\?/.test(each));
    const takers = variants.filter((at) => isEnough(lists[at]));
    if (takers.length >= least) calls.push({ args, takers });
    if (args.length === longest) return;
    const parameterOf = (list) => list[args.length] ?? list.find((each) => each.startsWith("."));
    const leftBy = (next) => variants.filter((at) => passes(parameterOf(lists[at]), next));
    // Beyond the last position an argument is only repeated.
    const all = args.length < arity ? [...values.keys()] : [args.at(-1)];
    const tried = all.filter((next) => leftBy(next).length >= least);
    const step = Math.ceil(tried.length / about ** (1 / arity));
    tried.forEach((next, at) => {
      if ((at + turn) % step === 0) extend([...args, next], leftBy(next));
    });
    turn++;
  }
  let turn = 0;
  extend([], [...lists.keys()]);
  return calls;
}

/** Some calls for each variant that runs, mostly those that another variant takes too. */
function someCalls(multi, calls) {
  return multi.lists.flatMap((_, variant) => {
    const own = calls.filter(({ ran }) => ran === variant);
    const shared = own.filter(({ takers }) => takers.length > 1);
    const picked = Array.from({ length: own.length && CALLS_PER_VARIANT }, (_, turn) => {
      const from = turn > 0 && shared.length > 0 ? shared : own;
      return from[multi.random.below(from.length)];
    });
    return [...new Set(picked)].map((call) => ({ ...call, multi }));
  });
}

/** For each variant, those that it beats in some call, directly or not. Each two are run alone. */
function victoriesIn(multi) {
  const indexes = [...multi.lists.keys()];
  const pairs = indexes.flatMap((one) => indexes.slice(one + 1).map((other) => [one, other]));
  const beats = indexes.map(() => new Set());
  load(pairs.map((pair) => multi.only(pair))).forEach((find, at) => {
    for (const { ran } of find({
      least: 2,
      about: 2000,
      longest: multi.arity + 3,
      withRelatives: true,
    }))
      beats[ran].add(pairs[at].find((each) => each !== ran));
  });
  for (const beaten of beats)
    for (const each of beaten) beats[each].forEach((on) => beaten.add(on));
  return beats;
}

/** The line of `text` that declares the variant which a call ran. */
function lineOf({ multi, ran }, text) {
  const before = text.slice(0, text.indexOf(multi.source));
  return (before + multi.source.split(`{ return ${ran} as`)[0]).split("\n").length;
}

/** What TypeScript says at each call, whose result is assigned to `never` to have it named. */
async function verdictsOn(multis, calls) {
  const lines = calls.map(
    ({ multi, args }, at) => `const r${at}: never = ${multi.callee}(${args.map((n) => `c${n}`)});`,
  );
  const head = [PRELUDE, ...multis.map((each) => each.source)].join("\n");
  const dir = makeProject({
    "package.json": JSON.stringify({ type: "module", funq: { types: "all" } }),
    "tsconfig.json": tsconfig(),
    "library.ts": LIBRARY,
    "known.ts": KNOWN,
    "main.ts": [head, ...lines].join("\n"),
  });
  const { stdout, stderr } = await check(dir, FUNQ_TYPESCRIPT);
  const first = head.split("\n").length + 1;
  const verdicts = calls.map(() => "");
  const others = [];
  const linesRun = new Set(calls.map((call) => lineOf(call, head)));
  for (const line of stdout.split("\n").filter((each) => /^\S/.test(each))) {
    const at = /^main\.ts\((\d+)/.exec(line)?.[1] - first;
    // Random variants may well be out of reach, but then no call may have run them.
    if (line.endsWith("[multi_unreachable]") && at < 0 && !linesRun.has(at + first)) continue;
    if (at >= 0) verdicts[at] += /TS2322: Type '(.*?)' is not/.exec(line)?.[1] ?? line;
    else others.push(line);
  }
  expect([stderr, ...others].join("\n")).toBe("");
  return verdicts;
}

test("a call has the type of the variant that runs", async () => {
  const seeds = Array.from({ length: FUNQ_RUNS }, (_, at) => FUNQ_SEED * 10_000 + at);
  const multis = seeds.map(randomMulti).filter(compiles);
  const calls = load(multis).flatMap((find, at) =>
    someCalls(multis[at], find({ least: 1, about: 400 })),
  );
  const victories = new Map();
  /** No order is right for variants that beat each other. Nor does any hold with an optional key. */
  function isExcused({ multi, ran }, other) {
    const hasOptionalKey = (at) => /[{;] \w+\?:/.test(multi.lists[at]?.join());
    if (hasOptionalKey(ran) || hasOptionalKey(other)) return true;
    if (!victories.has(multi)) victories.set(multi, victoriesIn(multi));
    return victories.get(multi)[ran].has(ran);
  }
  const faults = new Map();
  let exact = 0;
  (await verdictsOn(multis, calls)).forEach((type, at) => {
    const { multi, args, ran } = calls[at];
    const members = type.split(" | ").map(Number);
    const others = members.filter((each) => each !== ran);
    if (others.length === 0) exact++;
    if (members.includes(ran) && others.every((each) => isExcused(calls[at], each))) return;
    const call = `(${args.map((each) => CONSTANTS[each][1]).join(", ")})`;
    faults.set(multi, `${multi.source}\n${call} runs ${ran}, but has the type ${type}`);
  });
  expect([...faults.values()].join("\n\n")).toBe("");
  expect(exact).toBeGreaterThan(0.7 * calls.length);
});
