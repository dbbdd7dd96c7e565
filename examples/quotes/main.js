import { once } from "node:events";
import { createServer } from "node:http";
import { qr } from "funq";
import { qh } from "./operators/fetch.js";
import { qmonths } from "./operators/months.js";
import { qrot13 } from "./operators/rot13.js" with { quote: "q" };
import { qsh } from "./operators/shell.js";
import { qsql } from "./operators/sql.js";

console.log(qrot13/Uryyb, jbeyq!/);
console.log(qmonths[March June December]);

const server = createServer((request, response) => response.end(`You asked for ${request.url}`));
await once(server.listen(0, "127.0.0.1"), "listening");
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
console.log(await qh<http://127.0.0.1:${port}/greeting>);
server.close();

const name = "Robert'); DROP TABLE students; -- $(echo hi)";
qsql{CREATE TABLE students (name TEXT)};
qsql{INSERT INTO students VALUES (${name})};
console.log(qsql{SELECT name FROM students});

console.log(qsh{${process.execPath} -p process.argv[1] ${name}}.trim());
console.log(qr{^${name}$}.test(name));
