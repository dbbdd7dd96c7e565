import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves `files` (a map from name to contents) to this machine alone. Port 0 takes a free one. */
export async function serveFiles(files, { port, policy }) {
  const server = createServer((request, response) => {
    const name = request.url.replace(/^\/|\?.*/g, "") || "index.html";
    response.writeHead(files.has(name) ? 200 : 404, {
      "Content-Type": `${(files.has(name) && TYPES[extname(name)]) || "text/plain"}; charset=utf-8`,
      "Content-Security-Policy": policy,
    });
    response.end(files.get(name) ?? "Not found\n");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}
