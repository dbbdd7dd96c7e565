import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

const setMarks = StateEffect.define();

/** The compiler's marks. They move with the text until the next ones arrive. */
const marksField = StateField.define({
  create: () => Decoration.none,
  update: (marks, { changes, effects }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? marks.map(changes),
  provide: (field) => EditorView.outerDecorations.from(field),
});

function create(parent, label, extensions) {
  const common = [
    lineNumbers(),
    EditorView.lineWrapping,
    javascript({ typescript: true }),
    syntaxHighlighting(classHighlighter),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
  ];
  return new EditorView({ parent, extensions: [common, extensions] });
}

export function createViewer(parent) {
  return create(parent, "Lowered code", EditorState.readOnly.of(true));
}

export function createEditor(parent, { onChange, onRun }) {
  const run = { key: "Mod-Enter", run: () => (onRun(), true) };
  return create(parent, "Your program", [
    history(),
    bracketMatching(),
    lintGutter(),
    marksField,
    keymap.of([run, indentWithTab, ...defaultKeymap, ...historyKeymap]),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ]);
}

export function setText(view, text) {
  if (view.state.doc.toString() === text) return;
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}

export function showMarks(view, marks) {
  const ranges = marks.map(({ kind, from, to }) =>
    Decoration.mark({ class: `funq-${kind}` }).range(from, to),
  );
  view.dispatch({ effects: setMarks.of(Decoration.set(ranges, true)) });
}

function offsetOf({ doc }, { line, column }) {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column, to);
}

/** Underlines the word at the place of each problem, and no other. */
export function showProblems(view, severity, problems) {
  const { state } = view;
  const diagnostics = problems
    .filter(({ at }) => at)
    .map(({ message, at }) => {
      const from = offsetOf(state, at);
      const to = Math.max(state.wordAt(from)?.to ?? 0, Math.min(from + 1, state.doc.length));
      return { from, to, message, severity };
    });
  view.dispatch(setDiagnostics(state, diagnostics));
}

export function moveTo(view, at) {
  view.dispatch({ selection: { anchor: offsetOf(view.state, at) }, scrollIntoView: true });
  view.focus();
}
