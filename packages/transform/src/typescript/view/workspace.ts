/** Makes the views of a project's files, and shares their parses with the files that import them. */
import type * as t from "@babel/types";
import {
  isCompileError,
  isTypeScriptFile,
  mayLackImport,
  mayUseFunq,
  parseFile,
} from "@funq/parser";
import {
  resolveProject,
  syntaxFor,
  type CompileError,
  type FunqFile,
  type Project,
} from "@funq/parser";
import { analyze } from "../../analyze/index.ts";
import { ModuleHost, type HostOptions } from "../../analyze/modules/host.ts";
import { rootPath, type Path } from "../../analyze/modules/paths.ts";
import { isDependency, isSourceFile } from "../../support/extensions.ts";
import { textOf } from "./code.ts";
import { assemble, type TypeView, type ViewError } from "./mapping.ts";
import { parseWithRecovery, sourceIndex, type Recovery } from "./recover.ts";
import { rewrite } from "./rewrite.ts";
import type { Purpose } from "./rewriter.ts";
import type { Diagnostic } from "../../analyze/validate/context.ts";

export interface Workspace {
  /** Undefined for a file that TypeScript can read as it is. */
  viewOf(filename: string, source: string, purpose?: Purpose): TypeView | undefined;
  /** For a file with no view and with syntax errors: the import that it lacks, if that is why. */
  missingImport(filename: string, source: string): ViewError | undefined;
}

/** Whether a file is one of the user's own, which may be written in funq. */
export function isOwnSource(filename: string): boolean {
  return isSourceFile(filename) && !isDependency(filename);
}

function viewError(error: CompileError, source: string, index: number): ViewError {
  const start = Math.min(index, source.length);
  const token = /^([\w$]+|.)?/.exec(source.slice(start, start + 80))?.[0] ?? "";
  return { start, end: start + token.length, message: `${error.reason} [${error.code}]` };
}

function parse(filename: string, text: string, project: Project): FunqFile {
  const plugins = syntaxFor(filename);
  return parseFile(text, {
    project,
    filename,
    babel: 7,
    parserOptions: { plugins, sourceType: "module", errorRecovery: true, attachComment: false },
  });
}

interface Parse extends Recovery {
  source: string;
  settings: string;
  program: Path<t.Program> | undefined;
}

/** For a caller that must know what a view was made from, besides the files that it read. */
interface Observer extends Pick<ModuleHost, "ambientFiles"> {
  onDependency(path: string): void;
}

/** `readFile` is for an editor, whose files need not be saved. */
export function createWorkspace(
  readFile?: HostOptions["readFile"],
  observer?: Observer,
): Workspace {
  const parses = new Map<string, Parse>();

  /** `own` is given for the file whose view is being made: only that one is worth patching. */
  function parsed(filename: string, source: string, own?: Project): Parse {
    let entry = parses.get(filename);
    if (
      entry?.source !== source ||
      (own && (entry.errors.length > 0 || entry.settings !== own.cacheKey))
    ) {
      const project = own ?? resolveProject(filename);
      const recovery = parseWithRecovery(source, (text) => parse(filename, text, project), !!own);
      const program =
        recovery.file &&
        rootPath(recovery.file.program, {
          filename,
          source: textOf(recovery.patched),
          typescript: isTypeScriptFile(filename),
        });
      parses.set(filename, (entry = { ...recovery, source, program, settings: project.cacheKey }));
    }
    return entry;
  }

  const host = new ModuleHost({ readFile, parse: (...file) => parsed(...file).program });
  if (observer) Object.assign(host, { ambientFiles: observer.ambientFiles });

  function viewOf(filename: string, source: string, purpose: Purpose): TypeView | undefined {
    const project = resolveProject(filename);
    if (!mayUseFunq(source, project)) return undefined;
    const { file, program, patched, errors } = parsed(filename, source, project);
    if (file && !file.funq) return undefined;
    const recovered = ((file as { errors?: unknown[] } | undefined)?.errors ?? []).filter(
      (each): each is CompileError => isCompileError(each) && each.code !== "syntax_invalid",
    );
    const all = [
      ...errors,
      ...recovered.map((error) => ({ error, index: sourceIndex(patched, error.loc.index ?? 0) })),
    ].map(({ error, index }) => viewError(error, source, index));
    if (!file?.funq || !program) return unreadable(source, all);
    const analysis = analyze(program, { project, host, comments: file.comments ?? [] });
    // In patched text, a mistake may be the patch's doing.
    const found = (wanted: Diagnostic["severity"]): ViewError[] =>
      (all.length > 0 ? [] : analysis.diagnostics)
        .filter(({ severity }) => severity === wanted)
        .map(({ error }) => viewError(error, source, error.loc.index ?? 0));
    const code = rewrite(program, {
      analysis,
      source: textOf(patched),
      facts: file.funq,
      comments: file.comments ?? [],
      linker: analysis.resolver.linker,
      ...purpose,
    });
    for (const path of analysis.resolver.linker.modules.dependencies) observer?.onDependency(path);
    return {
      ...assemble(code, errors.length > 0 ? patched : undefined),
      source,
      errors: all,
      mistakes: found("error"),
      warnings: found("warning"),
      isTypedJavaScript: !file.funq.typescript,
    };
  }

  return {
    viewOf(filename, source, purpose = { forDeclarations: false, needsCopies: false }) {
      try {
        return viewOf(filename, source, purpose);
      } catch (error) {
        // With bad settings there is no telling what the words of the file mean.
        if (isCompileError(error)) return unreadable(source, [viewError(error, source, 0)]);
        // To throw would stop the editor's service for the whole project.
        const message = `funq could not prepare this file for TypeScript: ${String(error)} [view_failed]`;
        return unreadable(source, [{ start: 0, end: 0, message }]);
      }
    },
    missingImport(filename, source) {
      if (!mayLackImport(source)) return undefined;
      const [first] = parsed(filename, source).errors;
      return first && first.error.code !== "syntax_invalid"
        ? viewError(first.error, source, first.index)
        : undefined;
    },
  };
}

/** TypeScript makes of the text what it can, and only funq's errors are shown. */
function unreadable(source: string, errors: ViewError[]): TypeView {
  const whole = assemble({ text: source, start: 0, end: source.length, kind: "copy", quiet: true });
  return { ...whole, source, errors, mistakes: [], warnings: [], isTypedJavaScript: false };
}
