// Ports TypeScript to funq mechanically: `function` becomes `fun`, and each method a `method`.
import ts from "typescript";

function nodesOf(file) {
  const nodes = [];
  const visit = (node) => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return nodes;
}

function isFunction(node) {
  return ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node);
}

function isMethod(node) {
  return ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node);
}

/** Whether an identifier only names a property, so that no keyword can clash with it. */
function isKey(node) {
  const { parent } = node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return isMember ? parent.name === node : parent.propertyName === node;
}

/** The token that `fun` replaces, or that `method` stands before. */
function headToken(node) {
  if (ts.isMethodDeclaration(node)) return node.asteriskToken ?? node.name;
  return node
    .getChildren()
    .find((child) => child.kind !== ts.SyntaxKind.SyntaxList && !ts.isJSDoc(child));
}

/** After a hashbang and the directives, which count only at the top. */
function importPosition(file) {
  const isDirective = (node) =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const index = file.statements.findIndex((node) => !isDirective(node));
  return index > 0
    ? file.statements[index].getStart()
    : (/^#!.*\r?\n/.exec(file.text)?.[0].length ?? 0);
}

function importOf(words, options) {
  const names = Object.entries(words).map(([keyword, word]) =>
    keyword === word ? word : `${keyword} as ${word}`,
  );
  const attributes = Object.entries(options).map(([key, value]) => `${key}: "${value}"`);
  const tail = attributes.length > 0 ? ` with { ${attributes.join(", ")} }` : "";
  return `import { ${names.join(", ")} } from "funq"${tail}; `;
}

/** The annotated parameters and the result of a function, each with a name such as `f: a`. */
function annotationsOf(node) {
  const name = ts.isConstructorDeclaration(node) ? "constructor" : node.name?.getText();
  return [...node.parameters, node]
    .filter((each) => each.type)
    .map((each) => ({
      key: `${name}: ${each === node ? "result" : each.name.getText()}`,
      type: each.type,
      isResult: each === node,
    }));
}

/** The properties of the file's object types, each with a name such as `.key`. */
function propertiesIn(nodes) {
  return nodes
    .filter((node) => ts.isPropertySignature(node) && node.type)
    .map((node) => ({ key: `.${node.name.getText()}`, node }));
}

function withoutPromise({ node: { name, type } }) {
  return { start: name.end, end: type.end, text: "?: any" + type.getText().replace(/[^\n]/g, "") };
}

/** A result takes no trait, so its type has to go. */
function exemption({ type, isResult }) {
  return isResult
    ? { start: type.getStart(), end: type.end, text: "any" }
    : { start: type.end, end: type.end, text: " is assumed" };
}

function applyEdits(source, edits) {
  let [code, done] = ["", 0];
  for (const { start, end, text } of edits) {
    code += source.slice(done, start) + text;
    done = end;
  }
  return code + source.slice(done);
}

/**
 * Gives the ported `code`, in which every line keeps its number, and the `annotations` of the
 * parameters and results of the functions that have a body, as ranges of that code. The annotations
 * and the properties that `assumed` names are exempted from their checks.
 */
export function port(source, filename, assumed = []) {
  const file = ts.createSourceFile(filename, source, ts.ScriptTarget.Latest, true);
  const nodes = nodesOf(file);
  const ported = nodes.filter((node) => isFunction(node) || isMethod(node));
  const properties = propertiesIn(nodes).filter(({ key }) => assumed.includes(key));
  if (ported.length === 0)
    return { code: applyEdits(source, properties.map(withoutPromise)), annotations: [] };

  const taken = new Set(
    nodes.filter((node) => ts.isIdentifier(node) && !isKey(node)).map((node) => node.text),
  );
  const free = (name) => (taken.has(name) ? free(name + "_") : name);
  const [fun, method, self] = ["fun", "method", "self"].map(free);
  const imports = [
    ported.some(isFunction) && importOf({ fun }, {}),
    ported.some(isMethod) && importOf({ method }, self === "self" ? {} : { invocant: self }),
  ];

  const written = ported.filter((node) => node.body).flatMap(annotationsOf);
  const unknown = assumed.find(
    (name) => ![...written, ...properties].some(({ key }) => key === name),
  );
  if (unknown) throw new Error(`${filename} has no annotation "${unknown}".`);

  const top = importPosition(file);
  const edits = [
    { start: top, end: top, text: imports.filter(Boolean).join("") },
    ...ported.map((node) => {
      const token = headToken(node);
      const start = token.getStart();
      if (isFunction(node)) return { start, end: token.end, text: fun };
      // `async*name` has no space to keep the keyword from the modifier.
      const gap = /\w/.test(source[start - 1]) ? " " : "";
      return { start, end: start, text: `${gap}${method} ` };
    }),
    ...written.filter(({ key }) => assumed.includes(key)).map(exemption),
    ...properties.map(withoutPromise),
  ].sort((a, b) => a.start - b.start);

  const moved = (position) =>
    edits
      .filter(({ start }) => start < position)
      .reduce((sum, { start, end, text }) => sum + text.length - (end - start), position);
  const annotations = written.map(({ type }) => ({
    start: moved(type.getStart()),
    end: moved(type.end),
  }));
  return { code: applyEdits(source, edits), annotations };
}
