// unless (condition) { … } else { … }
import { defineKeyword } from "funq/keyword";

export default defineKeyword({
  place: "statement",
  expand(context) {
    const condition = context.expression();
    const block = context.block();
    return context.accept("else")
      ? context.source`if (!${condition}) ${block} else ${context.block()}`
      : context.source`if (!${condition}) ${block}`;
  },
});
