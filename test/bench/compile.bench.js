// How long funq takes to compile, beside Babel without it, Civet and SWC.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "@babel/core";
import { traverseFast } from "@babel/types";
import civet from "@danielx/civet";
import * as swc from "@swc/core";
import preset from "funq/babel";
import { compile } from "funq/compiler";
import { parse } from "funq/parser";
import { measure, report } from "./harness.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const options = { rounds: 20, roundMs: 100, sameResult: false };

/** Typical application code, with four functions a unit. `word` is `fun` or `function`. */
function program(word, units) {
  const method = word === "fun" ? "method " : "";
  const unit = (n) => `
export class Account${n} {
  balance = 0;
  history: number[] = [];
  ${method}deposit(amount: number, note: string = "") {
    this.history.push(amount);
    this.balance += amount;
    console.log(\`deposit \${amount}: \${note}\`);
    return this.balance;
  }
}

export ${word} total${n}(prices: number[], rate: number): number {
  let sum = 0;
  for (const price of prices) {
    if (price > 0) sum += price * (1 + rate);
  }
  return Math.round(sum * 100) / 100;
}

export ${word} label${n}(name: string, count: number, unit?: string): string {
  const parts = [name.trim(), String(count)];
  if (unit !== undefined) parts.push(count === 1 ? unit : unit + "s");
  return parts.join(" ");
}

export ${word} transfer${n}(from: Account${n}, to: Account${n}, amount: number) {
  if (from.balance < amount) {
    throw new RangeError(label${n}("short by", amount - from.balance, "coin"));
  }
  from.deposit(-amount, "out");
  to.deposit(amount, "in");
  return { from: from.balance, to: to.balance, fee: total${n}([amount], 0.01) - amount };
}
`;
  const header = word === "fun" ? 'import { fun, method } from "funq";\n' : "";
  return header + Array.from({ length: units }, (_, n) => unit(n)).join("");
}

/** The plain program with the checks of its `fun`s written out, as a careful author would. */
function checkedByHand(source) {
  const tests = {
    number: (name) => `typeof ${name} !== "number"`,
    string: (name) => `typeof ${name} !== "string"`,
    "number[]": (name) =>
      `!Array.isArray(${name}) || !${name}.every((each) => typeof each === "number")`,
  };
  const check = (name, type, guard = "") =>
    `if (${guard}${tests[type]?.(name) ?? `!(${name} instanceof ${type})`}) throw new TypeError("${name} must be ${type}");`;
  const HEAD = /^(export function \w+| {2}deposit)\((.*)\)(?:: (\w+))? \{\n([^]*?)return (.*);/gm;
  return source.replace(HEAD, (whole, _, list, returned, body, result) => {
    const parameters = [...list.matchAll(/(\w+)(\??): ([\w[\]]+)( =)?/g)];
    const least = parameters.filter(([, , optional, , given]) => !optional && !given).length;
    const most = parameters.length;
    const count =
      least === most
        ? `arguments.length !== ${most}`
        : `arguments.length < ${least} || arguments.length > ${most}`;
    return [
      whole.slice(0, whole.indexOf("\n")),
      `if (${count}) throw new TypeError("wrong number of arguments");`,
      ...parameters.map(([, name, optional, type]) =>
        check(name, type, optional && `${name} !== undefined && `),
      ),
      body,
      returned
        ? `const result = ${result};\n${check("result", returned)}\nreturn result;`
        : `return ${result};`,
    ].join("\n");
  });
}

/** Sources of other projects, as if they were this one's. */
function realFiles(folder, pattern) {
  const path = join(root, "node_modules", folder);
  return readdirSync(path)
    .filter((name) => pattern.test(name))
    .map((name) => [join(root, "src", name), readFileSync(join(path, name), "utf8")]);
}

/** The same file with `fun` for every `function`, and `method` before every plain method. */
function withKeywords([filename, source]) {
  const edits = [];
  traverseFast(parse(source, { filename }), (node) => {
    if (/^(Function(Declaration|Expression)|TSDeclareFunction)$/.test(node.type)) {
      edits.push([source.indexOf("function", node.start), "function".length, "fun"]);
    } else if (/^(Class|Object)Method$/.test(node.type) && node.kind === "method") {
      if (!node.computed && !node.generator) edits.push([node.key.start, 0, "method "]);
    }
  });
  const edited = edits
    .sort(([a], [b]) => b - a)
    .reduce(
      (text, [at, length, word]) => text.slice(0, at) + word + text.slice(at + length),
      source,
    );
  const header = filename.endsWith(".ts")
    ? 'import { fun, method } from "funq";'
    : 'const { fun, method } = require("funq");';
  return [filename, header + edited];
}

function babelBuild(files, presets) {
  const shared = { configFile: false, babelrc: false, sourceMaps: true, cwd: root, presets };
  return () => files.map(([filename, source]) => transformSync(source, { ...shared, filename }));
}

function presetRow(name, target, others, plainFiles, funqFiles = plainFiles) {
  const times = measure(
    { plain: babelBuild(plainFiles, others), funq: babelBuild(funqFiles, [preset, ...others]) },
    // A difference of 3% shows only after many rounds.
    funqFiles === plainFiles ? { ...options, rounds: 150 } : options,
  );
  return {
    name,
    ratio: times.funq / times.plain,
    ...target,
    ms: times.funq,
    "plain ms": times.plain,
  };
}

const filename = join(root, "src/accounts.ts");
const typescript = ["@babel/preset-typescript"];
const usual = [["@babel/preset-env", { targets: "defaults" }], ...typescript];
const [plain, checked] = ["function", "fun"].map((word) => program(word, 25));
const eslint = realFiles("eslint/lib/rules", /^no-m/);
const zod = realFiles("zod/src/v4/core", /^(errors|doc|registries|regexes|util)\.ts$/);
const dense = [[[filename, plain]], [[filename, checked]]];
const [untouched, lowered] = [{ atMost: 1.03 }, { atMost: 2 }];

report("The preset beside preset-env and preset-typescript: time over the same build without it", [
  presetRow("no keyword: ESLint's rules", untouched, usual, eslint),
  presetRow(
    "every function a fun: ESLint's rules",
    lowered,
    usual,
    eslint,
    eslint.map(withKeywords),
  ),
  presetRow("every function a fun: zod's core", lowered, usual, zod, zod.map(withKeywords)),
  presetRow("every function a fun: short, fully typed ones", lowered, usual, ...dense),
]);

const byHand = [[[filename, checkedByHand(plain)]], dense[1]];
report(
  "Short typed functions, each a fun: time over the same build with the checks written by hand",
  [
    presetRow("with preset-env and preset-typescript", { atMost: 1.3 }, usual, ...byHand),
    presetRow("with preset-typescript", { atMost: 1.3 }, typescript, ...byHand),
  ],
);

report("The preset beside preset-typescript alone", [
  presetRow("no keyword: ESLint's rules", untouched, typescript, eslint),
  presetRow(
    "every function a fun: ESLint's rules",
    lowered,
    typescript,
    eslint,
    eslint.map(withKeywords),
  ),
  presetRow("every function a fun: zod's core", lowered, typescript, zod, zod.map(withKeywords)),
  presetRow("every function a fun: short, fully typed ones", lowered, typescript, ...dense),
]);

// Civet reads TypeScript too, and gets the program with no checks to write.
const times = measure(
  {
    "compile()": () => compile(checked, { filename }),
    "compile(), stripping types": () => compile(checked, { filename, stripTypes: true }),
    "SWC alone, on the plain program": () =>
      swc.transformSync(plain, { filename, sourceMaps: true }),
    Civet: () => civet.compile(plain, { filename: "a.civet", sync: true, sourceMap: true }),
  },
  { ...options, rounds: 8, roundMs: 300 },
);
report(
  `Compiling ${checked.split("\n").length} lines: how many times as fast as Civet`,
  Object.entries(times).map(([name, ms]) => ({
    name,
    ratio: times.Civet / ms,
    atLeast: name === "compile()" ? 15 : undefined,
    ms,
  })),
);

/** How far a compile raises the peak memory of a new process, in megabytes. */
function memoryOf(input) {
  const text = `const { compile } = require("funq/compiler");
    const source = require("node:fs").readFileSync(0, "utf8");
    compile('import "funq"; fun f(a: number) {}', { filename: "a.ts" });
    const before = process.resourceUsage().maxRSS;
    compile(source, { filename: "a.ts" });
    console.log((process.resourceUsage().maxRSS - before) / 1024);`;
  return Number(execFileSync(process.execPath, ["--eval", text], { cwd: root, input }));
}

const [small, large] = [50, 500].map((units) => program("fun", units));
const scaled = measure(
  {
    // Ten at a go, so that both meet the garbage collector alike.
    small: () => Array.from({ length: 10 }, () => compile(small, { filename })),
    large: () => compile(large, { filename }),
  },
  { ...options, rounds: 5 },
);
const growth = (name, one, ten) => ({ name, ratio: ten / one, atMost: 12, one, ten });
report(`Ten times the input (${large.split("\n").length} lines)`, [
  growth("time, ms", scaled.small / 10, scaled.large),
  growth("peak memory, MB", memoryOf(small), memoryOf(large)),
]);
