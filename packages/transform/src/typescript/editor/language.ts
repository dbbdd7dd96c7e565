/** Views as Volar's virtual code. */
import type {
  CodeMapping,
  Language,
  LanguagePlugin,
  Mapping,
  VirtualCode,
} from "@volar/language-core";
import type {} from "@volar/typescript";
import type TS from "typescript";
import type { Span, TypeView } from "../view/mapping.ts";
import { isOwnSource, type Workspace } from "../view/workspace.ts";

interface ViewCode extends VirtualCode {
  filename: string;
  view: TypeView | undefined;
}

const FEATURES = { completion: true, semantic: true, navigation: true, verification: true };

function mappingOf({ start, end, viewStart, viewEnd, kind, quiet }: Span): CodeMapping {
  return {
    sourceOffsets: [start],
    generatedOffsets: [viewStart],
    lengths: [end - start],
    generatedLengths: [viewEnd - viewStart],
    // A view is not laid out like its source, so its formatting is of no use.
    data: kind === "standIn" ? { structure: true } : { ...FEATURES, structure: quiet !== true },
  };
}

/** Volar drops an edit that crosses from one mapping into the next. */
function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans) {
    const last = result.at(-1);
    const goesOn = last?.kind === "copy" && span.kind === "copy" && last.end === span.start;
    if (goesOn && last.viewEnd === span.viewStart) {
      result[result.length - 1] = {
        ...last,
        end: span.end,
        viewEnd: span.viewEnd,
        quiet: undefined,
      };
    } else result.push(span);
  }
  return result;
}

/** Each name of a link leads to the next. */
function linksOf(spans: Span[]): Mapping[] {
  const last = new Map<number, Span>();
  return spans.flatMap((span) => {
    if (span.link === undefined) return [];
    const before = last.get(span.link);
    last.set(span.link, span);
    if (!before) return [];
    return {
      sourceOffsets: [before.viewStart],
      generatedOffsets: [span.viewStart],
      lengths: [0],
      data: undefined,
    };
  });
}

export function languagePlugin(
  ts: typeof TS,
  workspace: Workspace,
): LanguagePlugin<string, ViewCode> {
  const { ScriptKind } = ts;
  const kinds: Record<string, TS.ScriptKind> = { tsx: ScriptKind.TSX, jsx: ScriptKind.JSX };
  return {
    getLanguageId: (filename) => (filename.endsWith(".fts") ? "typescript" : undefined),

    // A file with no keyword gets code too, or it could not gain one while it is open.
    createVirtualCode(filename, languageId, source) {
      if (!isOwnSource(filename)) return undefined;
      const view = workspace.viewOf(filename, source.getText(0, source.getLength()));
      const whole: CodeMapping = {
        sourceOffsets: [0],
        generatedOffsets: [0],
        lengths: [source.getLength()],
        data: { ...FEATURES, structure: true, format: true },
      };
      return {
        id: "view",
        languageId,
        filename,
        view,
        snapshot: view ? ts.ScriptSnapshot.fromString(view.text) : source,
        mappings: view ? merged(view.spans).map(mappingOf) : [whole],
        linkedCodeMappings: view && linksOf(view.spans),
      };
    },

    typescript: {
      extraFileExtensions: [
        { extension: "fts", isMixedContent: false, scriptKind: ScriptKind.Deferred },
      ],
      getServiceScript(code) {
        const { filename, view } = code as ViewCode;
        const extension = filename.slice(filename.lastIndexOf(".") + 1).replace("fts", "ts");
        return {
          code,
          extension: `.${extension}`,
          scriptKind:
            kinds[extension] ?? (extension.endsWith("js") ? ScriptKind.JS : ScriptKind.TS),
          preventLeadingOffset: !view,
        };
      },
    },
  };
}

export function viewIn(
  language: Language<string> | undefined,
  filename: string,
): TypeView | undefined {
  return (language?.scripts.get(filename)?.generated?.root as ViewCode | undefined)?.view;
}
