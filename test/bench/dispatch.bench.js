// Multis beside hand-written code and the libraries. `ONLY=shapes` runs the workloads that match.
import { seeded } from "./dispatch/classes.js";
import { indirect } from "./dispatch/indirect.js";
import { warmers, workloads } from "./dispatch/workloads.js";
import { loadModules, measure, report } from "./harness.js";

/** A processor learns a cycle of 1,024 calls by heart, and cannot learn 131,072 shuffled ones. */
const CALLS = 131072;
const CYCLE = 1024;
/** For ts-pattern, which is far slower than the others. */
const FEW_CALLS = 4096;
const DEPTH = 24;
const CALLS_AT_DEPTH = 150049;

const IMPORTS = {
  funq: `import "funq";`,
  typed: `import typed from "typed-function";`,
  pattern: `import { match, P } from "ts-pattern";`,
  defmulti: `import { defmulti } from "@thi.ng/defmulti";`,
};

function driver({ recursive, arity, calls, callee = "f" }) {
  if (recursive) return `export const prepare = () => () => f(${DEPTH});`;
  const columns = ["as", "bs", "cs"].slice(0, arity);
  return `
    ${calls}
    function loop(count, ${columns}) {
      let total = 0;
      for (let at = 0; at < count; at++) total += ${callee}(${columns.map((each) => each + "[at]")});
      return total;
    }
    export function prepare(picks) {
      const columns = calls[0].map((_, at) => picks.map((pick) => calls[pick % calls.length][at]));
      return (count = picks.length) => loop(count, ...columns);
    }`;
}

/** Gives a function from a number of calls to the sum of their results. */
async function load(workload, contender, period) {
  const { prelude = "", files, contenders } = workload;
  const main = [IMPORTS[contender], prelude, contenders[contender], driver(workload)].join("\n");
  const { prepare } = await loadModules({ "main.js": main, ...files });
  const random = seeded(1);
  const cycle = Array.from({ length: period }, () => random(2 ** 20));
  return prepare(Array.from({ length: CALLS }, (_, at) => cycle[at % period]));
}

const TIMING = { rounds: 20, roundMs: 2, ownWork: true };

async function loadAll(workload, names, period) {
  const loaded = {};
  for (const name of names) loaded[name] = await load(workload, name, period);
  return loaded;
}

async function time(workload) {
  const { name, recursive, contenders } = workload;
  const { pattern, ...quick } = await loadAll(workload, Object.keys(contenders), CALLS);
  // typed-function ranks by the first argument before the second, so it may choose otherwise.
  const exact = Object.fromEntries(Object.entries(quick).filter(([each]) => each !== "typed"));
  measure(workload.typedAgrees ? quick : exact, { rounds: 0 });
  const times = measure(quick, { ...TIMING, sameResult: false });
  if (pattern) {
    const few = { funq: () => quick.funq(FEW_CALLS), pattern: () => pattern(FEW_CALLS) };
    times.pattern = (measure(few, { ...TIMING, rounds: 5 }).pattern * CALLS) / FEW_CALLS;
  }
  const nanoseconds = (times.funq * 1e6) / (recursive ? CALLS_AT_DEPTH : CALLS);
  return { name, workload, times, nanoseconds, funq: quick.funq };
}

/** The least that a batch of calls adds to the heap; a batch with a collection in it says nothing. */
function bytesPerCall(run) {
  const growths = Array.from({ length: 9 }, () => {
    const before = process.memoryUsage().heapUsed;
    run(FEW_CALLS);
    return process.memoryUsage().heapUsed - before;
  });
  return Math.floor(Math.min(...growths.filter((each) => each >= 0)) / FEW_CALLS);
}

async function timeAll(list) {
  const results = [];
  for (const each of list)
    if (each.name.match(process.env.ONLY ?? "")) results.push(await time(each));
  return results;
}

for (const warmer of warmers) (await load(warmer, "funq", CYCLE))();

const results = await timeAll(workloads);
const overChain = [];
for (const { name, workload, times, nanoseconds } of results.filter((each) => each.times.chain)) {
  const cyclic =
    workload.atMost && measure(await loadAll(workload, ["funq", "chain"], CYCLE), TIMING);
  overChain.push({
    name,
    ratio: times.funq / times.chain,
    atMost: workload.atMost,
    "in a cycle": cyclic && cyclic.funq / cyclic.chain,
    "over a visitor": times.visitor && times.funq / times.visitor,
    "over Maps": times.maps && times.funq / times.maps,
    "ns a call": nanoseconds,
  });
}
report("Dispatch: funq's time over that of a hand-written chain", overChain);

report(
  "Dispatch: funq's time over typed-function's",
  results.map(({ name, times, nanoseconds }) => ({
    name,
    ratio: times.funq / times.typed,
    atMost: 1,
    "over defmulti": times.defmulti && times.funq / times.defmulti,
    "ts-pattern over funq": times.pattern && times.pattern / times.funq,
    "ns a call": nanoseconds,
  })),
);

report(
  "Dispatch: variants with `next` or a trait, over the same by hand",
  (await timeAll(indirect)).map(({ name, times, nanoseconds, funq }) => ({
    name,
    ratio: times.funq / times.chain,
    atMost: 3,
    "ns a call": nanoseconds,
    // Bun counts its heap only when it collects.
    "bytes a call": process.versions.bun ? undefined : String(bytesPerCall(funq)),
  })),
);
