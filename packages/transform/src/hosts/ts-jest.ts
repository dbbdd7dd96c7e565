/** `funq/ts-jest`: a jest transformer that lowers a file, and hands it to ts-jest. */
import { createHash } from "node:crypto";
import { version } from "../../package.json" with { type: "json" };
import { currentProject } from "../pipeline/current-project.ts";
import { dependencyKey } from "../pipeline/dependency-key.ts";
import type { SourceMap } from "../pipeline/pipeline.ts";
import { loadPeer } from "../support/peers.ts";
import { hideFromCoverage } from "./coverage.ts";
import { chainMaps, compileForHost, withInlineMap } from "./host.ts";

/** The part of what jest passes that is used. */
interface JestOptions {
  instrument: boolean;
}

interface Transformed {
  code: string;
  map?: SourceMap | null;
}

interface Transformer {
  process(source: string, filename: string, jest: JestOptions): Transformed;
  getCacheKey(source: string, filename: string, jest: JestOptions): string;
}

interface TsJest {
  default: { createTransformer(options: object): Transformer };
}

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,\n]*,(\S*)\s*$/;

/** ts-jest gives its map in the text, or apart from it when Babel runs afterwards. */
function leadMapThrough({ code, map }: Transformed, earlier: SourceMap): Transformed {
  const inline = INLINE_MAP.exec(code)?.[1];
  const own =
    map ?? (inline && (JSON.parse(Buffer.from(inline, "base64").toString()) as SourceMap));
  if (!own) return { code };
  return { code: withInlineMap(code.replace(INLINE_MAP, ""), chainMaps(own, earlier)) };
}

/** `options` are ts-jest's. */
function createTransformer(options: object = {}): Transformer {
  // TypeScript reads the files that a test imports from the disk, where they are not lowered.
  const tsJest = loadPeer<TsJest>("ts-jest", "funq/ts-jest").default.createTransformer({
    ...options,
    diagnostics: false,
  });
  return {
    process(source, filename, jest) {
      const finish = jest.instrument ? hideFromCoverage : undefined;
      const output = compileForHost({
        source,
        filename,
        project: currentProject(filename),
        finish,
      });
      if (!output) return tsJest.process(source, filename, jest);
      const map = { ...output.map, sources: [filename] };
      return leadMapThrough(tsJest.process(output.code, filename, jest), map);
    },

    getCacheKey(source, filename, jest) {
      const project = currentProject(filename);
      const types = dependencyKey({ source, filename, project });
      const parts = [version, project.cacheKey, types, tsJest.getCacheKey(source, filename, jest)];
      return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
    },
  };
}

export default { createTransformer };
