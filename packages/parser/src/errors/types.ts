export const typeErrors = {};
