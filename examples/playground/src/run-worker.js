// Runs one program. The page stops it by ending the worker.
import { analyse, info } from "funq";
import { show } from "./show.js";

const MOST_LINES = 1000;
const MOST_CHARACTERS = 10_000;
const MOST_CELLS = 600;
const MULTIS = Symbol.for("playground.multis");

let lines = 0;
let programUrl;

// A loop that prints must not bury the page in messages, or its Stop button would not answer.
function print(level, text) {
  if (++lines > MOST_LINES + 1) return;
  const notice = { level: "warn", text: `Output after ${MOST_LINES} lines is not shown.` };
  const cut = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
  postMessage({ type: "print", ...(lines > MOST_LINES ? notice : { level, text: cut }) });
}

function fail(error) {
  const frame = String(error?.stack).split(`${programUrl}:`)[1];
  const [line, column] = frame?.split(/\D/, 2).map(Number) ?? [];
  // One line was put before the program.
  const at = line > 1 ? { line: line - 1, column: column - 1 } : undefined;
  postMessage({ type: "throw", message: show(error).slice(0, MOST_CHARACTERS), at });
}

function gridOf([name, multi]) {
  try {
    const { variants } = info(multi);
    const { cases } = analyse(multi);
    if (cases.length > MOST_CELLS)
      return { name, problem: `${cases.length} cases are too many to draw.` };
    const numberOf = (variant) => variants.indexOf(variant) + 1;
    return {
      name,
      lines: variants.map(({ line }) => line),
      cases: cases.map(({ types, viable, tied }) => ({
        types,
        tied: tied.map(numberOf),
        viable: viable.map((each) => ({ ...each, variant: numberOf(each.variant) })),
      })),
    };
  } catch (error) {
    return { name, problem: error.message };
  }
}

for (const level of ["log", "info", "debug", "warn", "error"]) {
  console[level] = (...values) => print(level, values.map((value) => show(value)).join(" "));
}

addEventListener("error", (event) => {
  event.preventDefault();
  fail(event.error);
});
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  fail(event.reason);
});

onmessage = async ({ data: { code, names } }) => {
  // Multis are hoisted, so they can be handed over first, and drawn even if the program throws.
  const handOver = `globalThis[Symbol.for("${MULTIS.description}")] = () => ({ ${names} });\n`;
  programUrl = URL.createObjectURL(new Blob([handOver, code], { type: "text/javascript" }));
  await import(programUrl).catch(fail);
  postMessage({ type: "end", grids: Object.entries(globalThis[MULTIS]?.() ?? {}).map(gridOf) });
};
