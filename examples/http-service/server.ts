// funq run examples/http-service/server.ts [PORT]
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { fun, SignatureError } from "funq";
import { listOrders, placeOrder } from "./shop.ts";

const MAX_BODY = 100_000;

class BadRequest extends Error {}

async fun readJson(request: IncomingMessage): Promise<unknown> {
  let text = "";
  for await (const chunk of request.setEncoding("utf8")) {
    if (text.length <= MAX_BODY) text += chunk;
  }
  if (text.length > MAX_BODY) throw new BadRequest("The body is too large.");
  try {
    return JSON.parse(text);
  } catch {
    throw new BadRequest("The body is not JSON.");
  }
}

// What comes from outside goes to a handler as it is, hence the casts.
async fun route(request: IncomingMessage): Promise<[status: number, body: unknown]> {
  const url = new URL(request.url ?? "/", "http://localhost");
  switch (`${request.method} ${url.pathname}`) {
    case "POST /orders":
      return [201, placeOrder((await readJson(request)) as never)];
    case "GET /orders":
      return [200, listOrders(Object.fromEntries(url.searchParams) as never)];
    default:
      return [404, { error: "Not found." }];
  }
}

fun failure(error: unknown): [status: number, body: unknown] {
  if (error instanceof BadRequest) return [400, { error: error.message }];
  // A wrong result is the service's fault, not the caller's.
  if (error instanceof SignatureError && error.code !== "return_type") {
    return [400, { error: error.message, code: error.code }];
  }
  console.error(error);
  return [500, { error: "Internal error." }];
}

const server = createServer(async (request, response) => {
  const [status, body] = await route(request).catch(failure);
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
});

server.listen(Number(process.argv[2] ?? 8080), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
