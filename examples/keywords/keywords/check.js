// check total is 3 and name isnt "";
// Edits its own tokens into JavaScript, and throws with their text if the result is false.
import { defineKeyword } from "funq/keyword";

const OPERATORS = new Map([
  ["is", "==="],
  ["isnt", "!=="],
  ["and", "&&"],
  ["or", "||"],
]);

export default defineKeyword({
  place: "statement",
  expand(context) {
    const tokens = context.tokens();
    if (tokens.length === 0) context.error("say what to check.");

    const edited = tokens.map((token, index) => {
      const isProperty = tokens[index - 1]?.text.endsWith(".");
      const operator = isProperty ? undefined : OPERATORS.get(token.text);
      return operator ? { ...token, text: operator } : token;
    });
    const claim = tokens
      .map(({ text, start }, index) => (start > tokens[index - 1]?.end ? ` ${text}` : text))
      .join("");
    return context.source`if (!(${edited})) throw new Error(${`Not true: ${claim}`});`;
  },
});
