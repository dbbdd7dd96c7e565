/** Which `export *` of a barrel may lead to a name, without opening every file for every name. */
import { Modules } from "./files.ts";
import { SourceFile } from "./source-file.ts";

/** A file is parsed for them only if its text leaves a doubt. */
function starsOf(file: SourceFile, modules: Modules): string[] {
  const parsed = (): string[] =>
    (modules.program(file.filename)?.node.body ?? []).flatMap((node) =>
      node.type === "ExportAllDeclaration" ? node.source.value : [],
    );
  return file.stars ?? parsed();
}

function wordsBehind(filename: string | undefined, modules: Modules, seen: Set<string>): string[] {
  const file = filename && !seen.has(filename) && modules.peek(filename);
  if (!file) return [];
  seen.add(file.filename);
  return [
    ...file.exportedWords,
    ...starsOf(file, modules).flatMap((each) =>
      wordsBehind(modules.resolve(each, filename), modules, seen),
    ),
  ];
}

function indexOf(barrel: SourceFile, modules: Modules): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const specifier of starsOf(barrel, modules)) {
    const target = modules.resolve(specifier, barrel.filename);
    for (const word of new Set(wordsBehind(target, modules, new Set([barrel.filename])))) {
      if (!index.get(word)?.push(specifier)) index.set(word, [specifier]);
    }
  }
  return index;
}

/** The likely ones first. Only if none of them has the name does the caller get all. */
export function* starsFor(name: string, barrel: SourceFile, modules: Modules): Generator<string> {
  const all = starsOf(barrel, modules);
  if (all.length === 0) return;
  yield* barrel.starIndex?.get(name) ?? [];
  barrel.starIndex = indexOf(barrel, modules);
  yield* barrel.starIndex.get(name) ?? [];
  yield* all;
}
