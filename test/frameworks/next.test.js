import { readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { attempt, frameworkProject, recipe, withServer } from "./support.js";

const NEXT = "node_modules/next/dist/bin/next";
const FUN = 'import { fun } from "funq";\n';

function project(files) {
  const { "next.config.mjs": config, ...shown } = recipe("Next.js");
  const packages = ["next", "react", "react-dom", "typescript", "@types/react", "@types/node"];
  return frameworkProject(
    {
      ...shown,
      "package.json": '{ "funq": { "arity": "lax" } }',
      "recipe.mjs": config,
      // Turbopack follows no link out of its root.
      "next.config.mjs": `import config from "./recipe.mjs";
        const turbopack = { ...config.turbopack, root: ${JSON.stringify(parse(__dirname).root)} };
        export default { ...config, turbopack };`,
      "app/layout.tsx":
        "export default function Layout({ children }) { return <html><body>{children}</body></html>; }",
      ...files,
    },
    packages,
  );
}

const SITE = {
  "app/page.tsx": `import "funq/enforce";
    import { Greeter } from "./greeter";
    export default function Page({ params }: { params: object }) { return <Greeter name="ada" />; }`,
  "app/greeter.tsx": `"use client";\n${FUN}import { greet } from "./actions";
    export fun Greeter({ name }: { name: string }) {
      return <button onClick={() => greet(name)}>{"greet " + name}</button>;
    }`,
  "guard.ts": `${FUN}export fun proxy(request: Request) { return new Response("guarded"); }`,
  "proxy.ts": `export { proxy } from "./guard";
    export const config = { matcher: "/admin/:path*" };`,
};

const WEBPACK_ONLY = {
  "app/now/route.ts": `${FUN}export const dynamic = "force-dynamic";
    export fun GET(request: Request) { return new Response("now"); }`,
  "pages/api/raw.ts": `${FUN}export const config = { api: { bodyParser: false } };
    export default fun handler(request: object, response: object) { response.end(typeof request.body); }`,
};

describe.each([
  ["Turbopack", []],
  ["webpack", ["--webpack"]],
])("%s", (bundler, flags) => {
  test("serves pages, routes, actions and a proxy, with their settings", async () => {
    const dir = project({ ...SITE, ...(bundler === "webpack" && WEBPACK_ONLY) });
    expect(attempt([NEXT, "build", ...flags], dir)).toMatchObject({ status: 0 });
    const manifest = (name) => JSON.parse(readFileSync(join(dir, ".next/server", name), "utf8"));
    expect(manifest("functions-config-manifest.json").functions["/double"].maxDuration).toBe(7);
    const [action] = Object.keys(manifest("server-reference-manifest.json").node);

    await withServer([NEXT, "start", "-H", "127.0.0.1", "-p", "0"], dir, async (origin) => {
      const ask = async (path, body, headers) => {
        const response = await fetch(origin + path, {
          method: body ? "POST" : "GET",
          body,
          headers,
        });
        return `${response.status} ${await response.text()}`;
      };
      expect(await ask("/")).toMatch(/^200 .*greet ada/);
      expect(await ask("/admin/users")).toBe("200 guarded");
      expect(await ask("/double", "21")).toBe("200 42");
      expect(await ask("/double", '"21"')).toMatch(/^500/);
      expect(await ask("/", '["ada"]', { "next-action": action })).toMatch(/^200 [^]*hello ada/);
      expect(await ask("/", "[5]", { "next-action": action })).toMatch(/^500/);
      if (bundler !== "webpack") return;
      expect(await ask("/now")).toBe("200 now");
      expect(await ask("/api/raw", "text")).toBe("200 undefined");
    });
  });

  test("refuses to lose what Next reads from a file's text", () => {
    const dir = project({
      "middleware.ts": `${FUN}export fun middleware(request: Request) {}
export const config = { matcher: "/admin/:path*" };`,
      "app/slow/route.ts": `${FUN}export fun GET() {}\nexport const maxDuration = 9;`,
      "app/page.tsx": `${FUN}export default fun Page() { return null; }`,
    });
    const { status, output } = attempt([NEXT, "build", ...flags], dir);
    expect(status).toBe(1);
    expect(output).toMatch(
      /\[next_export_unreadable\].*route\.ts: Next reads `maxDuration`.*a file of its own.*\(3:13\)/,
    );
    // webpack stops before it comes to the middleware.
    if (bundler === "webpack") return;
    expect(output).toMatch(/\[next_export_unreadable\].*middleware\.ts: Next reads `config`/);
    expect(output).toMatch(/\[next_route_unreadable\].*page\.tsx: Turbopack.*\(2:\d+\)/);
  });
});

test("under Turbopack, each kind of route with a keyword says what to write", () => {
  const routes = [
    "pages/about.tsx",
    "pages/api/ping.ts",
    "app/not-found.tsx",
    "app/sitemap.ts",
    "app/robots.ts",
    "app/manifest.ts",
  ];
  const readable = ["app/double/not-found.tsx", "app/loading.tsx"];
  const source = `${FUN}export default fun make() { return null; }`;
  const files = Object.fromEntries([...routes, ...readable].map((name) => [name, source]));
  const { status, output } = attempt([NEXT, "build"], project({ ...SITE, ...files }));
  expect(status).toBe(1);
  for (const name of routes)
    expect(output).toMatch(new RegExp(`\\[next_route_unreadable\\].*${name}: `));
  for (const name of readable) expect(output).not.toContain(name);
});

test("refuses to lose a middleware's matcher under funq/babel too", () => {
  const dir = project({
    "next.config.mjs": "export default { typescript: { ignoreBuildErrors: true } };",
    ".babelrc": '{ "presets": ["next/babel", "funq/babel"] }',
    "app/actions.ts": "",
    "middleware.ts": `${FUN}export fun middleware() {}\nexport const config = { matcher: "/a" };`,
  });
  const { status, output } = attempt([NEXT, "build", "--webpack"], dir);
  expect(status).toBe(1);
  expect(output).toMatch(/middleware\.ts: Next reads `config`.*\(3:13\)/);
});
