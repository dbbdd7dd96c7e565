/** The one place that turns a source file's bytes into text. */
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { isReportable, userError } from "./errors.ts";

export function readSource(path: string, shownAs = path): string {
  return decodeSource(readFileSync(path), shownAs);
}

export function isUtf16([first, second]: Uint8Array): boolean {
  return (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
}

/** Reads UTF-8, and UTF-16 that has a byte-order mark. The mark is dropped. */
export function decodeSource(bytes: Uint8Array, filename: string): string {
  const refuse = (cause: string): Error =>
    userError("source_encoding", `${filename}: ${cause}. Save the file as UTF-8.`);
  const head = Buffer.from(bytes.subarray(0, 4)).toString("hex");

  if (head === "fffe0000" || head === "0000feff") throw refuse("This file is in UTF-32");
  if (isUtf16(bytes)) {
    const encoding = bytes[0] === 0xff ? "utf-16le" : "utf-16be";
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      throw refuse("This file has the byte-order mark of UTF-16, but is not valid UTF-16");
    }
  }
  // No program has a zero among its first two bytes, and in UTF-16 its first character has one.
  if (bytes[0] === 0 || bytes[1] === 0) {
    throw refuse("This file seems to be in UTF-16 or UTF-32 with no byte-order mark");
  }
  if (!isUtf8(bytes)) {
    const lines = Buffer.from(bytes).toString("latin1").split("\n");
    const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
    throw refuse(`Line ${line} is not valid UTF-8, and may be in Windows-1252 or Latin-1`);
  }
  return new TextDecoder().decode(bytes);
}

/** The text of a file that is only consulted; undefined if there is none. */
export function readText(path: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return undefined;
  }
  try {
    return decodeSource(bytes, path);
  } catch (error) {
    // TypeScript reads such a file as well as it can, and so does funq.
    if (isReportable(error)) return bytes.toString();
    throw error;
  }
}
