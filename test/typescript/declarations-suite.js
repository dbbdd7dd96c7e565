import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { funq } from "../support/command.js";
import { makeProject, node } from "../support/project.js";
import { packageOf, tsconfig } from "./support.js";

const LIBRARY = `
import { fun, method, multi, subset, role, before, mix, Int } from "funq";
import { fun as proc } from "house-style";
import { User, size } from "./user.js";

export subset Port of Int where it > 0;
/** Opens a connection. */
export proc connect(host: string, :port: Port = 443, :tries: number is coerce = 1) { return { host, port }; }
export fun greet(user: User) { return user.name; }

export class Body { mass = 1; }
export class Ship extends Body { crew = 1; }
export multi collide(a: Body, b: Body) { return "bounce"; }
export multi collide(a: Ship, b: Ship) { return 1; }
multi show(x: string) { return 1; }
multi show(x: number) { return ""; }
export { show };
export multi size(ship: Ship) { return [ship.crew]; }

export role Counter(step: number) { #n = 0; method tick() { return (self.#n += step); } }
export role Named(key: string) { #n = 0; method [key]() { return self.#n; } }
export role Loud { method say(): string; method shout() { return self.say() + "!"; } }
export role Polite extends Loud, Counter(1) {}
export class Host extends mix(Polite) { say = () => "hi"; }
export class Printer {
  multi method constructor(width: number) {}
  multi method constructor(name: string) {}
  multi method print(x: Date) { return 1; }
}
export class Fancy extends mix(Printer, Counter(1), Named("id"), Loud) {
  method say() { return "a"; }
  multi method print(x: string) { return x; }
  before tick() {}
}
`;

const USER = `
import { multi } from "funq";
import { z } from "zod";
export const User = z.object({ name: z.string() });
export multi size(text: string) { return text.length; }
`;

const consumer = (from) => `
import { connect, greet, collide, show, size, Body, Ship, Fancy, Host, Printer, Port, type Counter } from "./out/${from}.js";
import { same } from "./same.js";
declare const either: string | number;
const port: Port = 80;
same<{ host: string; port: number }>()(connect("a", { port, tries: "2" }));
same<string>()(greet({ name: "a" }));
same<number>()(collide(new Ship(), new Ship()));
same<string>()(collide(new Ship(), new Body()));
same<string | number>()(show(either));
same<number>()(size("a"));
same<number[]>()(size(new Ship()));
same<string>()(new Host().shout());
same<number>()(new Host().tick());
const fancy = new Fancy(either);
const counter: Counter = fancy;
same<number>()(counter.tick() + fancy.id());
same<number>()(fancy.print(new Date()));
same<string>()(fancy.print("a") + fancy.shout());
// @ts-expect-error
connect("a", { prot: 1 });
// @ts-expect-error
greet({ name: 1 });
// @ts-expect-error
show(true);
// @ts-expect-error
new Printer(true);
`;

async function build(version, files) {
  const settings = { importMap: { "house-style": { fun: "fun" } } };
  const dir = makeProject(
    { "package.json": JSON.stringify({ type: "module", funq: settings }), ...files },
    ["zod"],
  );
  symlinkSync(packageOf(version), join(dir, "node_modules/typescript"), "junction");
  return { dir, ...(await funq(["build", "src", "-o", "out", "--declaration"], dir)) };
}

export function declarationsSuite(version) {
  test("writes declarations of .ts, .js and .fts files that plain tsc can use", async () => {
    const { dir, status, stderr } = await build(version, {
      "src/typed.ts": LIBRARY,
      "src/untyped.js": LIBRARY,
      "src/user.fts": USER,
      "src/index.ts": 'export * from "./user.fts";',
      "a.ts": consumer("typed"),
      "b.ts": consumer("untyped"),
      "c.ts": 'import { size } from "./out/index.js"; size("a").toFixed();',
      "same.ts": readFileSync(join(__dirname, "fixtures/types/same.ts"), "utf8"),
      "consumer.json": tsconfig(
        { noEmit: true, skipLibCheck: false, lib: ["es2022", "dom"] },
        { include: ["*.ts"] },
      ),
    });
    expect(stderr).not.toContain("error");
    expect(status).toBe(0);
    expect(readdirSync(join(dir, "out")).filter((name) => name.endsWith(".d.ts"))).toHaveLength(4);
    expect(readFileSync(join(dir, "out/typed.d.ts"), "utf8")).toContain(
      "/** Opens a connection. */",
    );
    const tsc = node([join(packageOf(7), "bin/tsc"), "-p", "consumer.json"], dir);
    expect(tsc).toMatchObject({ stdout: "", status: 0 });
  });

  test("fails, and writes nothing, when a declaration cannot be written", async () => {
    const { dir, status, stderr } = await build(version, {
      "src/a.ts":
        'import { fun } from "funq";\nexport fun make() { return class { private n = 1; }; }',
    });
    expect(status).toBe(1);
    expect(stderr).toMatch(/src\/a\.ts\(2,12\): error TS4094/);
    expect(existsSync(join(dir, "out"))).toBe(false);
  });
}
