export default {
  printWidth: 100,
  overrides: [{ files: "examples/**", options: { plugins: ["funq/prettier"] } }],
};
