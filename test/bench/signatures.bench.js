// Checked signatures, beside the same checks by hand and beside zod.
import { GCProfiler } from "node:v8";
import { load, measure, report } from "./harness.js";

const CALLS = 100_000;
const FUNQ = 'import { fun, Int } from "funq";';

/** A module whose `run` calls `check` on inputs that the engine cannot fold away. */
function driver(definition, inputs, call, calls = CALLS) {
  return `${definition}
    const inputs = Array.from({ length: 1024 }, (_, n) => (${inputs}));
    export function run() {
      let sum = 0;
      for (let n = 0; n < ${calls}; n++) { const input = inputs[n & 1023]; sum = (sum + ${call}) | 0; }
      return sum;
    }
    export function fail() { try { check(); } catch {} try { check(0, 0, 0); } catch {} }`;
}

async function runners(sources, settings) {
  const entries = [];
  for (const [name, source] of Object.entries(sources)) {
    const { run, fail } = await load(source, settings);
    // A function that has never failed is compiled without its slow paths, which would flatter it.
    for (let count = 0; count < 20; count++) fail();
    entries.push([name, run]);
  }
  return Object.fromEntries(entries);
}

function bytesPerCall(run) {
  const batches = 200;
  const profiler = new GCProfiler();
  const before = process.memoryUsage().heapUsed;
  profiler.start();
  for (let count = 0; count < batches; count++) run();
  const used = (heap) => heap.heapStatistics.usedHeapSize;
  const freed = profiler
    .stop()
    .statistics.reduce((sum, gc) => sum + used(gc.beforeGC) - used(gc.afterGC), 0);
  return Math.max(0, process.memoryUsage().heapUsed - before + freed) / (batches * CALLS);
}

const nanoseconds = (milliseconds, calls = CALLS) => (milliseconds * 1e6) / calls;
const rows = [];

function compare(name, times, atMost, calls) {
  const [funq, other] = Object.values(times);
  rows.push({
    name,
    ratio: funq / other,
    atMost,
    "funq, ns": nanoseconds(funq, calls),
    "other, ns": nanoseconds(other, calls),
  });
}

const three = (definition) =>
  driver(
    `class Point { x = 1; } ${definition}`,
    "[`s${n}`, n, new Point()]",
    "check(input[0], input[1], input[2])",
  );
const positional = await runners({
  funq: three(
    `${FUNQ} fun check(name: string, count: Int, at: Point) { return name.length + count + at.x; }`,
  ),
  hand: three(`function check(name, count, at) {
    if (arguments.length !== 3) throw new TypeError("expected 3 arguments");
    if (typeof name !== "string") throw new TypeError("name must be a string");
    if (!Number.isInteger(count)) throw new TypeError("count must be an integer");
    if (!(at instanceof Point)) throw new TypeError("at must be a Point");
    return name.length + count + at.x;
  }`),
});
compare("three checked parameters, over the same by hand", measure(positional), 1.1);
rows.at(-1)["bytes a call"] = bytesPerCall(positional.funq);

const order = (definition) =>
  driver(
    definition,
    '{ id: `o${n}`, customer: { name: "c", vip: n % 2 === 0 }, items: [1, 2, 3].map((qty) => ({ sku: "s", qty })) }',
    "check(input)",
  );
const nested = await runners({
  funq: order(`${FUNQ} fun check(order: { id: string; customer: { name: string; vip: boolean }; items: { sku: string; qty: Int }[] }) {
    return order.items.length;
  }`),
  zod: order(`import { z } from "zod";
    const Order = z.object({
      id: z.string(),
      customer: z.object({ name: z.string(), vip: z.boolean() }),
      items: z.array(z.object({ sku: z.string(), qty: z.int() })),
    });
    function check(order) { return Order.parse(order).items.length; }`),
});
compare("a nested object type, over zod's parse", measure(nested), 0.33);
rows.at(-1)["bytes a call"] = bytesPerCall(nested.funq);

const making = (head) =>
  driver(
    `${FUNQ} const kept = new Array(1024); function check(n) { kept[n] = ${head} { return x + n; }; return 1; }`,
    "n",
    "check(input)",
  );
for (const info of [true, false]) {
  const makers = await runners(
    { funq: making("fun (x: number)"), plain: making("function (x)") },
    { info },
  );
  compare(
    `making an anonymous fun, over a function; info ${info ? "on" : "off"}`,
    measure(makers),
    2,
  );
}

report("Signatures", rows);
