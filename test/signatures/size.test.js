import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compile } from "funq/compiler";
import { root } from "../support/project.js";

function bundle(contents, external) {
  const options = { bundle: true, minify: true, format: "esm", write: false, external };
  return buildSync({ ...options, stdin: { contents, resolveDir: root } }).outputFiles[0].text;
}

test("a program that uses only fun carries at most 2.5 kB of runtime, gzipped", () => {
  const { code } = compile(
    `import { fun, Int } from "funq";
     fun total(items: { qty: Int; price: number }[], since?: Date, rate: number | null where rate !== 0 = 1): number {
       return items.reduce((sum, { qty, price }) => sum + qty * price, 0) * rate;
     }
     globalThis.total = total;`,
    { filename: "main.js" },
  );
  const whole = bundle(code, []);
  const scope = {};
  new Function("globalThis", whole)(scope);
  expect(scope.total([{ qty: 2, price: 3 }])).toBe(6);
  expect(() => scope.total([{ qty: "2" }])).toThrow('items[0].qty must be Int, got string "2"');
  expect(gzipSync(whole).length - gzipSync(bundle(code, ["funq"])).length).toBeLessThanOrEqual(
    2500,
  );
});
