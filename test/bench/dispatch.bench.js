// Multis beside hand-written code and the libraries. `ONLY=shapes` runs the workloads that match.
import { seeded } from "./dispatch/classes.js";
import { warmers, workloads } from "./dispatch/workloads.js";
import { loadModules, measure, report } from "./harness.js";

/** A processor learns a cycle of 1,024 calls by heart, and cannot learn 131,072 shuffled ones. */
const CALLS = 131072;
const ORDERS = { cyclic: 1024, shuffled: CALLS };
/** For ts-pattern, which would take minutes otherwise. */
const FEW_CALLS = 512;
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

async function time(workload, order) {
  const loaded = {};
  for (const name of Object.keys(workload.contenders)) {
    loaded[name] = await load(workload, name, ORDERS[order]);
  }
  const { pattern, ...quick } = loaded;
  // typed-function ranks by the first argument before the second, so it may choose otherwise.
  const { typed, ...exact } = quick;
  measure(exact, { rounds: 0 });
  const times = measure(
    { ...exact, ...(typed && { typed }) },
    { rounds: 12, roundMs: 4, sameResult: false, ownWork: true },
  );
  const few =
    pattern &&
    measure(
      { funq: () => loaded.funq(FEW_CALLS), pattern: () => pattern(FEW_CALLS) },
      { rounds: 5, ownWork: true },
    );
  const over = (name) => times[name] && times[name] / times.funq;
  return {
    name: workload.recursive ? workload.name : `${workload.name}, ${order}`,
    ratio: times.funq / times.chain,
    atMost: workload.atMost,
    "ns a call": (times.funq * 1e6) / (workload.recursive ? CALLS_AT_DEPTH : CALLS),
    "typed-function": over("typed"),
    "ts-pattern": few && few.pattern / few.funq,
    defmulti: over("defmulti"),
    "double dispatch": over("double"),
  };
}

for (const warmer of warmers) (await load(warmer, "funq", 1024))();

const rows = [];
for (const workload of workloads.filter(({ name }) => name.match(process.env.ONLY ?? ""))) {
  for (const order of workload.recursive ? ["cyclic"] : Object.keys(ORDERS)) {
    rows.push(await time(workload, order));
  }
}
report("Dispatch: funq's time over a hand-written chain's, and each rival's over funq's", rows);

function closest(rival, atLeast) {
  const [row] = rows.filter((each) => each[rival]).sort((a, b) => a[rival] - b[rival]);
  return row
    ? [{ name: `${rival}, where it comes closest (${row.name})`, ratio: row[rival], atLeast }]
    : [];
}
report("Dispatch: a library's time over funq's", [
  ...closest("typed-function", 1),
  ...closest("ts-pattern", 10),
]);
