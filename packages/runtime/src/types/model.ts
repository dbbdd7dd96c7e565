/** The one model of types that checks, dispatch, `info` and messages all read. */

export type Class = abstract new (...args: never[]) => unknown;

export type PrimitiveName =
  "number" | "string" | "boolean" | "bigint" | "symbol" | "null" | "undefined";

/** Where and how a value fails a type. */
export interface Fault {
  /** From the checked value to the bad part, as `.items[2].qty`; empty for the value itself. */
  readonly path: string;
  /** The same as keys. A subset from an older copy of the runtime gives none. */
  readonly keys?: Keys | undefined;
  readonly type: Type;
  readonly value: unknown;
  /** What a schema said. */
  readonly note?: string | undefined;
  /** Gives the fault without what its path or its note would tell of a secret. */
  readonly conceal?: (fault: Fault, isSecret: boolean) => Fault;
}

export interface Property {
  readonly key: string | symbol;
  readonly type: Type;
  readonly optional: boolean;
}

export interface StandardSchema<Input = unknown, Output = Input> {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export interface SchemaResult<Output> {
  readonly value?: Output;
  readonly issues?:
    | readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[]
    | undefined;
}

export type TypeForm =
  /** A wildcard; `checked` is false for an annotation that cannot be checked. */
  | { kind: "any"; checked: boolean }
  | { kind: "primitive"; name: PrimitiveName }
  /** `Primitive` */
  | { kind: "anyPrimitive" }
  | { kind: "literal"; value: unknown }
  /** A string that matches: a RegExp literal, or (`literal` false) a template literal type. */
  | { kind: "pattern"; regexp: RegExp; literal: boolean }
  | { kind: "object" }
  /** A class or a role; function types are instances of `Function`. */
  | { kind: "instance"; class: Class }
  /** `typeof Class` */
  | { kind: "subclass"; class: Class }
  /** `T[]` (`class` is Array) and `Set<T>` have one part, `Map<K, V>` two. */
  | { kind: "collection"; class: Class; parts: Type[] }
  /** Also an array pattern. The first `required` elements must be there; `last` follow the rest. */
  | { kind: "tuple"; elements: Type[]; required: number; rest: Type | undefined; last: Type[] }
  /** Also an object pattern, `Record`, and what only has an outside, as `Iterable<T>`. */
  | { kind: "shape"; properties: Property[]; indexes: [key: Type, value: Type][] }
  /** With no members, `never`. An enum is the union of its literals. */
  | { kind: "union"; members: Type[] }
  | { kind: "intersection"; members: Type[] }
  | { kind: "subset"; base: () => Type; conditions: ((value: never) => unknown)[] }
  | { kind: "schema"; schema: StandardSchema }
  /** An alias that refers to itself; `target` gives the same object each time. */
  | { kind: "recursive"; target: () => Type };

export type Type = Readonly<TypeForm> & {
  /** As the user wrote it. */
  readonly text: string;
  /** Undefined if the value passes. */
  fault(value: unknown): Fault | undefined;
};

export type TypeOfKind<Kind extends Type["kind"]> = Extract<Type, { kind: Kind }>;

/**
 * Linked, since a path grows at its front and may be as long as a list. A key that is a part of the
 * value, as a Map's is, has the text of its step, and the text to use inside a secret.
 */
export type Keys = readonly [
  first: PropertyKey,
  rest: Keys | undefined,
  text?: string,
  hiddenText?: string,
];
