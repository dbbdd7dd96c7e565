// Starts the playground. PORT chooses its port.
import { buildSite } from "./build.js";
import { serveFiles } from "./server.js";

// A program is a blob: module, and can reach no network. The editor sets its own styles.
const policy =
  "default-src 'none'; script-src 'self' blob:; style-src 'self' 'unsafe-inline'; img-src data:";

const port = Number(process.env.PORT || 5180);
const files = await buildSite();
try {
  const { url } = await serveFiles(files, { port, policy });
  console.log(`The playground is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  console.error(
    `Cannot listen on port ${process.env.PORT || port} (${error.code}). Set PORT to another.`,
  );
  process.exitCode = 1;
}
