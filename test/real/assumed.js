// What the libraries themselves violate in ordinary use. It would hide all that comes after it, so the
// run with checks on exempts it; the share and the run with checks off do not. Each key names a file,
// and then a function with its parameter or `result`, or a property of its object types.

const SET_MEMBER = "The key of a Set's member is the member, which may be an object.";
const NULL_DELAY = "AsyncAction passes null, which its own signature allows and this one does not.";
const AS_SUBSCRIBER = "groupBy and ConnectableObservable pass a Subject, cast to any.";
const FALSY = "The predicate is `value && …`, so it gives a falsy value back as it is.";

const PHANTOM =
  "It is declared as required, but is only there for the type checker, and never set.";

const LEFT_OUT = "It is declared as required, but is left out where it would be undefined.";

export const ASSUMED = {
  immer: {
    "core/proxy.ts set: state": "The traps for arrays pass their own state to those for objects.",
    "core/proxy.ts createProxyProxy: result": "The state's `callbacks_` is `undefined as any`.",
    "types/types-internal.ts .key_": SET_MEMBER,
    "core/immerClass.ts createProxy: key": SET_MEMBER,
    "core/finalize.ts handleCrossReference: key": SET_MEMBER,
    "core/finalize.ts updateDraftInParent: originalKey": SET_MEMBER,
  },
  rxjs: {
    "internal/scheduler/AnimationFrameAction.ts recycleAsyncId: delay": NULL_DELAY,
    "internal/scheduler/AsapAction.ts recycleAsyncId: delay": NULL_DELAY,
    "internal/scheduler/VirtualTimeScheduler.ts recycleAsyncId: delay": NULL_DELAY,
    "internal/operators/OperatorSubscriber.ts createOperatorSubscriber: destination": AS_SUBSCRIBER,
    "internal/operators/OperatorSubscriber.ts constructor: destination": AS_SUBSCRIBER,
    "internal/Observable.ts isObserver: result": FALSY,
    "internal/Observable.ts isSubscriber: result": FALSY,
    "internal/util/isScheduler.ts isScheduler: result": FALSY,
  },
  zod: {
    "v4/core/schemas.ts .output": PHANTOM,
    "v4/core/schemas.ts .input": PHANTOM,
    "v4/core/schemas.ts .isst": PHANTOM,
    "v4/core/checks.ts .issc": PHANTOM,
    "v4/core/schemas.ts .issc": PHANTOM,
    "v4/core/schemas.ts .config": PHANTOM,
    "v4/core/schemas.ts .optin": LEFT_OUT,
    "v4/core/schemas.ts .optout": LEFT_OUT,
    "v4/classic/schemas.ts ._output": PHANTOM,
    "v4/classic/schemas.ts ._input": PHANTOM,
    "v4/core/schemas.ts .deferred": LEFT_OUT,
    "v4/core/schemas.ts .pattern": LEFT_OUT,
  },
};
