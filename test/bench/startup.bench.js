// How long a program of 30 files takes to start through `funq/register`, beside tsx on the plain program.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { otherEngines, tools } from "./engines.js";
import { measure, report } from "./harness.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const FILES = 30;

/** Each file borrows a type and a function from the one before. `word` is `fun` or `function`. */
function unit(word, n) {
  return `${word === "fun" ? 'import { fun } from "funq";' : ""}
${n > 0 ? `import { total as earlier, type Order as Earlier } from "./unit${n - 1}.js";` : ""}
export interface Order { id: number; prices: number[]; note?: string; placed?: Date }

export ${word} total(order: Order, rate: number = 0.2): number {
  const sum = order.prices.reduce((all, price) => all + price, 0);
  return Math.round(sum * (1 + rate))${n > 0 ? " + carry({ id: 1, prices: [1] })" : ""};
}

export ${word} label(name: string, count: number, unit?: string): string {
  return [name.trim(), count, unit ?? ""].join(" ");
}
${n > 0 ? `${word} carry(order: Earlier) { return earlier(order); }` : ""}
${n === FILES - 1 ? "console.log(total({ id: 1, prices: [1, 2] }));" : ""}
`;
}

const folder = mkdtempSync(join(tmpdir(), "funq-startup-"));

/** funq is copied, as an install would. */
function project(name, word, manifest) {
  const dir = join(folder, name);
  const funq = join(dir, "node_modules/funq");
  mkdirSync(funq, { recursive: true });
  for (const part of ["package.json", "dist"]) {
    cpSync(join(root, part), join(funq, part), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(funq, "node_modules"), "junction");
  symlinkSync(join(tools, "tsx"), join(dir, "node_modules/tsx"), "junction");
  writeFileSync(join(dir, "package.json"), JSON.stringify(manifest));
  writeFileSync(join(dir, "tsconfig.json"), '{ "compilerOptions": { "strict": true } }');
  for (let n = 0; n < FILES; n++) writeFileSync(join(dir, `unit${n}.ts`), unit(word, n));
  return dir;
}

const start = (binary, hook, cwd, env) => () =>
  execFileSync(binary, ["--import", hook, `unit${FILES - 1}.ts`], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, FUNQ_CACHE: undefined, ...env },
  });

const nodes = {
  [process.versions.node.split(".")[0]]: process.execPath,
  24: otherEngines()["Node 24"],
};
const manifests = {
  "": { type: "module" },
  ', "types": "all"': { type: "module", funq: { types: "all" } },
  ", CommonJS": { type: "commonjs" },
};

try {
  const rows = Object.entries(manifests).flatMap(([name, manifest], at) => {
    const [plain, checked] = ["function", "fun"].map((word) => project(word + at, word, manifest));
    return Object.entries(nodes).map(([major, binary]) => {
      const times = measure(
        { tsx: start(binary, "tsx", plain), funq: start(binary, "funq/register", checked) },
        { rounds: 10 },
      );
      const { cold } = measure(
        { cold: start(binary, "funq/register", checked, { FUNQ_CACHE: "off" }) },
        { rounds: 1 },
      );
      return {
        name: `Node ${major}${name}`,
        ratio: times.funq / times.tsx,
        atMost: 1,
        ms: times.funq,
        "tsx ms": times.tsx,
        "with no cache": cold,
      };
    });
  });
  report(`A second start of ${FILES} files: time over tsx on the plain program`, rows);
} finally {
  rmSync(folder, { recursive: true });
}
