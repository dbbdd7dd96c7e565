export const dispatchErrors = {};
