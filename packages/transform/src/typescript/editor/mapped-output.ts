/** A view in the terms of TypeScript 7's content mapper protocol. */
import { assemble, ERROR_CODE, type TypeView } from "../view/mapping.ts";

const KINDS = { copy: 0, standIn: 1, alias: 2 };
const IGNORE = 0;
const ALL_FEATURES = 2 ** 20 - 1;
const FORMATTING = 2 ** 11;
/** Folding ranges and document symbols. */
const STRUCTURE = 2 ** 14 + 2 ** 18;

/** The protocol can only silence a stretch of the view, whatever the diagnostic. */
function silentStretches({ spans, text }: Pick<TypeView, "spans" | "text">): number[][] {
  const heard = [...spans.filter(({ quiet }) => !quiet), { viewStart: text.length, viewEnd: 0 }];
  return heard.flatMap(({ viewStart }, index) => {
    const from = heard[index - 1]?.viewEnd ?? 0;
    return from < viewStart ? [[0, 0, from, viewStart, IGNORE]] : [];
  });
}

export function mappedOutput(source: string, view: TypeView | undefined): object {
  const { text, spans } =
    view ?? assemble({ text: source, start: 0, end: source.length, kind: "copy" });
  // A view is not laid out like its source, so its formatting is of no use.
  const features = view ? ALL_FEATURES - FORMATTING : ALL_FEATURES;
  return {
    text,
    extension: ".ts",
    mappings: spans.map(({ viewStart, viewEnd, start, end, kind }) => [
      viewStart,
      viewEnd - viewStart,
      start,
      end - start,
      KINDS[kind],
      kind === "standIn" ? STRUCTURE : features,
    ]),
    diagnosticDirectives: {
      unusedExpectDirectiveDiagnostics: [],
      directives: silentStretches({ text, spans }),
    },
    diagnostics:
      view &&
      [...view.errors, ...view.mistakes].map(({ start, end, message }) => ({
        messageText: message,
        start,
        length: end - start,
        code: ERROR_CODE,
      })),
  };
}
