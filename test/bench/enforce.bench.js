// Enforced TypeScript: beside checks by hand and beside typia, when sampled, and when it only reports.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { onViolation } from "funq";
import { load, measure, report } from "./harness.js";

const CALLS = 100_000;
const ENFORCE = 'import "funq/enforce";';
const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Loads `definition`, which declares `check`, with a `run` that calls it on inputs that the engine
 * cannot fold away. `inputs` is the code of an array whose length is a power of two.
 */
async function runner(definition, { inputs, call = "check(input)", calls = CALLS, bad, settings }) {
  const source = `${definition}
    const inputs = ${inputs};
    export function run() {
      const mask = inputs.length - 1;
      let sum = 0;
      for (let n = 0; n < ${calls}; n++) { const input = inputs[n & mask]; sum = (sum + ${call}) | 0; }
      return sum;
    }
    export function refuses() { try { check(${bad}); return false; } catch { return true; } }`;
  const { run, refuses } = await load(source, {
    filename: "main.ts",
    stripTypes: true,
    ...settings,
  });
  // A function that has never failed is compiled without its slow paths, which would flatter it.
  for (let count = 0; bad && count < 20; count++) {
    if (!refuses()) throw new Error(`This does not refuse ${bad}:\n${definition}`);
  }
  return run;
}

const many = (input) => `Array.from({ length: 1024 }, (_, n) => (${input}))`;

function row(name, contenders, { atMost, calls = CALLS, rounds }) {
  const times = Object.values(measure(contenders, { ownWork: true, rounds }));
  const [measured, against] = times.map((milliseconds) => (milliseconds * 1e6) / calls);
  return { name, ratio: measured / against, atMost, ns: measured, "against, ns": against };
}

async function primitives() {
  const body = "flag ? count + text.length : count";
  const head = "(count: number, text: string, flag: boolean): number";
  // A helper that throws is faster than a `throw` written out in each check.
  const fail = "function fail(message) { throw new TypeError(message); }";
  const checked = `{
    if (typeof count !== "number") fail("count must be a number");
    if (typeof text !== "string") fail("text must be a string");
    if (typeof flag !== "boolean") fail("flag must be a boolean");
    const result = ${body};
    if (typeof result !== "number") fail("the result must be a number");
    return result;
  }`;
  const work = {
    inputs: many("{ count: n, text: `t${n}`, flag: n % 3 === 0 }"),
    call: "check(input.count, input.text, input.flag)",
    bad: '1, "a", 0',
  };
  const rows = [];
  for (const [name, declare] of Object.entries({
    "a function": (block) => `function check${head} ${block}`,
    "an arrow": (block) => `const check = ${head} => ${block};`,
  })) {
    const contenders = {
      funq: await runner(ENFORCE + declare(`{ return ${body}; }`), work),
      hand: await runner(fail + declare(checked), work),
    };
    rows.push(row(name, contenders, { atMost: 1.1 }));
  }
  report("Enforced on three primitives and a result, over the same checks by hand", rows);
}

async function sampled() {
  const items = (length) => `Array.from({ length: ${length} }, (_, id) => ({ id, name: "n" }))`;
  const entries = (length) => `${items(length)}.map((item) => ["k" + item.id, item])`;
  const kinds = [
    ["an array of objects", "Item[]", items, 2],
    ["a Map", "Map<string, Item>", (length) => `new Map(${entries(length)})`],
    ["a record", "Record<string, Item>", (length) => `Object.fromEntries(${entries(length)})`],
  ];
  const rows = [];
  for (const [name, type, make, atMost] of kinds) {
    // A batch is one whole pass, so that the fastest does not leave out what a pass costs to start.
    const calls = atMost ? CALLS : 1_000_000;
    const of = (length) =>
      runner(
        `${ENFORCE} interface Item { id: number; name: string }
        function check(items: ${type}) { return 1; }`,
        { inputs: `[${make(length)}]`, calls, bad: "0", settings: { scan: "sample" } },
      );
    const contenders = { million: await of(1_000_000), ten: await of(10) };
    rows.push(row(name, contenders, { atMost, calls, rounds: atMost ? undefined : 2 }));
  }
  report('"scan": "sample": a million elements, over ten', rows);
}

const ORDER = `interface Order {
  id: string;
  status: "open" | "paid";
  customer: { name: string; vip: boolean; address: { city: string; zip?: string } };
  items: { sku: string; qty: number }[];
}`;

const ORDER_BY_HAND = `const isObject = (value) => typeof value === "object" && value !== null;
  function isOrder(order) {
    if (!isObject(order)) return false;
    const { id, status, customer, items } = order;
    if (typeof id !== "string" || (status !== "open" && status !== "paid")) return false;
    if (!isObject(customer) || typeof customer.name !== "string" || typeof customer.vip !== "boolean") return false;
    const { address } = customer;
    if (!isObject(address) || typeof address.city !== "string") return false;
    if ((address.zip !== undefined && typeof address.zip !== "string") || !Array.isArray(items)) return false;
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (!isObject(item) || typeof item.sku !== "string" || typeof item.qty !== "number") return false;
    }
    return true;
  }`;

/** The name of the rival, and its code for `isOrder`. */
function orderRival() {
  const node = (args, input) =>
    execFileSync(process.execPath, args, { cwd: root, input, encoding: "utf8" });
  try {
    node(["scripts/install-tools.js", "test/bench/tools"]);
  } catch {
    return ["a validator by hand, as typia could not be installed", ORDER_BY_HAND];
  }
  const code = node(
    ["test/bench/tools/typia.js"],
    `import typia from "typia"; ${ORDER} const isOrder = typia.createIs<Order>();`,
  );
  // The generated code does not use the import.
  return ["typia's generated is", code.replace(/^import typia .*/m, "")];
}

async function nested() {
  const [rival, isOrder] = orderRival();
  const order = (length, qty) => `{
    id: "o" + n,
    status: n % 2 ? "open" : "paid",
    customer: { name: "c", vip: n % 3 === 0, address: { city: "x", zip: n % 4 ? "1" : undefined } },
    items: Array.from({ length: ${length} }, (_, qty) => ({ sku: "s", qty: ${qty} })),
  }`;
  const rows = [];
  for (const length of [3, 100]) {
    const calls = length > 3 ? CALLS / 10 : CALLS;
    const work = {
      inputs: many(order(length, "qty")),
      bad: `((n) => (${order(length, '"1"')}))(0)`,
      calls,
    };
    const contenders = {
      funq: await runner(
        `${ENFORCE} ${ORDER} function check(order: Order) { return order.items.length; }`,
        work,
      ),
      rival: await runner(
        `${isOrder} function check(order) {
          if (!isOrder(order)) throw new TypeError("order must be an Order");
          return order.items.length;
        }`,
        work,
      ),
    };
    rows.push(row(`an order of ${length} items`, contenders, { atMost: 1.1, calls }));
  }
  report(`A full check of a nested object, over ${rival}`, rows);
}

async function violations() {
  const calls = 2000;
  const of = (id) =>
    runner(
      `${ENFORCE} function check(user: { id: number; name: string }) { return user.name.length; }`,
      {
        inputs: many(`{ id: ${id}, name: "n" + n }`),
        calls,
        settings: { checks: "report" },
      },
    );
  const pair = async () => ({ violates: await of("String(n)"), passes: await of("n") });

  const { warn } = console;
  console.warn = () => {};
  const rows = [row("with no handler, once it has warned", await pair(), { calls })];
  console.warn = warn;
  const stop = onViolation(() => {});
  rows.push(row("with a handler, which is given an error", await pair(), { calls }));
  stop();
  report('"checks": "report": a call that violates, over one that passes', rows);
}

await primitives();
await nested();
await violations();
await sampled();
