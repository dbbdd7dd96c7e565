// Each plugin is a role, with state of its own.
import { Int, method, role } from "funq";
import "funq/modifiers";

export role Trim {
  around save(name, text) {
    return orig(name, text.trim());
  }
}

export role Protect(pattern: RegExp) {
  before save(name, _) {
    if (pattern.test(name)) throw new Error(`${name} is protected`);
  }
}

export role History(:limit: Int where limit > 0 = 10) {
  #versions = [];

  method read(name: string);

  async around save(name, _) {
    const old = self.read(name);
    const size = await orig(...);
    if (old !== undefined) self.#versions = [...self.#versions, old].slice(-limit);
    return size;
  }

  method versions() {
    return [...self.#versions];
  }

  augment status() {
    return [`${self.#versions.length} old version(s)`];
  }
}

export role Audit {
  // The application decides where the lines go.
  method report(line: string);

  after save(name, _) {
    self.report(`saved ${name}`);
  }
}
