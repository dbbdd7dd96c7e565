// The core knows nothing of plugins. It only has methods that they can wrap.
import { method } from "funq";

export class Editor {
  #files = new Map();

  async method save(name: string, text: string) {
    self.#files.set(name, text);
    return text.length;
  }

  method read(name: string) {
    return self.#files.get(name);
  }

  method status() {
    return [`${self.#files.size} file(s)`, ...(inner() ?? [])].join(", ");
  }
}
