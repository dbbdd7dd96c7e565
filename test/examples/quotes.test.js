import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { cli, makeProject, node, root, writeFiles } from "../support/project.js";

const dir = makeProject({}, ["sql.js"]);
cpSync(join(root, "examples/quotes"), dir, { recursive: true });

test("the example runs", () => {
  const name = "Robert'); DROP TABLE students; -- $(echo hi)";
  expect(node([cli, "run", "main.js"], dir)).toMatchObject({
    stderr: "",
    stdout: `Hello, world!
[ 3, 6, 12 ]
You asked for /greeting
[ { name: "${name}" } ]
${name}
true
`,
  });
});

test("hostile text stays text in qsql and qsh", () => {
  const texts = ["' OR '1'='1", "a b; touch made", "$(touch made)", "`touch made`", "*", "", "?\n"];
  writeFiles(dir, {
    "try.js": `import "./operators/sql.js";
      import "./operators/shell.js";
      qsql{CREATE TABLE notes (text TEXT)};
      const texts = ${JSON.stringify(texts)};
      for (const text of texts) qsql{INSERT INTO notes VALUES (\${text})};
      console.log(JSON.stringify(texts.map((text) => [
        qsql{SELECT text FROM notes WHERE text = \${text}},
        JSON.parse(qsh{\${process.execPath} -p JSON.stringify(process.argv.slice(1)) \${text} x=\${text}}),
      ])));`,
  });
  expect(JSON.parse(node([cli, "run", "try.js"], dir).stdout)).toEqual(
    texts.map((text) => [[{ text }], [text, `x=${text}`]]),
  );
  expect(existsSync(join(dir, "made"))).toBe(false);
});
