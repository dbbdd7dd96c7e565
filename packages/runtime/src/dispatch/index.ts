export { analyse, type Analysis, type Case, type Viable } from "./analyse.ts";
export {
  resolveAmbiguous,
  resolveNoMatch,
  setDispatcher,
  superclass,
  which,
  type Dispatcher,
  type Resolution,
} from "./control.ts";
export { addVariant, createMulti, type DispatchType } from "./create.ts";
