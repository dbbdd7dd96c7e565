// With no times in its cache, jest takes the largest files for the slowest. These are small and slow,
// and if one started last, the other workers would sit idle until it ended.
import Sequencer from "@jest/test-sequencer";

const SLOW =
  /(fuzz|agreement|stored-output|conformance.\w+|eslint.rules|typescript.\w+|hosts.\w+|cli|saved-files)\.test\.js$/;

export default class extends Sequencer {
  sort(tests) {
    const rank = ({ path, duration }) => (duration === undefined && SLOW.test(path) ? 0 : 1);
    return super.sort(tests).sort((a, b) => rank(a) - rank(b));
  }
}
