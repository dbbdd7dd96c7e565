// A file with a `fun` that another tool wrote, with a map to line 12 of what that tool read.
export function generated(folder, where) {
  const code = 'import { fun } from "funq";\nfun fail() { throw new Error("failed"); }\nfail();\n';
  const map = (sourceRoot) =>
    JSON.stringify({
      version: 3,
      sourceRoot,
      sources: ["first%20draft.txt"],
      names: [],
      mappings: "AAAA;AAWA;AACA",
    });
  const link = (url) => ({ [`${folder}made.js`]: `${code}//# sourceMappingURL=${url}\n` });
  return where === "inline"
    ? link(`data:application/json;base64,${btoa(map("origin"))}`)
    : { ...link("made.js.map"), [`${folder}made.js.map`]: map("./origin/") };
}
