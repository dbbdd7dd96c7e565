// What must hold for every input. Each check throws an error that says what did not.
import { parseSync, transformSync, traverse } from "@babel/core";
import { traverseFast } from "@babel/types";
import * as runtime from "funq";
import preset from "funq/babel";
import * as compiler from "funq/compiler";
import * as helpers from "funq/v2";
import { Grammar } from "./grammar.js";
import { mutate } from "./mutate.js";
import { Random } from "./random.js";

const NO_CONFIG = { configFile: false, babelrc: false };

// A random multi often has a tie, or a variant that cannot run.
const compile = (source, options) => compiler.compile(source, { ...options, onWarning() {} });

function parseOutput(code, { filename }) {
  const plugins = [filename.endsWith(".ts") ? "typescript" : "jsx", "decorators"];
  const parserOpts = { plugins, allowReturnOutsideFunction: true };
  return parseSync(code, { ...NO_CONFIG, sourceType: "unambiguous", parserOpts });
}

function compileChecked(source, options) {
  const { code } = compile(source, options);
  let output;
  try {
    output = parseOutput(code, options);
  } catch (error) {
    // TypeScript lets a type be called `await`, and Babel's parser does not.
    if (error.details?.reservedWord !== "await") throw error;
    output = parseOutput(compile(source, { ...options, stripTypes: true }).code, options);
  }
  // Babel takes the parameters of an overload for uses of globals.
  traverseFast(output, (node) => {
    if (/^TSDeclare/.test(node.type)) node.params = [];
  });
  let strays;
  traverse(output, {
    Program(path) {
      strays = Object.keys(path.scope.globals).filter(
        (name) => /^_\w/.test(name) && !source.includes(name),
      );
      path.stop();
    },
  });
  if (strays.length > 0) throw new Error(`Generated names are out of scope: ${strays}`);
  return code;
}

function compilesToEs5(source, { filename, ...settings }) {
  const presets = [[preset, settings], "@babel/preset-env", "@babel/preset-typescript"];
  parseOutput(transformSync(source, { ...NO_CONFIG, filename, presets }).code, { filename });
}

function compilesOrIsRefused(source, options) {
  try {
    compileChecked(source, options);
  } catch (error) {
    const lines = source.split(/\r\n|[\r\n\u2028\u2029]/);
    const { line, column } = error.loc ?? {};
    const located = column <= lines[line - 1]?.length && error.frame !== undefined;
    if (!(error.name === "SyntaxError" && /^[a-z]+(_[a-z]+)+$/.test(error.code) && located))
      throw error;
  }
}

/** The expression that a call of `unpack` stands for. */
function unpacked({ arguments: [text, ...values] }) {
  const nodeOf = (data) => {
    if (typeof data !== "object")
      return { type: typeof data === "string" ? "StringLiteral" : "Literal", value: data };
    if (!Array.isArray(data)) {
      return Object.entries(data).map(([name, value]) => ({
        type: "ObjectProperty",
        key: { name },
        value: nodeOf(value),
      }));
    }
    const [first, ...rest] = data;
    if (typeof first !== "number") return data.map(nodeOf);
    return rest.length > 0
      ? { type: "CallExpression", callee: values[first], arguments: rest.map(nodeOf) }
      : values[first];
  };
  return nodeOf(JSON.parse(text.value));
}

/** The tree of compiled code, less what quotes the source: lines, and texts for messages. */
function essence(code, options) {
  const generated = new Map();
  const isHelperCall = (node, name) =>
    node?.type === "CallExpression" && name.test(node.callee.name);
  const TEXT_FIRST =
    /^_(shape|lazyShape|callable|withMethods|indexed|tuple|union|flatUnion|intersection|\w+(Of|Like)|instance|recursive|record|pattern|refusePromise|matchesClause|namedConstant|typeOfConstant|anyObject)$/;
  return JSON.stringify(parseOutput(code, options).program, (key, given) => {
    const whole = isHelperCall(given, /^_unpack$/) ? unpacked(given) : given;
    const node = isHelperCall(whole, /^_written$/) ? whole.arguments[1] : whole;
    if (/^(start|end|loc|extra|\w*[cC]omments)$/.test(key) || node?.source?.value === "funq/v2")
      return undefined;
    if (Array.isArray(node)) return node.filter((each) => each?.type !== "EmptyStatement");
    if (node?.type === "ObjectProperty" && /^(line|where|name|text)$/.test(node.key.name))
      return node.key.name;
    if (isHelperCall(node, TEXT_FIRST))
      return [node.callee.name, node.arguments.filter((each) => each.type !== "StringLiteral")];
    if (node?.type !== "Identifier" || !/^_\w/.test(node.name)) return node;
    if (!generated.has(node.name)) generated.set(node.name, generated.size);
    return generated.get(node.name);
  });
}

async function survivesFormatting(source, options, format) {
  const stripped = { ...options, stripTypes: true };
  const formatted = await format(source, { filepath: options.filename });
  const [before, after] = [source, formatted].map((text) =>
    essence(compile(text, stripped).code, options),
  );
  if (before === after) return;
  const at = [...before].findIndex((_, index) => before[index] !== after[index]);
  const around = (text) => text.slice(Math.max(0, at - 150), at + 100);
  throw new Error(`Formatting changed the result:\n${around(before)}\n${around(after)}`);
}

const ARGUMENTS = [
  1,
  "a",
  null,
  undefined,
  [],
  [1, 0],
  { a: 1, z: 1 },
  { kind: "k", a: 1 },
  new Date(0),
  () => 1,
];

/** Calls all that the program made. It may throw, but never from a fault in generated code or the runtime. */
async function runsCleanly(source, options, random) {
  const { code } = transformSync(compile(source, { ...options, stripTypes: true }).code, {
    ...NO_CONFIG,
    plugins: ["@babel/plugin-transform-modules-commonjs"],
  });
  const attempt = async (action) => {
    try {
      const result = await action();
      return typeof result?.next === "function" ? await result.next() : result;
    } catch (error) {
      const thrower = error.stack.split("\n").find((line) => /^\s+at /.test(line)) ?? "";
      const internal =
        /dist.runtime/.test(thrower) &&
        /^Cannot read|is not (a function|iterable)/.test(error.message);
      // With checks off, it is the engine that refuses to unpack or call an argument with no name.
      const isUnchecked =
        !options.checks &&
        /^Cannot destructure .*'_argument\d*' as it is|^_argument\d* is not iterable|^_block\d* is not a function/.test(
          error.message,
        );
      if (
        internal ||
        (/\b_[a-z]\w+/.test(error.message) && !error.code && !isUnchecked) ||
        /is not defined/.test(error.message)
      )
        throw error;
    }
  };
  const exports = {};
  await attempt(() =>
    new Function("exports", "require", code)(exports, (name) =>
      name === "funq" ? runtime : helpers,
    ),
  );
  const args = () => random.some(3, () => ARGUMENTS[random.below(ARGUMENTS.length)]);
  for (let index = 0; index < Math.min(exports.made?.length ?? 0, 30); index++) {
    const value = exports.made[index];
    for (const holder of [[value], value, await attempt(() => new value())].filter(Boolean)) {
      const keys = [holder, Object.getPrototypeOf(holder)].flatMap((each) =>
        Object.getOwnPropertyNames(each),
      );
      for (const key of keys.filter((each) => /^(0|m\d*|v\d+|k\d+|a b\d+)$/.test(each))) {
        await attempt(() => String(runtime.info(holder[key])?.positionalRequired[0]?.type));
        for (let count = 0; count < 4; count++) await attempt(() => holder[key](...args()));
      }
    }
  }
}

/** Tries the program of one seed and some mutants of it. Gives `{ source, error }` for the first fault. */
export async function trySeed(seed, format, mutants) {
  const random = new Random(seed);
  const typescript = random.chance(50);
  const options = {
    filename: typescript ? "fuzz.ts" : "fuzz.js",
    checks: random.chance(85),
    info: random.chance(75),
  };
  const valid = new Grammar(random, typescript).program();
  let source = valid;
  try {
    compileChecked(valid, options);
    if (seed % 3 === 0) compilesToEs5(valid, options);
    await survivesFormatting(valid, options, format);
    await runsCleanly(valid, options, random);
    for (let count = 0; count < mutants; count++) {
      source = mutate(valid, random, random.chance(10) ? 0 : valid.indexOf("made = [];") + 10);
      compilesOrIsRefused(source, options);
    }
  } catch (error) {
    return { seed, options, source, error };
  }
  return undefined;
}
