import { spawn } from "node:child_process";
import { once } from "node:events";
import { cli, root } from "../support/project.js";

let server, origin, exited;

beforeAll(async () => {
  server = spawn(process.execPath, [cli, "run", "examples/http-service/server.ts", "0"], {
    cwd: root,
    stdio: ["ignore", "pipe", "inherit"],
  });
  exited = once(server, "exit");
  const greeting = await Promise.race([once(server.stdout, "data"), exited]);
  origin = /http:\S+/.exec(String(greeting))[0];
});

afterAll(async () => {
  server.kill();
  await exited;
});

async function ask(path, body) {
  const response = await fetch(
    origin + path,
    body && { method: "POST", body: typeof body === "string" ? body : JSON.stringify(body) },
  );
  return [response.status, await response.json()];
}

const order = (qty) => ({ customer: "c1", items: [{ sku: "ABC-1", qty }] });

test("a good order is stored and listed", async () => {
  expect(await ask("/orders", order(2))).toEqual([201, { id: 1 }]);
  expect(await ask("/orders?customer=c1&limit=5")).toEqual([200, [order(2)]]);
});

test.each([
  ["/orders", order("3"), 'placeOrder(order): order.items[0].qty must be Quantity, got string "3"'],
  ["/orders", { customer: "c1", items: [] }, "order must satisfy order.items.length > 0"],
  ["/orders", "{", "The body is not JSON."],
  ["/orders?limit=ten", undefined, 'limit must be Int, got string "ten"'],
  ["/orders?limt=1", undefined, 'unknown name "limt". Did you mean "limit"?'],
])("%s with %j is a 400", async (path, body, message) => {
  expect(await ask(path, body)).toEqual([
    400,
    expect.objectContaining({ error: expect.stringContaining(message) }),
  ]);
});
