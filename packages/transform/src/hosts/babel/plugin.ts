import type * as Babel from "@babel/core";
import { isTypeScriptFile, parseForBuild } from "@funq/parser";
import type { FunqFile, ParseFileOptions, Project, Settings } from "@funq/parser";
import type { Dependencies } from "../../pipeline/analyze-file.ts";
import type { BabelTools } from "../../pipeline/babel-tools.ts";
import { currentProject } from "../../pipeline/current-project.ts";
import { framed, lowerFile, needsLowering } from "../../pipeline/lower-file.ts";
import { isScriptUnderBabel } from "../../pipeline/module-format.ts";
import { locatingOverflow } from "../../pipeline/overflow.ts";
import { dropTypeImports } from "../../pipeline/type-imports.ts";
import { WatchList } from "../../pipeline/watch-list.ts";
import { checkNextRoute } from "../next.ts";
import { externalDependencies } from "./dependencies.ts";

export type BabelApi = Babel.ConfigAPI & Pick<BabelTools, "types" | "traverse">;

type ParserOptions = NonNullable<ParseFileOptions["parserOptions"]> & { sourceFileName?: string };

interface ParsingPlugin extends Babel.PluginObj {
  parserOverride(
    source: string,
    options: ParserOptions,
    parse: ParseFileOptions["hostParse"],
  ): FunqFile;
}

export function funqPlugin(api: BabelApi, { settings }: { settings: Settings }): ParsingPlugin {
  const babel = api.version.startsWith("7.") ? 7 : 8;
  const projects = new WeakMap<FunqFile, Project>();
  const dependOn = externalDependencies(api);
  return {
    name: "funq",

    parserOverride(source, parserOptions, hostParse) {
      const filename = parserOptions.sourceFileName;
      return framed(source, filename, () => {
        const project = currentProject(filename, settings);
        const ast = parseForBuild(source, { project, filename, babel, parserOptions, hostParse });
        projects.set(ast, project);
        return ast;
      });
    },

    // A visitor would be too late: other plugins must never meet a tree that is not lowered.
    pre({ ast, code: source, opts, path: program }) {
      const filename = opts.filename ?? undefined;
      // A file that has no work in it today may have some under other settings.
      dependOn((filename && projects.get(ast)?.dependencies) || []);
      if (!needsLowering(ast)) return;
      // An `import` of the helpers would break CommonJS.
      const { sourceType } = program.node;
      if (isScriptUnderBabel(program, filename)) program.node.sourceType = "script";
      const watched = new WatchList(filename ?? "");
      const missing: string[] = [];
      const onDependencies = (found: Dependencies): void => {
        watched.add(found);
        missing.push(...found.missing);
      };
      framed(source, filename, () => {
        // A host that parses and transforms in two steps gives a copy of the tree.
        const project = projects.get(ast) ?? currentProject(filename, settings);
        const input = { source, filename, project, onDependencies };
        watched.addProject(project);
        locatingOverflow(program.node, () => lowerFile(program, api, input));
        program.node.sourceType = sourceType;
        if (filename && opts.caller?.name.startsWith("next-babel")) {
          checkNextRoute(program.node, { source, filename, root: opts.cwd ?? project.root });
        }
        program.scope.crawl();
        if (babel === 8 && isTypeScriptFile(filename)) dropTypeImports(program, input);
      });
      // babel-loader caches nothing that has a missing dependency, so a missing tsconfig is left out.
      if (filename) dependOn([...watched.files, ...missing]);
    },

    visitor: {},
  };
}
