// For jest, which loads the tests as CommonJS.
export default {
  presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"],
};
