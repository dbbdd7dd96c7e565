import { raise } from "../errors.ts";

/** An escape, the edge of a character class, or the start of a group that captures. */
const SYNTAX = /\\[1-9]\d*|\\[^]|[[\]]|\((?!\?)|\(\?<(?![=!])/g;

interface Progress {
  inClass: boolean;
  groups: number;
}

/** Follows a piece of a pattern, and moves its numbered backreferences on by `shift`. */
function follow(source: string, progress: Progress, shift: number): string {
  return source.replace(SYNTAX, (text) => {
    if (text === "[" || text === "]") progress.inClass = text === "[";
    else if (progress.inClass) return text;
    else if (text[0] === "(") progress.groups++;
    else if (/[1-9]/.test(text)) return "\\" + (Number(text.slice(1)) + shift);
    return text;
  });
}

function literally(text: string, inClass: boolean): string {
  const hex = (char: string): string => "\\x" + char.charCodeAt(0).toString(16);
  return inClass
    ? text.replace(/[!-/:-@[-^`{-~]/g, hex)
    : text.replace(/[$()*+./?[-^{-}]/g, "\\$&");
}

function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === "[object RegExp]";
}

function refuse(message: string): never {
  return raise(new TypeError(`qr: ${message}`), regExp);
}

function asGroup(inner: RegExp, flags: string, progress: Progress): string {
  if (progress.inClass) refuse(`${inner} cannot stand inside [...]. Interpolate a string there.`);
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
  const progress = { inClass: false, groups: 0 };
  let source = "";
  pieces.forEach((piece, index) => {
    source += follow(piece, progress, 0);
    if (index === values.length) return;
    const value = values[index];
    if (isRegExp(value)) source += asGroup(value, flags, progress);
    else {
      const text = literally(`${value}`, progress.inClass);
      // A quantifier takes the whole text, and a digit must not lengthen a backreference.
      const needsGroup = /^[*+?{]/.test(pieces[index + 1] ?? "") || /\\\d+$/.test(piece);
      source += needsGroup && !progress.inClass ? `(?:${text})` : text;
    }
  });
  return new RegExp(source, flags);
}
