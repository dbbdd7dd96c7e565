// An editor that is put together from plugins. Run it with: funq run main.js
import { method, mix } from "funq";
import { Editor } from "./editor.js";
import { Audit, History, Protect, Trim } from "./plugins.js";

class Notebook extends mix(Editor, Trim, Protect(/^\./), History({ limit: 2 }), Audit) {
  method report(line: string) {
    console.log(`[audit] ${line}`);
  }
}

const notebook = new Notebook();
for (const text of [" one ", "two\n", "three", "four"]) await notebook.save("notes.txt", text);

try {
  await notebook.save(".env", "KEY=1");
} catch (error) {
  console.log(error.message);
}

console.log(notebook.read("notes.txt"), "after", notebook.versions().join(", "));
console.log(notebook.status());
