/** tsc takes the module format from the tsconfig, and funq takes it from package.json, as Node does. */
import { UnsafeEdit } from "../edit/unsafe.ts";
import { ifSafe } from "../edit/values.ts";
import { MANIFEST, type Project } from "../project.ts";
import { readTsconfig } from "../tsconfig.ts";

/** Where funq takes over from tsc or ts-node, says in package.json that they gave CommonJS. */
export function keepCommonJs(project: Project): void {
  if (project.manifest.type) return;
  const module =
    ifSafe(() => readTsconfig(project, "."))?.config.compilerOptions?.module ?? "commonjs";
  if (!/^(commonjs|node)/i.test(module)) return;
  if (project.firstUser) {
    throw new UnsafeEdit(
      `It needs "type": "commonjs" in ${MANIFEST}, which may change how ${project.firstUser} runs.`,
    );
  }
  const isModule = (name: string): boolean => /^(import|export)\b/m.test(project.read(name) ?? "");
  const detected = project.find(/\.js$/).find(isModule);
  if (detected) {
    throw new UnsafeEdit(
      `It needs "type": "commonjs" in ${MANIFEST}. Give ${detected} the extension .mjs, and run funq init again.`,
    );
  }
  project.set(MANIFEST, ["type"], "commonjs");
}
