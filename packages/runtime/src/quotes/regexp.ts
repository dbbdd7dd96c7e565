import { raise } from "../errors.ts";
import { withMembers, withText } from "./text.ts";

/** An escape, the edge of a character class, or the start of a group that captures. */
const SYNTAX = /\\[1-9]\d*|\\[^]|[[\]]|\((?!\?)|\(\?<(?![=!])/g;

interface Progress {
  /** With the flag `v`, classes nest. */
  readonly nests: boolean;
  openClasses: number;
  groups: number;
}

/** Follows a piece of a pattern, and moves its numbered backreferences on by `shift`. */
function follow(source: string, progress: Progress, shift: number): string {
  return source.replace(SYNTAX, (text) => {
    const { nests, openClasses } = progress;
    if (text === "[") progress.openClasses = nests ? openClasses + 1 : 1;
    else if (text === "]") progress.openClasses = Math.max(openClasses - 1, 0);
    else if (openClasses > 0) return text;
    else if (text[0] === "(") progress.groups++;
    else if (/[1-9]/.test(text)) return "\\" + (Number(text.slice(1)) + shift);
    return text;
  });
}

function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === "[object RegExp]";
}

function refuse(message: string): never {
  return raise(new TypeError(`qr: ${message}`), regExp);
}

function asGroup(inner: RegExp, flags: string, progress: Progress): string {
  if (progress.openClasses > 0)
    refuse(`${inner} cannot stand inside [...]. Interpolate a string there.`);
  const missing = [...inner.flags].filter((flag) => !flags.includes(flag)).join("");
  // Without `u` or `v`, these escapes would silently mean something else.
  const needsUnicode =
    /[uv]/.test(missing) && !/[uv]/.test(flags) && /\\[pPu]\{/.test(inner.source);
  const own = missing.replace(/[^ims]/g, "");
  if (needsUnicode || (own && !hasModifiers())) {
    refuse(`${inner} needs the flag "${own || "u"}". Add it after the quote's closing delimiter.`);
  }
  return `(?${own}:${follow(inner.source, progress, progress.groups)})`;
}

/** Whether this engine lets a group have flags of its own. */
function hasModifiers(): boolean {
  try {
    // A bundler would take a bare `new RegExp` for one that cannot throw.
    return new RegExp("(?i" + ":)").test("");
  } catch {
    return false;
  }
}

/** Builds a `qr` that has holes: a RegExp in one stays a pattern, and anything else is literal text. */
export function regExp(pieces: string[], flags: string, ...values: unknown[]): RegExp {
  const progress = { nests: flags.includes("v"), openClasses: 0, groups: 0 };
  let source = follow(pieces[0] ?? "", progress, 0);
  values.forEach((value, index) => {
    let next = pieces[index + 1] ?? "";
    if (isRegExp(value)) source += asGroup(value, flags, progress);
    else if (progress.openClasses === 0) source = withText(source, `${value}`, next);
    else [source, next] = withMembers(source, `${value}`, next, progress.nests);
    source += follow(next, progress, 0);
  });
  return new RegExp(source, flags);
}
