/** The tsserver plugin, for TypeScript 5 and 6. */
import type { Language } from "@volar/language-core";
import { createLanguageServicePlugin } from "@volar/typescript/lib/quickstart/createLanguageServicePlugin.js";
import type TS from "typescript";
import { languagePlugin, viewIn } from "./editor/language.ts";
import { withViews } from "./editor/service.ts";
import { createWorkspace, type Workspace } from "./view/workspace.ts";

const plugin: TS.server.PluginModuleFactory = (modules) => {
  const ts = modules.typescript;
  const states = new WeakMap<
    TS.server.Project,
    { language: Language<string>; workspace: Workspace }
  >();
  const decorated = new WeakSet<TS.server.Project>();
  const volar = createLanguageServicePlugin((_, { project }) => {
    const workspace = createWorkspace((filename) => {
      // An open file may have changes that are not saved.
      const snapshot = project.projectService.getScriptInfo(filename)?.getSnapshot();
      return snapshot ? snapshot.getText(0, snapshot.getLength()) : project.readFile(filename);
    });
    return {
      languagePlugins: [languagePlugin(ts, workspace)],
      setup: (language) => void states.set(project, { language, workspace }),
    };
  })(modules);

  return {
    ...volar,
    create(info) {
      const mapped = volar.create(info);
      // tsserver creates its plugins again when it reloads a project.
      if (decorated.has(info.project)) return mapped;
      decorated.add(info.project);
      return withViews(ts, mapped, info.languageService, {
        viewOf: (filename) => viewIn(states.get(info.project)?.language, filename),
        missingImport: (...args) => states.get(info.project)?.workspace.missingImport(...args),
      });
    },
  };
};

export default plugin;
