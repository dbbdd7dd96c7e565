// What there is to know about each library. Its sources are the `src` folder of its package.

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  moduleResolution: "bundler",
  lib: ["esnext", "dom"],
  types: ["node"],
  skipLibCheck: true,
  noEmit: true,
};

/** `leastChecked` is the percentage of its annotations that must be fully checked. */
export const LIBRARIES = {
  immer: {
    leastChecked: 95,
    compilerOptions: COMPILER_OPTIONS,
    entries: ["src/immer.ts"],
  },
  rxjs: {
    leastChecked: 95,
    // It is written for a target that has no class fields.
    compilerOptions: { ...COMPILER_OPTIONS, useDefineForClassFields: false },
    entries: ["src/index.ts", "src/testing/index.ts"],
  },
  zod: {
    leastChecked: 85,
    compilerOptions: COMPILER_OPTIONS,
  },
};
