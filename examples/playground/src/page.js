// Each edit is compiled by one lasting worker, and then run by a new one.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import samples from "#samples";
import { createEditor, createViewer, moveTo, setText, showMarks, showProblems } from "./editor.js";
import { element } from "./element.js";
import { drawGrid } from "./grid.js";
import { fragmentOf, isShared, sourceIn } from "./link.js";

const PAUSE = 400;
const DRAFT = "funq playground draft";

const byId = (id) => document.getElementById(id);
const startWorker = (name) => new Worker(new URL(name, location.href), { type: "module" });

const editor = createEditor(byId("source"), { onChange: edited, onRun: compile });
const viewer = createViewer(byId("lowered"));
const compiler = startWorker("compile-worker.js");

/** Counts edits and runs, so that an answer about older text is dropped. */
let version = 0;
let timer;
let runner;
/** The program that the address holds, if any. */
let sharedSource;

function setStatus(state, text) {
  Object.assign(byId("status"), { className: state, textContent: text });
  byId("stop").disabled = state !== "running";
}

function setNotice(text, className = "") {
  Object.assign(byId("notice"), { textContent: text, hidden: !text, className });
}

function endRun() {
  clearTimeout(timer);
  version++;
  if (runner) runner.onmessage = null;
  runner?.terminate();
}

/** Keeps the address from holding another program than the one on show. */
function dropLink() {
  sharedSource = undefined;
  if (isShared(location.hash)) history.replaceState(null, "", location.pathname + location.search);
  setNotice("");
}

function edited() {
  if (editor.state.doc.toString() !== sharedSource) dropLink();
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
  showProblems(editor, "error", [error]);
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
  showProblems(editor, "warning", data.warnings);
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

const openDraft = () => open(...(JSON.parse(sessionStorage.getItem(DRAFT)) ?? [0]));

/** Whether the server sent the policy that keeps a worker off the network. It forbids this too. */
function hasPolicy() {
  try {
    new Function("");
    return false;
  } catch {
    return true;
  }
}

async function openLink() {
  const fragment = location.hash;
  const source = await sourceIn(fragment);
  if (location.hash !== fragment) return;
  if (source === undefined) {
    openDraft();
    dropLink();
    setNotice(
      "This link is damaged or cut short, so its program cannot be read. Ask for the link again.",
      "failed",
    );
    return;
  }
  sharedSource = editor.state.toText(source).toString();
  setNotice("");
  byId("samples").selectedIndex = -1;
  setText(editor, sharedSource);
  if (hasPolicy()) return compile();
  endRun();
  setStatus("stopped", "Not run");
  setNotice(
    "This program came in a link, and on this site it could reach the network. Read it, then press Run.",
  );
}

async function share() {
  const source = editor.state.doc.toString();
  const fragment = await fragmentOf(source);
  if (!fragment) return setNotice("This program is too long for a link.", "failed");
  sharedSource = source;
  history.replaceState(null, "", fragment);
  try {
    await navigator.clipboard.writeText(location.href);
    setNotice("The link is copied. It holds the whole program, and nothing was uploaded.");
  } catch {
    setNotice("Copy the link from the address bar. It holds the whole program.");
  }
}

byId("samples").append(...samples.map(({ title }) => element("option", {}, title)));
byId("samples").onchange = ({ target }) => open(target.selectedIndex);
byId("run").onclick = compile;
byId("stop").onclick = () => {
  endRun();
  setStatus("stopped", "Stopped");
};
byId("share").onclick = share;
onhashchange = () => isShared(location.hash) && openLink();
if (isShared(location.hash)) openLink();
else openDraft();
