/** Changes commands in the scripts of package.json. */
import MagicString from "magic-string";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { MANIFEST, type Project } from "../project.ts";
import { commandsIn, hasFlag, type Command } from "./shell.ts";

/** Gives the text that replaces a command, or undefined to keep it. */
export type Rewrite = (command: Command, scriptName: string) => string | undefined;

export function rewriteScript(script: string, name: string, rewrite: Rewrite): string {
  const output = new MagicString(script);
  for (const command of commandsIn(script)) {
    const text = rewrite(command, name);
    if (text === undefined) continue;
    if (command.isElsewhere) throw new UnsafeEdit(`It runs ${command.tool} in another folder.`);
    output.update(
      command.start,
      command.end,
      command.quote === '"' ? text.replace(/(?<!\\)"/g, '\\"') : text,
    );
  }
  return output.toString();
}

/** `advice` is for a script that cannot be changed. */
export function rewriteScripts(project: Project, advice: string, rewrite: Rewrite): void {
  for (const [name, script] of project.scripts) {
    project.attempt(`The script "${name}"`, advice, () => {
      const rewritten = rewriteScript(script, name, rewrite);
      if (rewritten !== script) project.set(MANIFEST, ["scripts", name], rewritten);
    });
  }
}

export function isCheck({ tool, args }: Command): boolean {
  return tool === "funq" && args[0]?.value === "check";
}

/** For a build whose own type check has been switched off, since it cannot read funq. */
export function checkBefore(
  project: Project,
  check: string,
  isBuild: (command: Command) => boolean,
): void {
  for (const [name, script] of project.scripts) {
    const commands = commandsIn(script);
    const builds = commands.some(
      (command) => isBuild(command) && !hasFlag(command, "--watch", "-w"),
    );
    if (builds && !commands.some(isCheck))
      project.set(MANIFEST, ["scripts", name], `${check} && ${script}`);
  }
}
