// Projects that use the frameworks of tools/, and a browser to open their pages in.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { hostProject, script } from "../hosts/support.js";
import { root } from "../support/project.js";

export const tools = join(__dirname, "tools/node_modules");

/** The files that docs/frameworks.md shows under a heading: the blocks that start with a file's name. */
export function recipe(heading) {
  const page = readFileSync(join(root, "docs/frameworks.md"), "utf8");
  const section = page.split(/^#+ /m).find((text) => text.startsWith(heading + "\n"));
  const blocks = [...section.matchAll(/^```\w+\n(?:\/\/|<!--) ([\w./-]+)(?: -->)?\n([^]*?)^```/gm)];
  if (blocks.length === 0) throw new Error(`The docs show no file under "${heading}".`);
  return Object.fromEntries(blocks.map(([, name, text]) => [name, text]));
}

/** `packages` are names in tools/, or pairs of a name in the project and one there. */
export function frameworkProject(files, packages) {
  const dir = hostProject(files);
  for (const each of packages) {
    const [name, installed = name] = [each].flat();
    if (!existsSync(join(tools, installed))) throw new Error(`No ${name}: run npm run test:hosts.`);
    mkdirSync(dirname(join(dir, "node_modules", name)), { recursive: true });
    symlinkSync(join(tools, installed), join(dir, "node_modules", name), "junction");
  }
  return dir;
}

const environment = {
  ...process.env,
  NODE_ENV: undefined,
  JEST_WORKER_ID: undefined,
  NO_COLOR: "1",
  NEXT_TELEMETRY_DISABLED: "1",
};

/** Runs Node, and gives its status and all that it printed. */
export function attempt(args, cwd, binary = process.execPath) {
  const result = spawnSync(binary, args, { cwd, encoding: "utf8", env: environment });
  return { status: result.status, output: result.stdout + result.stderr };
}

/** Runs `steps` beside a server that prints its address, and stops it. */
export async function withServer(args, cwd, steps) {
  const server = spawn(process.execPath, args, { cwd, env: environment });
  const closed = once(server, "close");
  let output = "";
  try {
    const origin = await new Promise((resolve, reject) => {
      const listen = (data) => {
        const found = /(http:\/\/127\.0\.0\.1:\d+)[^]*Ready/.exec((output += data));
        if (found) resolve(found[1]);
      };
      server.stdout.on("data", listen);
      server.stderr.on("data", listen);
      closed.then(() => reject(new Error(output)));
    });
    return await steps(origin);
  } finally {
    server.kill();
    await closed;
  }
}

/**
 * Opens the project's page from Vite's dev server, or from its build, and runs `steps`, which is
 * the text of a function's body. Gives what that returns, the page's errors and Vite's warnings.
 */
export function inBrowser(dir, mode, steps) {
  const browser = pathToFileURL(join(root, "test/browser/browser.js"));
  const { stdout, stderr } = script(
    `import { readFileSync, writeFileSync } from "node:fs";
    import { build, createServer, preview } from "vite";
    import { launch } from "${browser}";
    const address = { host: "127.0.0.1", port: 0 };
    const config = { logLevel: "warn", server: address, preview: address };
    if (${mode === "build"}) await build({ ...config, build: { sourcemap: true } });
    const server = await ${mode === "build" ? "preview(config)" : "(await createServer(config)).listen()"};
    const browser = await launch();
    const errors = [];
    try {
      const page = await browser.newPage();
      let loads = 0;
      page.on("load", () => loads++);
      page.on("pageerror", (error) => errors.push(error.message));
      const shows = (text) => page.getByText(text, { exact: true }).waitFor();
      const edit = (file, from, to) => writeFileSync(file, readFileSync(file, "utf8").replace(from, to));
      await page.goto(server.resolvedUrls.local[0]);
      const result = await (async () => { ${steps} })();
      console.log(JSON.stringify({ result, errors, loads }));
    } catch (error) {
      throw new Error([error.message, ...errors].join("\\n"));
    } finally {
      await browser.close();
      await server.close();
    }`,
    dir,
  );
  return { ...JSON.parse(stdout.trim().split("\n").at(-1)), warnings: stderr };
}

export const indexPage = (entry) =>
  `<div id="app"></div><script type="module" src="/${entry}"></script>`;
