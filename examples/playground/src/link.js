// A link holds its program in the fragment, which a browser sends to no server. The program is
// gzipped, since that format's checksum tells a damaged link from a whole one.
const PREFIX = "#code=";
const MOST_BYTES = 200_000;

export const isShared = (fragment) => fragment.startsWith(PREFIX);

/** Undefined if there is too much, as there can be in a short link. */
async function bytesThrough(transform, input) {
  const reader = new Blob([input]).stream().pipeThrough(transform).getReader();
  const bytes = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    if (bytes.length + part.value.length > MOST_BYTES) return undefined;
    for (const byte of part.value) bytes.push(byte);
  }
  return Uint8Array.from(bytes);
}

/** Undefined for a program that is too long. */
export async function fragmentOf(source) {
  if (new Blob([source]).size > MOST_BYTES) return undefined;
  const bytes = await bytesThrough(new CompressionStream("gzip"), source);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined for a link that is damaged. */
export async function sourceIn(fragment) {
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const bytes = await bytesThrough(new DecompressionStream("gzip"), packed);
    return bytes && new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
