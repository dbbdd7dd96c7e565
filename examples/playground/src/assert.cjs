// Stands in for Node's `assert`, which Babel calls as a function.
module.exports = function assert(condition, message = "An assertion failed.") {
  if (!condition) throw new Error(message);
};
