/** What every `action` has done, in order. */
export const journal = [];
