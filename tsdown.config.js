import { parserEntries, runtimeBuild, toolsBuild, transformEntries } from "./scripts/builds.js";

export default [
  runtimeBuild("dist/runtime"),
  // So that `@funq/runtime` resolves inside the workspace too.
  { ...runtimeBuild("packages/runtime/dist"), dts: false },
  toolsBuild({ ...parserEntries, ...transformEntries }),
];
