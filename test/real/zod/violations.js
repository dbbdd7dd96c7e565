// Where zod, or one of its tests, passes a value that the annotation does not allow. Each key names
// a function and its parameter, or else its `result`, `receiver` or `count` of arguments.
export const VIOLATIONS = {};
