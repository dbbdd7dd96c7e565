export const objectErrors = {};
