// `funq check` on a project of 200 files, against tsc on the same project written by hand.
import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measure, report } from "./harness.js";

const FILES = 200;
const WARM_TARGET = { 6: 1.2, 7: 2 };
const root = fileURLToPath(new URL("../..", import.meta.url));

const imports = (n) =>
  n > 0 ? `import { Order${n - 1}, describe${n - 1} } from "./m${n - 1}.js";` : "";

const shared = (n) => `
export interface Line${n} { sku: string; quantity: number; price: number; tags?: string[] }
export function summarise${n}(orders: Order${n}[]) {
  const bySku = new Map<string, number>();
  for (const order of orders) {
    for (const line of order.lines) bySku.set(line.sku, (bySku.get(line.sku) ?? 0) + line.quantity);
  }
  const rows = [...bySku].sort((a, b) => b[1] - a[1]).map(([sku, count]) => ({ sku, count }));
  ${n > 0 ? `describe${n - 1}(new Order${n - 1}("earlier")).toUpperCase();` : ""}
  return rows.filter((row) => row.count > 0).map((row) => describe${n}(row.sku) + link${n}(row.sku, { page: row.count }));
}`;

const withFunq = (n) => `import { fun, method, multi, subset, qw, Int } from "funq";
${imports(n)}
export subset Quantity${n} of Int where it > 0;
export class Order${n} {
  lines: Line${n}[] = [];
  method constructor(readonly id: string where id.length > 0) {}
  method add(sku: string, quantity: Quantity${n}, price: number where price >= 0) {
    self.lines.push({ sku, quantity, price, tags: qw[new open] });
    return self;
  }
  method total(:tax: number = 0, :discount = 0): number {
    return self.lines.reduce((sum, line) => sum + line.quantity * line.price, 0) * (1 + tax) - discount;
  }
}
export multi describe${n}(order: Order${n}): string { return order.id + order.total({ tax: 0.2 }); }
export multi describe${n}(sku: string): string { return sku.trim(); }
export multi describe${n}(count: number): string { return count.toFixed(); }
export fun link${n}(path: string, :page: Int = 1) { return path + "?page=" + page; }
${shared(n)}`;

const byHand = (n) => `${imports(n)}
export type Quantity${n} = number;
export class Order${n} {
  lines: Line${n}[] = [];
  constructor(readonly id: string) {
    if (!(id.length > 0)) throw new TypeError("id");
  }
  add(sku: string, quantity: Quantity${n}, price: number) {
    if (!(price >= 0)) throw new TypeError("price");
    this.lines.push({ sku, quantity, price, tags: ["new", "open"] });
    return this;
  }
  total({ tax = 0, discount = 0 }: { tax?: number; discount?: number } = {}): number {
    return this.lines.reduce((sum, line) => sum + line.quantity * line.price, 0) * (1 + tax) - discount;
  }
}
export function describe${n}(value: Order${n} | string | number): string {
  if (value instanceof Order${n}) return value.id + value.total({ tax: 0.2 });
  return typeof value === "string" ? value.trim() : value.toFixed();
}
export function link${n}(path: string, { page = 1 }: { page?: number } = {}) { return path + "?page=" + page; }
${shared(n)}`;

function writeProject(folder, source) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    skipLibCheck: true,
    types: [],
  };
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(root, join(folder, "node_modules/funq"), "junction");
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (let n = 0; n < FILES; n++) writeFileSync(join(folder, `m${n}.ts`), source(n));
  return folder;
}

function run(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}${stderr}`);
}

const folder = mkdtempSync(join(tmpdir(), "funq-bench-"));
try {
  const ours = writeProject(join(folder, "funq"), withFunq);
  const theirs = writeProject(join(folder, "plain"), byHand);
  const rows = Object.entries({ 6: "typescript", 7: "typescript-7" }).flatMap(([major, name]) => {
    const typescript = join(root, "node_modules", name);
    const check = () => run(ours, join(root, "dist/cli.js"), "check", "--typescript", typescript);
    const { tsc, ...times } = measure(
      {
        cold() {
          rmSync(join(ours, "node_modules/.cache"), { recursive: true, force: true });
          check();
        },
        warm: check,
        "one file edited"() {
          appendFileSync(join(ours, `m${FILES / 2}.ts`), "\n");
          check();
        },
        tsc: () => run(theirs, join(typescript, "bin/tsc"), "--noEmit"),
      },
      { rounds: 3 },
    );
    return Object.entries(times).map(([state, time]) => ({
      name: `TypeScript ${major}, ${state}`,
      ratio: time / tsc,
      atMost: state === "warm" ? WARM_TARGET[major] : undefined,
      "funq check ms": time,
      "tsc ms": tsc,
    }));
  });
  report(`funq check over tsc, ${FILES} files`, rows);
} finally {
  rmSync(folder, { recursive: true });
}
