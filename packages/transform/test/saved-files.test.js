// Files as editors and other systems save them.
import { compile } from "funq/compiler";
import { funq } from "../../../test/support/command.js";
import { cli, makeProject, node } from "../../../test/support/project.js";
import { compileFailure } from "../../../test/support/run.js";

const SOURCE = `#!/usr/bin/env node
import { fun, q } from "funq";
fun größe(text: string) {
\treturn text.length;
}
console.log(größe(q[é
𝒳]));
`;

const utf16 = (text) => Buffer.from("\uFEFF" + text, "utf16le");

const FORMS = {
  "a byte-order mark": (text) => "\uFEFF" + text,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "UTF-16, little-endian": utf16,
  "UTF-16, big-endian": (text) => utf16(text).swap16(),
};

describe.each(Object.entries(FORMS))("%s", (_name, save) => {
  const files = {
    "package.json": '\uFEFF{ "type": "module", "funq": { "info": false } }',
    "mes données/été #1.js": save(SOURCE),
    "mes données/main.js": save('import "./été %231.js";\nconsole.log("plain");\n'),
  };

  test("runs, and builds, as a clean file does", async () => {
    const dir = makeProject(files);
    const expected = { stdout: "4\nplain\n", stderr: "" };
    expect(node([cli, "run", "mes données/main.js"], dir)).toMatchObject(expected);
    await funq(["build", "mes données", "-o", "à livrer"], dir);
    expect(node(["--enable-source-maps", "à livrer/main.js"], dir)).toMatchObject(expected);
  });

  test("compiles to the same text", async () => {
    const filename = "mes données/été #1.js";
    const { stdout } = await funq(["compile", filename], makeProject(files));
    expect(stdout).toBe(compile(SOURCE, { filename, info: false }).code + "\n");
    expect(stdout).toMatch(/^#!\/usr\/bin\/env node\n/);
  });
});

test("a byte-order mark moves no column", () => {
  const source = 'import "funq"; fun f(x: ) {}';
  expect(compileFailure("\uFEFF" + source)).toEqual(compileFailure(source));
});

test.each([
  [
    Buffer.from('"a";\n"é";', "latin1"),
    "Line 2 is not valid UTF-8, and may be in Windows-1252 or Latin-1",
  ],
  [
    Buffer.from('"a";', "utf16le"),
    "This file seems to be in UTF-16 or UTF-32 with no byte-order mark",
  ],
  [
    utf16('"a";').subarray(0, -1),
    "This file has the byte-order mark of UTF-16, but is not valid UTF-16",
  ],
  [Buffer.from("fffe000031000000", "hex"), "This file is in UTF-32"],
])("bytes that cannot be read are refused: %#", async (bytes, cause) => {
  const dir = makeProject({ "a.js": bytes });
  const results = [node([cli, "run", "a.js"], dir), await funq(["compile", "a.js"], dir)];
  for (const { status, stderr } of results) {
    expect(status).toBe(1);
    expect(stderr.replace(dir + "/", "")).toBe(
      `error [source_encoding]: a.js: ${cause}. Save the file as UTF-8.\n`,
    );
  }
});
