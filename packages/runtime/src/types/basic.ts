/** The types that have no parts. */
import { brief, isObject } from "../messages/show.ts";
import { isForeignPrototype, isInstance } from "./instance.ts";
import type { Class, Fault, PrimitiveName, Type, TypeForm } from "./model.ts";

/** `inspect` gives true for a pass, false if the value itself is wrong, or the fault of a part. */
export function defineType(
  text: string,
  form: TypeForm,
  inspect: (value: unknown) => boolean | Fault,
): Type {
  const type: Type = {
    ...form,
    text,
    fault(value) {
      const verdict = inspect(value);
      return verdict === true ? undefined : verdict || { path: "", type, value };
    },
  };
  return type;
}

export function wildcard(text: string): Type {
  return defineType(text, { kind: "any", checked: true }, () => true);
}

export function unchecked(text: string): Type {
  return defineType(text, { kind: "any", checked: false }, () => true);
}

export function primitive(name: PrimitiveName): Type {
  return defineType(name, { kind: "primitive", name }, (value) =>
    name === "null" ? value === null : typeof value === name,
  );
}

export function literal(expected: unknown): Type {
  return defineType(
    brief(expected),
    { kind: "literal", value: expected },
    // Unlike `===`, this finds NaN.
    (value) => [expected].includes(value),
  );
}

/** `text` is given for a template literal type, and left out for a RegExp literal. */
export function pattern(regexp: RegExp, text?: string): Type {
  return defineType(
    text ?? String(regexp),
    { kind: "pattern", regexp, literal: !text },
    // Unlike `test`, `search` keeps no position between calls.
    (value) => typeof value === "string" && value.search(regexp) >= 0,
  );
}

export function anyObject(text = "object"): Type {
  return defineType(text, { kind: "object" }, isObject);
}

export function instance(text: string, Class: Class): Type {
  return defineType(text, { kind: "instance", class: Class }, (value) => isInstance(value, Class));
}

export function subclass(text: string, Class: Class): Type {
  return defineType(text, { kind: "subclass", class: Class }, (value) => {
    const prototype: unknown = typeof value === "function" && value.prototype;
    return (
      value === Class ||
      (isObject(prototype) &&
        (isInstance(prototype, Class) || isForeignPrototype(prototype, Class)))
    );
  });
}

/** The same type under the text of its annotation; messages keep the text that says more. */
export function written(text: string, type: Type): Type {
  return { ...type, text };
}

export function callable(text: string): Type {
  return instance(text, Function as Class);
}
