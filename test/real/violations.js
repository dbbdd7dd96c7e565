// Where a library, or one of its tests, has a value that the annotation does not allow. Each entry is
// a pattern for funq's message, and the reason. The reasons are model-labelled, from the sources.

export const SET_MEMBER = "The key of a Set's member is the member, which may be an object.";

export const NO_CALLBACKS = "The state's `callbacks_` is `undefined as any`.";
export const ARRAY_STATE = "The traps for arrays pass their own state to those for objects.";
export const NULL_DELAY =
  "AsyncAction passes null, which its own signature allows and this one does not.";
export const AS_SUBSCRIBER = "groupBy and ConnectableObservable pass a Subject, cast to any.";
export const FALSY =
  "The function is `value && …` or `value?.[…]`, so it gives a falsy value as it is.";

const BY_A_TEST = "A test passes it on purpose, past the type checker.";

export const VIOLATIONS = {
  immer: [
    [/\.callbacks_ must be .*, got undefined/, NO_CALLBACKS],
    [/must be (string \| number \| symbol|PropertyKey), got object/, SET_MEMBER],
    [
      /^getValue\(.* must be object, got string/,
      "It is given each member of a Set, which may be a primitive.",
    ],
    [/^getProxyDraft\(.*, got undefined/, FALSY],
    [/^set\(.* state\.type_ must be 0, got number 1/, ARRAY_STATE],
  ],
  rxjs: [
    [/recycleAsyncId\(.* delay must be number, got null/, NULL_DELAY],
    [/OperatorSubscriber.* destination must be Subscriber<any>, got Subject/, AS_SUBSCRIBER],
    [/^is(Observer|Subscriber|Scheduler)\(.* result must be boolean/, FALSY],
  ],
  zod: [
    [
      /\.(_?output|_?input|isst|issc|config|type) must be .*\(missing\)/,
      "It is declared as required, but is only there for the type checker, and never set.",
    ],
    [
      /\.(deferred|pattern|optin|optout) must be .*\(missing\)/,
      "It is declared as required, but is left out where it would be undefined.",
    ],
    [
      /(\.inst|^pipe\(.* out|^toJSONSchema\(.* input|^deepPartial\(.* result) must be .*, got \$?Zod/,
      "Each member of the union is a schema or a check, with such required properties.",
    ],
    [/\b_zod(\.run)? must be .*\(missing\)/, "The schema is still being built."],
    [/\.divisor must be number, got bigint/, "`multipleOf` on a bigint puts it in the issue."],
    [/^_endsWith\(.* result\.def /, "The result's interface extends that of a check's internals."],
    [/^json\(.* must be "union", got string "lazy"/, "A lazy schema is cast to a union."],
    [
      /^handleParsed\(.* result\.value /,
      "The result is annotated with the schemas, not their outputs.",
    ],
    [/ args\[0\] must be never/, "A wrapper takes `never[]`, and is cast to the user's function."],
    [/ (options|values|result\._zod\.def\.options) must be \[.*, got array \[\]/, BY_A_TEST],
    [/ mask\.\w+ must be true \| undefined, got boolean false/, BY_A_TEST],
    [/minimum must be number, got (string|bigint)/, BY_A_TEST],
    [/\.type must be SchemaType.*, got string "STRING"/, BY_A_TEST],
    [/^urlHostnameOk\(.*, got undefined/, "A test's getter gives a pattern only the first time."],
    [/\["~~partial"\] must be .*\(missing\)/, "It is a brand, which a cast adds."],
    [/^getDiscriminator\(.*, got undefined/, BY_A_TEST],
    [/^~standard\(.* value\.version /, BY_A_TEST],
    [/^ZodPromise\._parse\(.*, got object { then, catch }/, "A test's promise has no `finally`."],
  ],
};

export function reasonFor(name, message) {
  return VIOLATIONS[name].find(([pattern]) => pattern.test(message))?.[1];
}
