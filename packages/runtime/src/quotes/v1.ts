export { declareOperator, operator, templateStrings } from "./operators.ts";
export { regExp } from "./regexp.ts";
