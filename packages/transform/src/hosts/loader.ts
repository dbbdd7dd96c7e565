/** `funq/loader`: a loader for webpack, Rspack and Turbopack. */
import { WatchList } from "../pipeline/watch-list.ts";
import { isReportable } from "../support/errors.ts";
import { compileBundled } from "./bundled-file.ts";
import { chainMaps, forWebpack, type HostOptions } from "./host.ts";
import { startLoader, watchInLoader, type WatchingLoader } from "./webpack.ts";

type InputMap = string | object | null | undefined;

/** The part of webpack's loader context that is used. */
interface LoaderContext extends WatchingLoader {
  resourcePath: string;
  getOptions(): HostOptions;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: InputMap): void;
}

export default function funqLoader(this: LoaderContext, source: string, inputMap?: InputMap): void {
  const filename = this.resourcePath;
  const watched = new WatchList(filename);
  startLoader(this);
  let output;
  try {
    output = compileBundled(
      {
        source,
        filename,
        mayBeNext: true,
        inputSourceMap: !inputMap,
        onWarning: (warning) => this.emitWarning(forWebpack(warning, "warning")),
      },
      this.getOptions(),
      watched,
    );
  } catch (error) {
    throw isReportable(error) ? forWebpack(error) : error;
  } finally {
    watchInLoader(this, watched);
  }
  if (output) this.callback(null, output.code, chainMaps(output.map, inputMap));
  else this.callback(null, source, inputMap);
}
