import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { after, before, beforeEach, describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSite } from "../../examples/playground/build.js";
import { serveFiles } from "../../examples/playground/server.js";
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

  const fragment = (source) => `#code=${gzipSync(source).toString("base64url")}`;

  async function visit(address) {
    await page.goto("about:blank");
    await page.goto(address);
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
    assert.match(await page.innerText("#lowered"), /from "funq\/v2"/);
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

  test("takes TypeScript, and marks where it threw", async () => {
    const source = `import { fun } from "funq";
enum Size { Small, Large }
interface Box<T> { value: T }
class Item { constructor(private readonly size: Size) {} }
fun open<T>(box: Box<T>): T { return box.value satisfies T; }
console.log(open({ value: Size.Large } as Box<Size>), new Item(Size.Small));
nowhere!();`;
    assert.deepEqual(await run(source), [
      "1 Item { size: 0 }",
      "ReferenceError: nowhere is not defined line 7",
    ]);
    assert.doesNotMatch(await page.innerText("#lowered"), /interface|satisfies/);
  });

  test("shows enforce refusing data that breaks an interface", async () => {
    await page.selectOption("#samples", { label: "Enforcing plain TypeScript" });
    await settled();
    const [good, bad] = await output();
    assert.equal(good, "Kim and Lee: 180");
    assert.match(bad, /booking\.nights must be number/);
  });

  test("shares a program as a link, which an edit takes out of the address", async () => {
    const source = 'const text: string = "</script><img src=x> é😀 %#&";\nconsole.log(text);';
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await run(source);
    await page.click("#share");
    await page.waitForSelector("#notice:has-text('copied')");
    const link = await page.evaluate("navigator.clipboard.readText()");
    assert.equal(link, page.url());
    await run("console.log(1)");
    assert.equal(page.url(), url);

    await visit(link);
    await settled();
    assert.equal((await texts("#source .cm-line")).join("\n"), source);
    assert.deepEqual(await output(), ["</script><img src=x> é😀 %#&"]);
    assert.equal(await page.locator("img[src=x]").count(), 0);
    assert.equal(page.url(), link);
  });

  test("runs a link that is opened in the same tab, with no page and no network", async () => {
    const source = `console.log(typeof document, await fetch("${url}").then(() => "sent", () => "refused"));`;
    await page.goto(url + fragment(source));
    await page.waitForSelector("#output :text('undefined')");
    assert.deepEqual(await output(), ["undefined refused"]);
  });

  test("says that a link is damaged, and still works", async () => {
    const whole = fragment('console.log("shared")');
    const changed = whole.slice(0, 24) + (whole[24] === "A" ? "B" : "A") + whole.slice(25);
    const damaged = [
      whole.slice(0, -6),
      changed,
      "#code=",
      "#code=<b>%",
      fragment(" ".repeat(2e6)),
    ];
    for (const each of damaged) {
      await visit(url + each);
      await settled();
      assert.match(await page.innerText("#notice"), /^This link is damaged or cut short/);
      assert.deepEqual(await output(), ["the hull cracks", "fuel spills", "they bounce"]);
    }
  });

  test("waits for Run before a link's program, on a site that sends no policy", async (t) => {
    const site = await serveFiles(await buildSite(), { port: 0, policy: "" });
    t.after(() => site.server.close().closeAllConnections());
    await visit(site.url + fragment('console.log("shared")'));
    await page.waitForSelector("#notice:has-text('press Run')");
    assert.equal(await page.innerText("#status"), "Not run");
    await page.click("#run");
    await settled();
    assert.deepEqual(await output(), ["shared"]);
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
