/** What Volar's mapping leaves to do: diagnostics, and keeping the view's own names out of sight. */
import type TS from "typescript";
import { HIDDEN } from "../view/code.ts";
import {
  ERROR_CODE,
  placeOf,
  userMessage,
  type TypeView,
  type ViewError,
} from "../view/mapping.ts";
import type { Workspace } from "../view/workspace.ts";

function cleaned(text: string | TS.DiagnosticMessageChain): string | TS.DiagnosticMessageChain {
  if (typeof text === "string") return userMessage(text);
  const next = text.next?.map(cleaned) as TS.DiagnosticMessageChain[] | undefined;
  return { ...text, messageText: userMessage(text.messageText), next };
}

interface Views extends Pick<Workspace, "missingImport"> {
  viewOf(filename: string): TypeView | undefined;
}

/** `mapped` is Volar's service, and `raw` the one under it, which speaks of views. */
export function withViews(
  ts: typeof TS,
  mapped: TS.LanguageService,
  raw: TS.LanguageService,
  { viewOf, missingImport }: Views,
): TS.LanguageService {
  function located<D extends TS.DiagnosticRelatedInformation>(diagnostic: D): D[] {
    const view = diagnostic.file && viewOf(diagnostic.file.fileName);
    const related = (diagnostic as TS.Diagnostic).relatedInformation?.flatMap(located);
    const result = {
      ...diagnostic,
      relatedInformation: related,
      messageText: cleaned(diagnostic.messageText),
    };
    if (!view) return [result];
    // Volar puts a blank copy of the source before the view, which keeps its lines.
    const start = (diagnostic.start ?? 0) - view.source.length;
    const place = placeOf(view, { start, end: start + (diagnostic.length ?? 0) }, diagnostic.code);
    return place ? [{ ...result, start: place.start, length: place.end - place.start }] : [];
  }

  function syntaxErrors(filename: string): TS.DiagnosticWithLocation[] {
    const found = raw.getSyntacticDiagnostics(filename).flatMap(located);
    const file = raw.getProgram()?.getSourceFile(filename);
    if (!file) return found;
    const view = viewOf(filename);
    const missing = !view && found.length > 0 ? missingImport(filename, file.text) : undefined;
    const shown = (
      errors: ViewError[],
      category: TS.DiagnosticCategory,
    ): TS.DiagnosticWithLocation[] =>
      errors.map(({ start, end, message }) => ({
        file,
        start,
        length: end - start,
        messageText: message,
        code: ERROR_CODE,
        category,
        source: "funq",
      }));
    const { Error, Warning } = ts.DiagnosticCategory;
    if (missing) return shown([missing], Error);
    const { errors = [], mistakes = [], warnings = [] } = view ?? {};
    return [...shown([...errors, ...mistakes], Error), ...shown(warnings, Warning), ...found];
  }

  const { getCompletionsAtPosition, getQuickInfoAtPosition } = mapped;
  return Object.assign(mapped, {
    getSyntacticDiagnostics: syntaxErrors,
    getSemanticDiagnostics: (filename) => raw.getSemanticDiagnostics(filename).flatMap(located),
    getSuggestionDiagnostics: (filename) => raw.getSuggestionDiagnostics(filename).flatMap(located),
    getCompletionsAtPosition(...args) {
      const result = getCompletionsAtPosition(...args);
      return (
        result && {
          ...result,
          entries: result.entries.filter(({ name }) => !name.includes(HIDDEN)),
        }
      );
    },
    getQuickInfoAtPosition(...args) {
      const info = getQuickInfoAtPosition(...args);
      const displayParts = info?.displayParts?.map((part) => ({
        ...part,
        text: userMessage(part.text),
      }));
      return info && { ...info, displayParts };
    },
  } satisfies Partial<TS.LanguageService>);
}
