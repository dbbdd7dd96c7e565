/** The source map that a generated file brings with it. */
import { dirname, isAbsolute, join, resolve } from "node:path";
import type * as t from "@babel/types";
import remapping from "@jridgewell/remapping";
import { readText } from "../support/read-source.ts";
import { isUrl, unescaped } from "../support/urls.ts";
import type { Input } from "./analyze-file.ts";
import type { SourceMap } from "./pipeline.ts";

const LINK = /^[#@]\s*sourceMappingURL=(\S+)\s*$/;

export function mapLinkIn({ comments }: t.File): { comment: t.Comment; url: string } | undefined {
  const comment = comments?.findLast(({ value }) => LINK.test(value));
  return comment && { comment, url: LINK.exec(comment.value)?.[1] as string };
}

function pathOf(url: string, holder: string): string {
  const path = unescaped(url.replace(/^file:\/\/(\/(?=[a-z]:))?/i, ""));
  if (isUrl(path)) return url;
  return isAbsolute(path) ? path : join(dirname(holder), path);
}

function inlineText(url: string): string {
  const [head = "", data = ""] = url.split(/,(.*)/);
  return head.endsWith(";base64") ? Buffer.from(data, "base64").toString() : unescaped(data);
}

/** Undefined for a map that is missing or broken, which Node passes over too. */
function parseMap(text = ""): (SourceMap & { sourceRoot?: string }) | undefined {
  try {
    const map = JSON.parse(text) as SourceMap;
    return typeof map.mappings === "string" && Array.isArray(map.sources) ? map : undefined;
  } catch {
    return undefined;
  }
}

/** The sources of the result are paths from the same folder as `filename` is, or URLs. */
export function throughInputMap(map: SourceMap, url: string, input: Input): SourceMap {
  const { filename = "input.js" } = input;
  const isInline = url.startsWith("data:");
  const holder = isInline ? filename : pathOf(url, filename);
  if (isUrl(holder)) return map;
  const text = isInline ? inlineText(url) : readText(holder);
  if (!isInline) {
    const [file, none] = [new Set([resolve(holder)]), new Set<string>()];
    input.onDependencies?.(
      text === undefined
        ? { dependencies: none, missing: file }
        : { dependencies: file, missing: none },
    );
  }
  const own = parseMap(text);
  if (!own) return map;
  const root = String(own.sourceRoot ?? "").replace(/[^/]$/, "$&/");
  // The library would read each name as a URL, so it gets only their numbers.
  const numbered = {
    names: [],
    ...(own as object),
    sourceRoot: "",
    sources: Object.keys(own.sources),
  };
  const result = remapping([map, numbered] as never, () => null);
  const sources = result.sources.map((at) => pathOf(root + own.sources[Number(at)], holder));
  return { ...result, sources } as SourceMap;
}
