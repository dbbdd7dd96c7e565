// funq's checks against tsc's verdicts, on random types across files.
// TYPES_SEED chooses the first project, TYPES_COUNT how many there are.
import { inspect } from "node:util";
import { Random } from "../fuzz/random.js";
import { makeProject, writeFiles } from "../support/project.js";
import { generateProject } from "./generate.js";
import { HARD_CASES, LIBRARY } from "./hard-cases.js";
import { isMoot, OPTIONS, programOf, sampleOf, typeTextOf } from "./oracle.js";
import { IMPORTS, runIn, takes } from "./support.js";

const FIRST = Number(process.env.TYPES_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.TYPES_COUNT ?? 2) }, (_, at) => FIRST + at);
const SIZE = { declarations: 40, annotations: 80 };
const SLIPS = [0, 0, 0, 10, 10, 20, 20, 30, 50, 100];

const withNeeds = (line) => new Set([line, ...line.needs.flatMap((each) => [...withNeeds(each)])]);

function textsOf(lines) {
  const text = (each) => `${each.map((line) => line.text).join("\n")}\nexport {};`;
  return Object.fromEntries(
    Object.entries(lines).map(([file, each]) => [`${file}.ts`, text(each)]),
  );
}

/** The annotations that are valid TypeScript, each with values and what tsc says of them. */
function judged({ lines, enumMembers, cases }, random, exactOptionalPropertyTypes) {
  const compilerOptions = { ...OPTIONS, exactOptionalPropertyTypes };
  const texts = textsOf(lines);
  const dir = makeProject({ ...texts, "tsconfig.json": JSON.stringify({ compilerOptions }) });

  const first = programOf(dir, texts, compilerOptions);
  const faulty = new Set(
    Object.keys(lines).flatMap((file) =>
      first.faultyLines(`${file}.ts`).map((at) => lines[file][at]),
    ),
  );
  const isValid = (line) => [...withNeeds(line)].every((each) => !faulty.has(each));
  const valid = cases.filter(isValid);
  const types = first.parameters("main.ts");
  const values = valid.map(({ name, values: given = [] }) => [
    ...given,
    ...SLIPS.map((slips) => sampleOf(types.get(name)[0], first.checker, random, slips)),
  ]);

  const declarations = valid.map(({ name }, at) => {
    const list = values[at].map((value, index) => `v${index}: ${typeTextOf(value, enumMembers)}`);
    return `export function ${name}(${list.join(", ")}) {}`;
  });
  const second = programOf(
    dir,
    { ...texts, "values.ts": declarations.join("\n") },
    compilerOptions,
  );
  const { checker } = second;
  const [wanted, given] = [second.parameters("main.ts"), second.parameters("values.ts")];

  // Invalid lines need not even parse.
  for (const line of Object.values(lines).flat()) if (!isValid(line)) line.text = "";
  for (const line of valid) line.text = line.text.replace("function", "fun");
  const written = textsOf(lines);
  writeFiles(dir, { ...written, "main.ts": IMPORTS + written["main.ts"] });
  const annotations = valid.map((line, at) => {
    const [type] = wanted.get(line.name);
    const verdicts = values[at].flatMap((value, index) => {
      const fits = checker.isTypeAssignableTo(given.get(line.name)[index], type);
      return isMoot(value, type, fits, checker) ? [] : [{ value, fits }];
    });
    const meaning = () => checker.typeToString(type, undefined, /* InTypeAlias */ 1 << 23);
    return { line, number: lines.main.indexOf(line) + 1, verdicts, meaning };
  });
  return { dir, annotations };
}

function described({ line, meaning }, { value, fits }) {
  const shown = inspect(value, { depth: 8, breakLength: Infinity, compact: true });
  const needs = [...withNeeds(line)].slice(1).map(({ text }) => `\n    ${text}`);
  const fault = `${fits ? "refused" : "accepted"} ${shown}`;
  return `${line.annotation}\n  is ${meaning()}\n  but ${fault}${needs.join("")}`;
}

const counts = { annotations: 0, checked: 0, fitting: 0, unfitting: 0 };

/** The annotations whose checks disagree with tsc. `tally` counts what was compared. */
function faultsOf(annotations, { exports, warnings }, tally = { ...counts }) {
  const reported = new Set(warnings.map(({ loc }) => loc.line));
  return annotations.flatMap((annotation) => {
    const { line, number, verdicts } = annotation;
    const isChecked = !reported.has(number);
    const binding = verdicts.filter(({ fits }) => fits || isChecked);
    tally.annotations++;
    tally.checked += +isChecked;
    for (const { fits } of binding) tally[fits ? "fitting" : "unfitting"]++;
    const wrong = binding.filter(({ value, fits }) => takes(exports[line.name], value) !== fits);
    return wrong.length > 0
      ? described(annotation, wrong.find(({ fits }) => fits) ?? wrong[0])
      : [];
  });
}

function expectNone(faults) {
  if (faults.length > 0) throw new Error(faults.join("\n\n"));
}

test.each(SEEDS)("project %i is checked as tsc would have it", (seed) => {
  const random = new Random(seed);
  const { dir, annotations } = judged(generateProject(random, SIZE), random, seed % 2 === 0);
  const module = runIn(dir, "main.ts", { types: "all" });
  expectNone(faultsOf(annotations, module, counts));
  expect(module.loaded).toEqual(["main.ts"]);
});

test("so are the cases that chance seldom finds, and the types that libraries write", () => {
  const cases = HARD_CASES.map(([annotation, ...values], at) => {
    const name = `case${at}`;
    return {
      name,
      annotation,
      values,
      needs: [],
      text: `export function ${name}(value: ${annotation}) {}`,
    };
  });
  const linesOf = (text) => text.split("\n").map((each) => ({ text: each, needs: [] }));
  const lines = {
    lib: linesOf(LIBRARY),
    main: [...linesOf('import type * as $ from "./lib.js";'), ...cases],
  };
  const { dir, annotations } = judged({ lines, cases }, new Random(FIRST), false);
  expect(annotations.map(({ line }) => line.annotation)).toEqual(
    cases.map((each) => each.annotation),
  );
  const module = runIn(dir, "main.ts", { types: "all" });
  const warnings = module.warnings.map(
    ({ loc, reason }) => `${lines.main[loc.line - 1].annotation}: ${reason}`,
  );
  expectNone([...faultsOf(annotations, module), ...warnings]);
});

test("most annotations were checked, and both verdicts were common", () => {
  const { annotations, checked, fitting, unfitting } = counts;
  expect(annotations).toBeGreaterThan(SEEDS.length * SIZE.annotations * 0.6);
  expect(checked / annotations).toBeGreaterThan(0.85);
  expect(Math.min(fitting, unfitting) / (fitting + unfitting)).toBeGreaterThan(0.25);
});
