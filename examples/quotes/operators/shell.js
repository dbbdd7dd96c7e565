import { execFileSync } from "node:child_process";
import { quote } from "funq";

/**
 * The output of a command. White space in the quote's own text separates arguments. A value stays
 * within one argument whatever it holds, and no shell ever sees it.
 */
export quote qsh(strings: readonly string[], ...values: (string | number)[]) is tag {
  const words = [];
  /** @type {string | null} */
  let word = null;
  const append = (text) => (word = (word ?? "") + text);
  const end = () => {
    if (word !== null) words.push(word);
    word = null;
  };

  for (const [index, text] of strings.entries()) {
    for (const [piece] of text.matchAll(/\s+|\S+/g)) {
      if (piece.trim() === "") end();
      else append(piece);
    }
    if (index < values.length) append(values[index]);
  }
  end();

  const [command, ...args] = words;
  return execFileSync(command, args, { encoding: "utf8" });
}
