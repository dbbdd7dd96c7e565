// Node's environment, with a way out of jest's module registry for shared-packages.js.
import { createRequire } from "node:module";
import { TestEnvironment } from "jest-environment-node";

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.requireInWorker = createRequire(import.meta.url);
    // On a terminal jest sets this in its workers, and it would colour the output that tests compare.
    for (const { env } of [process, this.global.process]) delete env.FORCE_COLOR;
  }
}
