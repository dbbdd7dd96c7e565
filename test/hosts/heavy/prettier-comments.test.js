// Prettier formats each construct thousands of times here, with a comment in a new place each time.
import { isDeepStrictEqual } from "node:util";
import { parse } from "funq/parser";
import { HEADER, inBothLanguages, inTypeScript } from "../../prettier/constructs.js";
import { format, meaning } from "../../prettier/format.js";

/** Inside these, comments go where Prettier puts them. */
const ORDINARY =
  /^(TS(TypeLiteral|TypePredicate|ArrayType)|ArrayPattern|(Member|Assignment|Sequence)Expression)$/;

/** The places between tokens, in constructs and around them. */
function gapsIn(source, filename) {
  const { tokens, program } = parse(source, { filename, tokens: true });
  const ordinary = [];
  JSON.stringify(program, (_, node) =>
    ORDINARY.test(node?.type) ? void ordinary.push(node) : node,
  );
  return tokens
    .map(({ start }) => start)
    .filter((at) => at >= HEADER.length)
    .filter((at) => !ordinary.some(({ start, end }) => start < at && at < end));
}

function meaningIfValid(source, filename) {
  try {
    return meaning(source, filename);
  } catch {
    return undefined;
  }
}

test.each([...inBothLanguages, ...inTypeScript])(
  "keeps a comment in any gap of %s",
  async (text) => {
    const [source, filepath] = [`${HEADER}${text}\n`, "main.ts"];
    const expected = meaning(source, filepath);
    const settled = new Set();
    for (const start of gapsIn(source, filepath)) {
      for (const comment of [" /* note */ ", " // note\n", "\n// note\n", "/* note\n */"]) {
        const commented = source.slice(0, start) + comment + source.slice(start);
        // In some gaps a line break is an error, or ends the construct.
        if (!isDeepStrictEqual(meaningIfValid(commented, filepath), expected)) continue;
        const once = await format(commented, { filepath });
        // Comments in nearby gaps often end up in the same place.
        if (settled.has(once)) continue;
        settled.add(once);
        expect([commented, once.match(/note/g)]).toEqual([commented, ["note"]]);
        expect([once, meaning(once, filepath)]).toEqual([once, expected]);
        expect([commented, await format(once, { filepath })]).toEqual([commented, once]);
      }
    }
  },
);
