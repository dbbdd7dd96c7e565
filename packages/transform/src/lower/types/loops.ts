/** The loop that tests each element of a container, and returns false at the first that fails. */
import type * as t from "@babel/types";
import { expand, type OfKind, type StaticType } from "../../analyze/types/model.ts";
import type { Context } from "../context.ts";
import {
  and,
  binary,
  block,
  constant,
  declare,
  member,
  not,
  returns,
  when,
  type Operand,
} from "../nodes.ts";
import type { Container } from "./containers.ts";

export function failUnless(...tests: t.Expression[]): t.Statement[] {
  return when(not(and(...tests)), returns(constant(false)));
}

export function loopTest(
  type: Container,
  value: Operand,
  typeTest: (part: StaticType, value: Operand) => t.Expression,
  context: Context,
  sparesGetters: boolean,
): t.Statement {
  const local = (hint: string): t.Identifier => context.names.local(hint);
  const test = (part: StaticType, hint: string): t.Expression => typeTest(part, () => local(hint));
  const forOf = (target: t.Identifier | t.ArrayPattern, body: t.Statement[]): t.Statement => ({
    type: "ForOfStatement",
    left: declare("const", target),
    right: value(),
    body: block(body),
    await: false,
  });
  const indexed = (element: StaticType, first: number, spared: number): t.Statement => {
    const length = member(value(), "length");
    return {
      type: "ForStatement",
      init: declare("let", local("index"), constant(first)),
      test: binary(
        local("index"),
        "<",
        spared > 0 ? binary(length, "-", constant(spared)) : length,
      ),
      update: { type: "UpdateExpression", operator: "++", argument: local("index"), prefix: false },
      body: block([
        declare("const", local("item"), member(value(), local("index"))),
        ...failUnless(test(element, "item")),
      ]),
    };
  };

  switch (type.kind) {
    case "array":
      return indexed(type.element, 0, 0);
    case "tuple":
      return indexed(type.rest as StaticType, type.elements.length, type.last.length);
    case "set":
      return forOf(local("item"), failUnless(test(type.element, "item")));
    case "map":
      return forOf(
        { type: "ArrayPattern", elements: [local("key"), local("item")] },
        failUnless(test(type.keys, "key"), test(type.values, "item")),
      );
    case "shape": {
      const tests = indexTests(type, test);
      const isLazy = sparesGetters
        ? context.callHelper("hasGetter", value(), local("key"))
        : constant(false);
      const body = [
        ...when(isLazy, { type: "ContinueStatement" }),
        declare("const", local("item"), member(value(), local("key"))),
        ...failUnless(...tests),
      ];
      return {
        type: "ForInStatement",
        left: declare("const", local("key")),
        right: value(),
        body: block(body),
      };
    }
  }
}

/** The same for `"scan": "sample"`: it tests one element, which the runtime picks. */
export function sampleTest(
  type: Container,
  value: Operand,
  typeTest: (part: StaticType, value: Operand) => t.Expression,
  context: Context,
  sparesGetters: boolean,
): t.Statement {
  const local = (hint: string) => (): t.Identifier => context.names.local(hint);
  const [key, item] = [local("key"), local("item")];
  if (type.kind === "array" || type.kind === "tuple") {
    const [first, spared] =
      type.kind === "tuple"
        ? [type.elements.length, type.elements.length + type.last.length]
        : [0, 0];
    const length = (): t.Expression => member(value(), "length");
    const pick = context.callHelper(
      "sampleIndex",
      spared > 0 ? binary(length(), "-", constant(spared)) : length(),
    );
    const index = first > 0 ? binary(pick, "+", constant(first)) : pick;
    const element = type.kind === "array" ? type.element : (type.rest as StaticType);
    return block(
      when(
        binary(length(), ">", constant(spared)),
        declare("const", item(), member(value(), index)),
        ...failUnless(typeTest(element, item)),
      ),
    );
  }
  const tests =
    type.kind === "set"
      ? [typeTest(type.element, item)]
      : type.kind === "map"
        ? [typeTest(type.keys, key), typeTest(type.values, item)]
        : indexTests(type, (part, hint) => typeTest(part, local(hint)));
  const entry = local("entry");
  const picked = context.callHelper(
    type.kind === "shape" ? "sampleProperty" : "sampleEntry",
    value(),
    ...(type.kind === "shape" && sparesGetters ? [constant(true)] : []),
  );
  const unpack = declare("const", { type: "ArrayPattern", elements: [key(), item()] }, entry());
  return block([
    declare("const", entry(), picked),
    ...when(entry(), unpack, ...failUnless(...tests)),
  ]);
}

/** Any key that is not sure to be covered is left to the runtime. */
function indexTests(
  { indexes }: OfKind<"shape">,
  test: (part: StaticType, hint: string) => t.Expression,
): t.Expression[] {
  return indexes.flatMap(([keys, values]) => [
    expand(keys).kind === "primitive" ? constant(true) : test(keys, "key"),
    test(values, "item"),
  ]);
}
