import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { after, before, beforeEach, describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launch } from "./browser.js";

const folder = new URL("../../examples/playground/", import.meta.url);

describe("the playground", { timeout: 300_000 }, () => {
  let server, browser, page, url;
  const faults = [];

  const texts = (selector) => page.locator(selector).allTextContents();
  const output = () => texts("#output > div");
  const settled = () => page.waitForSelector("#status.finished, #status.failed");

  async function type(source) {
    await page.click("#source .cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(source);
  }

  async function run(source) {
    await type(source);
    await settled();
    return output();
  }

  before(async () => {
    server = spawn(process.execPath, [fileURLToPath(new URL("serve.js", folder))], {
      env: { ...process.env, PORT: "0" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(said);
    browser = await launch();
  });

  beforeEach(async () => {
    await page?.close();
    page = await browser.newPage();
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(url);
    await settled();
  });

  after(async () => {
    server.kill();
    await browser?.close();
    assert.deepEqual(faults, []);
  });

  test("opens with a sample, its lowered code and its output", async () => {
    assert.deepEqual(await output(), ["the hull cracks", "fuel spills", "they bounce"]);
    assert.match(await page.innerText("#lowered"), /from "funq\/v1"/);
    assert.ok((await texts(".funq-keyword")).includes("multi"));
  });

  test("runs every sample", async () => {
    for (const index of readdirSync(new URL("samples", folder)).keys()) {
      await page.selectOption("#samples", { index });
      await settled();
      assert.equal(await page.innerText("#status"), "Finished");
      assert.notDeepEqual(await output(), []);
    }
  });

  test("colours a multi's grid by variant, and follows an edit that settles a tie", async () => {
    assert.deepEqual(await texts("#grids tr:last-child > *"), ["Tanker", "3", "3", "2 = 3", "3"]);
    const colours = await page.$$eval("#grids td span, #grids .tie", (cells) =>
      cells.map((cell) => cell.computedStyleMap().get("background-color").toString()),
    );
    assert.equal(new Set(colours).size, 5);

    await page.click("#source .cm-content");
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.insertText("multi collide(_: Tanker, _: Rock) {}");
    await settled();
    assert.deepEqual(await texts("#grids tr:last-child > *"), ["Tanker", "3", "3", "5", "3"]);
  });

  test("marks a compile error in place, until it is mended", async () => {
    const [message] = await run('import "funq";\nfun f(a oops) {}');
    assert.match(message, /^Expected `,` or `\)`.* line 2$/);
    assert.deepEqual(await texts(".cm-lintRange-error"), ["oops"]);
    assert.deepEqual(await run("console.log(1)"), ["1"]);
    assert.deepEqual(await texts(".cm-lintRange-error"), []);
  });

  test("marks where a program threw, and still draws its multis", async () => {
    const source = 'import "funq";\nmulti f(a: number) {}\nconsole.log("first");\nnowhere();';
    assert.deepEqual(await run(source), ["first", "ReferenceError: nowhere is not defined line 4"]);
    assert.deepEqual(await texts(".cm-lintRange-error"), ["nowhere"]);
    assert.deepEqual(await texts("#grids td"), ["1"]);
  });

  test("shows an error that is thrown later", async () => {
    await run('setTimeout(() => Promise.reject(new Error("late")));');
    await page.waitForSelector("#output .error");
    assert.deepEqual(await output(), ["Error: late line 1"]);
  });

  test("refuses other modules", async () => {
    assert.deepEqual(await run('\nimport "zod";'), ['Only "funq" can be imported here. line 2']);
  });

  test("shows output and signatures as text", async () => {
    const source = `import "funq";
multi f("<i>x</i>") {}
const loop = { map: new Map([[1, [2n]]]) };
loop.self = loop;
console.log("<b>bold</b>", loop);`;
    assert.deepEqual(await run(source), [
      "<b>bold</b> { map: Map { 1 => [ 2n ] }, self: [Circular] }",
    ]);
    assert.deepEqual(await texts("#grids li button"), ['f("<i>x</i>")']);
    assert.equal(await page.locator(".results :is(b, i)").count(), 0);
  });

  test("stops a program that prints for ever, and runs the next", async () => {
    await type('for (;;) console.log("again");');
    await page.waitForSelector("#output .warn");
    const worker = page.workers().find((each) => each.url().endsWith("run-worker.js"));
    await Promise.all([once(worker, "close"), page.click("#stop")]);
    assert.equal(await page.innerText("#status"), "Stopped");
    assert.equal((await output()).length, 1001);
    assert.deepEqual(await run("console.log(6 * 7)"), ["42"]);
  });

  test("keeps the program over a reload", async () => {
    await run('console.log("mine")');
    await page.reload();
    await settled();
    assert.deepEqual(await output(), ["mine"]);
  });

  test("puts the panes side by side when wide, and fits a phone", async () => {
    const boxes = async (width) => {
      await page.setViewportSize({ width, height: 800 });
      return Promise.all((await page.locator("section").all()).map((each) => each.boundingBox()));
    };
    assert.equal(new Set((await boxes(1400)).map(({ y }) => y)).size, 1);
    assert.equal(new Set((await boxes(360)).map(({ x }) => x)).size, 1);
    assert.equal(await page.$eval("html", ({ scrollWidth }) => scrollWidth), 360);
  });

  test("serves nothing but the site", async () => {
    assert.equal((await fetch(`${url}serve.js`)).status, 404);
  });
});
