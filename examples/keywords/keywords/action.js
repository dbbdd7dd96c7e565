// action deposit(amount: number) { … } is a method that calls its object `me`, and is recorded.
import { defineKeyword } from "funq/keyword";

export default defineKeyword({
  extends: "method",
  options: { invocant: "me", name: "required" },
  expand(context, { name }) {
    const journal = context.import("journal", "../journal.js");
    context.atBlockStart(context.source`${journal}.push(${`begin ${name}`});`);
    context.atBlockEnd(context.source`${journal}.push(${`end ${name}`});`);
  },
});
