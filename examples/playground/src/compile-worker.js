// Compiles off the page's thread, so that typing never waits.
import { isCompileError, isFunqFunction, isQuote, parse } from "@funq/parser";
import { compile } from "../../../packages/transform/src/pipeline/compile.ts";

// JavaScript is read as TypeScript too, so there is no language to choose.
const filename = "playground.ts";
const IMPORTABLE = /^funq(\/(all|modifiers|enforce))?$/;
const MODULES = { funq: "funq.js", "funq/v2": "funq-v2.js", "funq/enforce": "funq.js" };

function* nodesOf(value) {
  if (typeof value !== "object" || value === null) return;
  if (value.type) yield value;
  for (const child of Object.values(value)) yield* nodesOf(child);
}

/** What the editor's JavaScript mode cannot know: keywords, and the text of quotes. */
function marksOf(node, source) {
  const word = (from, length) => ({ kind: "keyword", from, to: from + length });
  const wheres = (node.constraints ?? []).map(({ start }) =>
    word(source.lastIndexOf("where", start - 1), 5),
  );
  if (node.type === "FunqWord") return [word(node.start, node.end - node.start)];
  if (node.type === "FunqTrait") return [word(node.start, 2)];
  if (!isQuote(node)) return wheres;
  const texts = node.quasi.quasis.map(({ start, end, tail }) => ({
    kind: "text",
    from: start - 1,
    to: tail ? node.end : end + 2,
  }));
  // The mode takes what follows a `//` in the text for a comment.
  const to = node.end + source.slice(node.end).search(/$/m);
  const misleads = to > node.end && /\/\/.*$/.test(source.slice(node.start, node.end));
  const code = misleads ? [{ kind: "code", from: node.end, to }] : [];
  return [word(node.start, node.tag.end - node.start), ...texts, ...code];
}

/** The variants at the top level, each with its signature as written. */
function variantsOf(program, source) {
  return program.body
    .map((statement) => statement.declaration ?? statement)
    .filter((node) => isFunqFunction(node) && node.funq.variantName)
    .map(({ loc, funq: { variantName, end } }) => ({
      name: variantName.name,
      line: loc.start.line,
      text: source.slice(variantName.start, end).replace(/\s+/g, " "),
    }));
}

function specifiersOf(program) {
  return program.body.flatMap((statement) => statement.source ?? []);
}

/** A worker has no import map, so the program gets the runtime's addresses. */
function link(code) {
  return specifiersOf(parse(code, { filename }).program).reduceRight(
    (text, { value, start, end }) =>
      `${text.slice(0, start)}"${new URL(MODULES[value], location.href)}"${text.slice(end)}`,
    code.replace(/^#!/, "//"),
  );
}

function build(source) {
  const warnings = [];
  const onWarning = ({ reason, loc }) => warnings.push({ message: reason, at: loc });
  const { code, map } = compile(source, { filename, stripTypes: true, onWarning });
  const { program } = parse(source, { filename, attachComment: false });
  const foreign = specifiersOf(program).find(({ value }) => !IMPORTABLE.test(value));
  if (foreign) {
    return { error: { message: 'Only "funq" can be imported here.', at: foreign.loc.start } };
  }
  const marks = [...new Set(nodesOf(program))].flatMap((node) => marksOf(node, source));
  return { code, map, marks, warnings, linked: link(code), variants: variantsOf(program, source) };
}

onmessage = ({ data: { id, source } }) => {
  try {
    postMessage({ id, ...build(source) });
  } catch (error) {
    const fault = isCompileError(error)
      ? { message: error.reason, at: error.loc }
      : { message: String(error) };
    postMessage({ id, error: fault });
  }
};
