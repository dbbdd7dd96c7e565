// The annotations that rxjs and immer themselves violate in ordinary use, which the port exempts.
// They count as not checked. Each key names a file, a function, and its parameter or `result`.

const SET_MEMBER = "The key of a Set's member is the member, which may be an object.";
const NULL_DELAY = "AsyncAction passes null, which its own signature allows and this one does not.";
const AS_SUBSCRIBER = "groupBy and ConnectableObservable pass a Subject, cast to any.";
const FALSY = "The predicate is `value && …`, so it gives a falsy value back as it is.";

export const ASSUMED = {
  immer: {
    "core/proxy.ts set: state": "The traps for arrays pass their own state to those for objects.",
    "core/proxy.ts createProxyProxy: result": "The state's `callbacks_` is `undefined as any`.",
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
  zod: {},
};
