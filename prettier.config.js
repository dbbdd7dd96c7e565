export default {
  printWidth: 100,
  overrides: [
    { files: "examples/**", options: { plugins: ["funq/prettier"] } },
    { files: "examples/playground/samples/*", options: { printWidth: 60 } },
  ],
};
