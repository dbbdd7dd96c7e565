export const IS_DENO: boolean = "Deno" in globalThis;
