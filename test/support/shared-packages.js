// Jest would load these afresh for each test file, into a sandbox where globals are slow. Here a
// worker loads each once, and keeps it warm. What they return or throw is of the worker's realm, so
// compare it with `toEqual` or by `name`, and not with `toStrictEqual` or `instanceof`.
// The runtime is not among them: it has state, and must see the same `Object` as the tests.
/* global requireInWorker */
const SHARED = [
  ...["compiler", "parser", "keyword", "babel", "swc", "eslint", "prettier"].map(
    (entry) => `funq/${entry}`,
  ),
  ...["@babel/core", "@swc/core", "typescript"],
  ...["eslint", "eslint-9", "@eslint/js", "typescript-eslint"],
  ...["vscode-textmate"],
  "prettier/standalone",
  ...["babel", "typescript", "estree", "markdown", "postcss", "html"].map(
    (name) => `prettier/plugins/${name}`,
  ),
];

for (const name of SHARED) jest.doMock(name, () => requireInWorker(name));
