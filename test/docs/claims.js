// What a snippet's comments say that it does, and a way to find out what it really does:
//
//   expression; // => value
//   call(); // throws code_or_class
//   // SignatureError: the message, on any lines that follow
//   console.log(…); // the output
import { format } from "node:util";
import { parse } from "funq/parser";
import { findAll } from "../../packages/parser/test/support.js";
import { runModules } from "../support/run.js";

const CLAIM = /^(=>|throws)\s/;

/** The text of the comments after a statement, up to the next code or empty line. */
function remarksAfter({ end }, source) {
  const [comments] = /^(?: *\n? *\/\/.*)*/.exec(source.slice(end));
  return [...comments.matchAll(/\/\/ ?(.*)/g)].map(([, text]) => text).join("\n");
}

/** Each is `{ statement, code, said }`, and one of `value`, `thrown` and `output`. */
export function claimsOf(source, filename) {
  const { program, comments } = parse(source, { filename, sourceType: "module" });
  const statements = findAll(program, (node) => node.type === "ExpressionStatement");
  const claims = statements.flatMap((statement) => {
    const said = remarksAfter(statement, source);
    const code = source.slice(statement.start, statement.end).replace(/;$/, "");
    const claim = { statement, code, said };
    if (said.startsWith("=> ")) return { ...claim, value: said.slice(3) };
    if (said.startsWith("throws ")) return { ...claim, thrown: said.slice(7) };
    return said && code.startsWith("console.log(") ? { ...claim, output: said } : [];
  });
  const written = comments.filter(({ value }) => CLAIM.test(value.trim()));
  if (written.length !== claims.filter(({ said }) => CLAIM.test(said)).length) {
    throw new Error("A `// =>` or `// throws` does not follow an expression statement.");
  }
  return claims;
}

function probe({ code, value, thrown }, index) {
  if (value) return `$seen.value(${index}, (${code}), (${value}\n));`;
  if (thrown) return `try { ${code}; } catch (error) { $seen.error(${index}, error); }`;
  return `$seen.output(${index}, () => ${code});`;
}

/** Runs a snippet beside `files`, and fails unless each claim is reached and is true. */
export function verify(source, filename, files = {}) {
  const claims = claimsOf(source, filename);
  const unproven = new Set(claims.keys());
  const log = jest.spyOn(console, "log").mockImplementation(() => {});

  // The code is in the comparison so that a failure shows which line it is about.
  function compare(index, actual, expected) {
    const { code } = claims[index];
    expect({ [code]: actual }).toEqual({ [code]: expected });
    unproven.delete(index);
  }
  globalThis.$seen = {
    value: compare,
    error(index, error) {
      const [kind, ...message] = claims[index].thrown.split("\n");
      const shown = message.length > 0 ? `${error.name}: ${error.message}` : "";
      compare(index, [error.code ?? error.name, shown], [kind, message.join("\n")]);
    },
    output(index, print) {
      print();
      compare(index, format(...log.mock.lastCall).trimEnd(), claims[index].output);
    },
  };

  const probed = claims.reduceRight(
    (text, claim, index) =>
      text.slice(0, claim.statement.start) + probe(claim, index) + text.slice(claim.statement.end),
    source,
  );
  try {
    // The first key is the one that runs, and the last value is the one that stays.
    runModules({ [filename]: "", ...files, [filename]: probed });
  } finally {
    log.mockRestore();
    delete globalThis.$seen;
  }
  expect([...unproven].map((index) => claims[index].code)).toEqual([]);
}
