// Each edit is compiled by one lasting worker, and then run by a new one.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import samples from "#samples";
import { createEditor, createViewer, moveTo, setText, showError, showMarks } from "./editor.js";
import { element } from "./element.js";
import { drawGrid } from "./grid.js";

const PAUSE = 400;
const DRAFT = "funq playground draft";

const byId = (id) => document.getElementById(id);
const startWorker = (name) => new Worker(new URL(name, location.href), { type: "module" });

const editor = createEditor(byId("source"), { onChange: compileSoon, onRun: compile });
const viewer = createViewer(byId("lowered"));
const compiler = startWorker("compile-worker.js");

/** Counts edits and runs, so that an answer about older text is dropped. */
let version = 0;
let timer;
let runner;

function setStatus(state, text) {
  Object.assign(byId("status"), { className: state, textContent: text });
  byId("stop").disabled = state !== "running";
}

function endRun() {
  clearTimeout(timer);
  version++;
  if (runner) runner.onmessage = null;
  runner?.terminate();
}

function compileSoon() {
  endRun();
  setStatus("waiting", "Compiling…");
  timer = setTimeout(compile, PAUSE);
}

function compile() {
  endRun();
  setStatus("waiting", "Compiling…");
  const source = editor.state.doc.toString();
  compiler.postMessage({ id: version, source });
  sessionStorage.setItem(DRAFT, JSON.stringify([byId("samples").selectedIndex, source]));
}

function report(error, status) {
  const { message, at } = error;
  const place = at && element("button", { onclick: () => moveTo(editor, at) }, `line ${at.line}`);
  byId("output").append(
    element("div", { className: "error" }, message, ...(place ? [" ", place] : [])),
  );
  showError(editor, error);
  setStatus("failed", status);
}

function placeInSource(at, map) {
  const place = at && map ? originalPositionFor(new TraceMap(map), at) : at;
  return place?.line ? place : undefined;
}

function run({ linked, map, variants }) {
  let hasThrown = false;
  const handlers = {
    print({ level, text }) {
      byId("output").append(element("div", { className: level }, text));
      // After its end a program can still have timers.
      byId("stop").disabled = false;
    },
    throw({ message, at }) {
      hasThrown = true;
      report({ message, at: placeInSource(at, map) }, "Threw an error");
    },
    end({ grids }) {
      const showLine = (line) => moveTo(editor, { line, column: 0 });
      byId("grids").append(...grids.map((grid) => drawGrid(grid, variants, showLine)));
      if (!hasThrown) setStatus("finished", "Finished");
    },
  };
  runner = startWorker("run-worker.js");
  runner.onmessage = ({ data }) => handlers[data?.type]?.(data);
  runner.postMessage({ code: linked, names: [...new Set(variants.map(({ name }) => name))] });
  setStatus("running", "Running…");
}

compiler.onmessage = ({ data }) => {
  if (data.id !== version) return;
  byId("output").replaceChildren();
  byId("grids").replaceChildren();
  byId("lowered").classList.toggle("stale", !!data.error);
  if (data.error) return report(data.error, "Does not compile");
  showError(editor, undefined);
  showMarks(editor, data.marks);
  setText(viewer, data.code);
  run(data);
};
compiler.onerror = () => setStatus("failed", "The compiler did not load");

function open(index, source = samples[index].source) {
  byId("samples").selectedIndex = index;
  setText(editor, source);
  compile();
}

byId("samples").append(...samples.map(({ title }) => element("option", {}, title)));
byId("samples").onchange = ({ target }) => open(target.selectedIndex);
byId("run").onclick = compile;
byId("stop").onclick = () => {
  endRun();
  setStatus("stopped", "Stopped");
};
open(...(JSON.parse(sessionStorage.getItem(DRAFT)) ?? [0]));
