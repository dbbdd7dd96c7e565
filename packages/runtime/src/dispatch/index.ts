export {
  analyse,
  type Analysis,
  type AnalysisOptions,
  type Case,
  type Viable,
} from "./api/analyse.ts";
export {
  resolveAmbiguous,
  resolveNoMatch,
  setDispatcher,
  superclass,
  which,
  type Dispatcher,
  type Resolution,
} from "./api/control.ts";
export { addVariant, createMulti, type DispatchType } from "./api/create.ts";
