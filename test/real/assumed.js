// What the libraries themselves violate in ordinary use. It would hide all that comes after it, so the
// run with checks on exempts it; the share and the run with checks off do not. Each key names a file,
// and then a function with its parameter or `result`, or a property of its object types.
import {
  ARRAY_STATE,
  AS_SUBSCRIBER,
  FALSY,
  NO_CALLBACKS,
  NULL_DELAY,
  SET_MEMBER,
} from "./violations.js";

export const ASSUMED = {
  immer: {
    "core/proxy.ts set: state": ARRAY_STATE,
    "core/proxy.ts createProxyProxy: result": NO_CALLBACKS,
    "types/types-internal.ts .key_": SET_MEMBER,
    "types/types-internal.ts .draftLocations_": SET_MEMBER,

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
