import { writeFiles } from "../../support/project.js";
import { app, documented, expectSpecsRan, hostProject, specs, succeed } from "../support.js";

const quick = ["jest", "babel-jest", "@swc/core", "@babel/preset-env", "@babel/preset-typescript"];

function jestIn(dir, ...args) {
  const command = ["node_modules/jest/bin/jest.js", "-i", "--cacheDirectory=.cache", ...args];
  return succeed(process.execPath, command, dir);
}

describe.each(["jest with SWC", "jest with Babel"])("%s", (heading) => {
  test.each([
    ["runs the program", []],
    ["covers the user's own lines", ["--coverage", "--coverageReporters=json"]],
  ])("%s", (_name, args) => {
    const dir = hostProject({ ...app, ...specs, ...documented(heading) }, { quick });
    jestIn(dir, ...args);
    expectSpecsRan(dir, args.length > 0);
  });

  test("hoists mocks, and sees new settings through its cache", () => {
    const settings = (checks) => JSON.stringify({ type: "module", funq: { checks } });
    const files = {
      "package.json": settings(true),
      "value.js": "export default 1;",
      "a.test.js": `import { fun } from "funq";
        import value from "./value.js";
        jest.mock("./value.js", () => "mocked");
        fun id(n: number) { return n; }
        test("", () => { try { process.stdout.write(id(value)); } catch (error) { process.stdout.write(error.code); } });`,
    };
    const dir = hostProject({ ...files, ...documented(heading) }, { quick });
    expect(jestIn(dir).stdout).toBe("argument_type");
    writeFiles(dir, { "package.json": settings(false) });
    expect(jestIn(dir).stdout).toBe("mocked");
  });
});

test("funq/jest follows a .swcrc", () => {
  const jsc = {
    parser: { syntax: "ecmascript", jsx: true },
    transform: { react: { pragma: "String" } },
  };
  const files = {
    ".swcrc": JSON.stringify({ env: { targets: "node 20" }, jsc }),
    "a.test.js":
      'import { q } from "funq"; test("", () => { process.stdout.write(<p /> + q[!]); });',
  };
  const dir = hostProject({ ...files, ...documented("jest with SWC") }, { quick });
  expect(jestIn(dir).stdout).toBe("p!");
});
