// A service that books rooms. It reads a request from each line, and writes a line in answer:
//   echo '{ "action": "list" }' | npx funq run main.ts
import { createInterface } from "node:readline";
import { fun, SignatureError } from "funq";
import { Calendar, Conflict } from "./calendar.ts";
import { answer } from "./requests.ts";

const calendar = new Calendar();

fun respond(line: string): { status: number; body: unknown } {
  try {
    return { status: 200, body: answer(calendar, JSON.parse(line)) };
  } catch (error) {
    if (error instanceof Conflict) return { status: 409, body: error.message };
    const isBadInput = error instanceof SignatureError || error instanceof SyntaxError;
    if (isBadInput) return { status: 400, body: error.message };
    throw error;
  }
}

for await (const line of createInterface(process.stdin)) console.log(JSON.stringify(respond(line)));
