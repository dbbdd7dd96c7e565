import { spawn } from "node:child_process";
import { once } from "node:events";
import { cli, makeProject, node } from "../../../test/support/project.js";
import { version } from "../../../package.json";

const funq = (args, cwd, options) => node([cli, ...args], cwd, options);

describe("help", () => {
  test("--version", () => expect(funq(["--version"]).stdout).toBe(version + "\n"));

  test.each(["run", "compile", "build", "check", "analyse"])(
    "%s is listed, and has --help",
    (name) => {
      expect(funq(["--help"]).stdout).toMatch(new RegExp(`^  ${name} `, "m"));
      const { status, stdout } = funq([name, "--help"]);
      expect(status).toBe(0);
      expect(stdout).toMatch(new RegExp(`^Usage: funq ${name} `));
    },
  );

  test("with no command, the overview goes to stderr", () => {
    expect(funq([])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^Usage/),
    });
  });
});

test.each([
  [
    ["bild"],
    2,
    '[usage]: "bild" is not a command. The commands are: init, run, compile, build, check, analyse.',
  ],
  [["run"], 2, "[usage]: FILE is missing. See: funq run --help"],
  [
    ["compile", "a.js", "b.js"],
    2,
    '[usage]: "b.js" is one argument too many. See: funq compile --help',
  ],
  [["compile", "--fast", "a.js"], 2, "[usage]: Unknown option '--fast'. See: funq compile --help"],
  [["build", "docs"], 2, "[usage]: Say where to write, with -o DIR. See: funq build --help"],
  [["run", "none.js"], 1, '[path_missing]: There is no file "none.js".'],
  [["compile", "docs"], 1, '[path_kind]: "docs" is not a file.'],
  [["build", "LICENSE", "-o", "out"], 1, '[path_kind]: "LICENSE" is not a folder.'],
])("funq %j is refused", (args, status, message) => {
  expect(funq(args)).toMatchObject({ status, stdout: "", stderr: `error ${message}\n` });
});

describe("funq run", () => {
  test("passes on arguments, standard input and the exit code", () => {
    const dir = makeProject({
      "main.js": `import { qq } from "funq";
        import { text } from "node:stream/consumers";
        console.log(process.argv.slice(2), qq[<\${await text(process.stdin)}>]);
        process.exitCode = 7;`,
    });
    expect(funq(["run", "main.js", "--help", "a b"], dir, { input: "in" })).toMatchObject({
      status: 7,
      stdout: "[ '--help', 'a b' ] <in>\n",
    });
  });

  test.each([
    ["a handled signal", "SIGTERM", [3, null]],
    ["an unhandled signal", "SIGINT", [null, "SIGINT"]],
  ])("passes on %s", async (_name, signal, outcome) => {
    const cwd = makeProject({
      "main.js": `process.on("SIGTERM", () => process.exit(3));
        setTimeout(() => {}, 60_000);
        console.log("ready");`,
    });
    const child = spawn(process.execPath, [cli, "run", "main.js"], { cwd });
    await once(child.stdout, "data");
    child.kill(signal);
    expect(await once(child, "exit")).toEqual(outcome);
  });

  test("a process that the program forks is compiled too", () => {
    const dir = makeProject({
      "main.js": 'import { fork } from "node:child_process"; fork("child.ts");',
      "child.ts": 'import { q } from "funq"; console.log(q[child] as string);',
    });
    expect(funq(["run", "main.js"], dir).stdout).toBe("child\n");
  });

  test("runs a script that has no extension", () => {
    const tool = '#!/usr/bin/env -S funq run\nimport { q } from "funq"; console.log(q[tool]);';
    expect(funq(["run", "tool"], makeProject({ tool })).stdout).toBe("tool\n");
  });

  test.each([
    ["JSX", "a.tsx", "const a = <p />;", "1:10"],
    ["decorators", "a.ts", "class A { @logged m() {} }", "1:10"],
  ])("says that Node cannot run %s", (syntax, name, source, at) => {
    const { status, stderr } = funq(["run", name], makeProject({ [name]: source }));
    expect(status).toBe(1);
    expect(stderr).toContain(
      `${name}: Node cannot run ${syntax}. Build this file with Babel, SWC or a bundler. (${at})`,
    );
  });

  test("an uncaught error shows the user's line", () => {
    const dir = makeProject({ "main.js": 'import "funq";\n\nfun f(n: number) {}\nf("1");' });
    const { status, stderr } = funq(["run", "main.js"], dir);
    expect(status).toBe(1);
    expect(stderr).toMatch(/SignatureError: f\(n\).*\n\s+at f .*main\.js:3:7\)\n.*main\.js:4:1/);
  });

  test("a keyword with no import gets the import to add", () => {
    const { status, stderr } = funq(["run", "main.js"], makeProject({ "main.js": "fun f() {}" }));
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error \[keyword_not_imported\][^]*import \{ fun \} from "funq"/);
  });
});

describe("funq compile", () => {
  const source = 'import { qw } from "funq";\nconst days: string[] = qw[Sat Sun];\n';
  const compiled = (...args) => funq(["compile", ...args], makeProject({ "a.ts": source })).stdout;

  test("keeps types", () =>
    expect(compiled("a.ts")).toBe('const days: string[] = ["Sat", "Sun"];\n'));

  test("--strip-types", () => {
    expect(compiled("a.ts", "--strip-types")).toBe('const days = ["Sat", "Sun"];\n');
  });

  test("--source-map", () => {
    const [, data] = /sourceMappingURL=.*base64,(.*)/.exec(compiled("a.ts", "--source-map"));
    expect(JSON.parse(atob(data))).toMatchObject({ sources: ["a.ts"], sourcesContent: [source] });
  });

  test("reads standard input, and prints a plain file as it is", () => {
    const input = "let  a : 1";
    expect(funq(["compile", "-", "--filename", "a.ts"], undefined, { input }).stdout).toBe(input);
  });
});
