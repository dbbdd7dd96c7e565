// Each class states only the settings that it changes. Run it with: funq run main.js
import { dispatchToAll, method, mix, parentsOf } from "funq";

class Service {
  method defaults(): Record<string, unknown> {
    return { port: 8080, timeout: 30, middleware: ["errors"] };
  }

  /** The nearest class wins, except that lists are joined. */
  method settings() {
    const merged = {};
    for (const layer of dispatchToAll.unseen(self, "defaults")) {
      for (const [key, value] of Object.entries(layer)) {
        if (Array.isArray(value)) merged[key] = [...(merged[key] ?? []), ...value];
        else merged[key] ??= value;
      }
    }
    return merged;
  }
}

class Secure extends Service {
  method defaults(): Record<string, unknown> {
    return { port: 443, middleware: ["tls"] };
  }
}

class Cached extends Service {
  method defaults(): Record<string, unknown> {
    return { ttl: 60, middleware: ["cache"] };
  }
}

class Catalogue extends mix(Secure, Cached) {
  method defaults(): Record<string, unknown> {
    return { ttl: 300 };
  }
}

console.log(
  parentsOf(Catalogue)
    .map((parent) => parent.name)
    .join(" > "),
);
console.log(JSON.stringify(new Catalogue().settings()));
