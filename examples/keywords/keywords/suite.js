// suite Name extends Base with Role is slow { test "title" { … } }
// Runs its block at once, and cleans up however the block is left.
import { defineKeyword } from "funq/keyword";

const test = defineKeyword({
  place: "statement",
  followedBy: / +"/,
  expand(context) {
    const { suite } = context.enclosing.findLast(({ data }) => data.suite).data;
    context.skipSpace();
    const title = context.read(/"[^"\n]*"/) ?? context.error("the title never ends.");
    context.skipSpace();
    const signature = context.peek() === "(" ? context.signature() : context.source`(...)`;
    const body = context.block({ function: true });
    return context.source`${suite}.test(${title}, fun ${signature} ${body});`;
  },
});

export default defineKeyword({
  place: "statement",
  expand(context) {
    const { name, extends: bases, with: roles, is: tags } = context.nameWithOptions();
    if (bases.length > 1) context.error("a suite extends one class.", bases[1]);
    const labels = tags.map((tag) => tag.name ?? context.error("a tag is one word.", tag));

    const suite = (context.data.suite = context.uniqueName("suite"));
    const Suite = context.import("Suite", "../suite-runner.js");
    const fixture = context.source`${context.import("mix", "funq")}(${[...bases, ...roles]})`;
    const Fixture = bases.length + roles.length > 0 ? fixture : context.source`Object`;

    const block = context.block({ keywords: { test } });
    context.atBlockStart(
      context.source`const ${suite} = new ${Suite}(${name.name}, [${labels}], ${Fixture});`,
    );
    context.atBlockEnd(context.source`${suite}.cleanUp();`);
    return block;
  },
});
