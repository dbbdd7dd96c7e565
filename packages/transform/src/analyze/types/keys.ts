/** Numbers for types, by which equal ones are resolved and emitted once. */
import { fieldId, partsOf, takesAnyObject, type Field, type StaticType } from "./model.ts";

export class TypeKeys {
  readonly #ids = new Map<unknown, number>();
  readonly #keys = new Map<StaticType, number>();
  readonly #identities = new Map<StaticType, number>();
  readonly #sizes = new Map<StaticType, number>();

  idOf(thing: unknown): number {
    return cached(this.#ids, thing, () => this.#ids.size);
  }

  /** The same for types that are checked the same. */
  keyOf(type: StaticType): number {
    return cached(this.#keys, type, () => {
      const parts = partsOf(type).map((each) => this.keyOf(each));
      return this.idOf(JSON.stringify([type.kind, this.#detailsOf(type), parts]));
    });
  }

  /** The same only for types that TypeScript could not tell apart either. */
  identityOf(type: StaticType): number {
    return cached(this.#identities, type, () => {
      const { open, loose, readonly, missing, mapped, generic } = type;
      const isSpelled =
        type.kind === "any" || type.kind === "primitive" || type.kind === "unchecked";
      const origin =
        type.kind === "any" ? type.infers : type.kind === "unchecked" ? type.node : generic?.of;
      const parts = [...partsOf(type), ...(generic?.args ?? [])].map((each) =>
        this.identityOf(each),
      );
      return this.idOf(
        [
          this.keyOf(type),
          open,
          loose,
          readonly,
          missing,
          mapped,
          type.symbol && this.#nameOf(type.symbol),
          type.kind === "shape" && [
            type.hasInterface,
            type.fields.map((each) => [each.numeric, each.phantom]),
          ],
          isSpelled && type.text,
          this.idOf(type.enum ?? origin),
          ...parts,
        ].join(),
      );
    });
  }

  /** The parts of a type if it were written out, with each alias as one. */
  sizeOf(type: StaticType): number {
    const text = type.kind === "pattern" ? type.source : type.kind === "literal" ? type.text : "";
    const own = text.length > 100 ? 1 + text.length / 16 : 1;
    return cached(this.#sizes, type, () =>
      partsOf(type).reduce((sum, each) => sum + this.sizeOf(each), own),
    );
  }

  /** A check spells a symbol by a name, which has to be in scope. */
  #nameOf(key: Field["key"]): string {
    const spelling = typeof key === "string" ? [] : [key.symbol, this.idOf(key.constant?.owner)];
    return [fieldId({ key }), ...spelling].join();
  }

  #detailsOf(type: StaticType): unknown {
    switch (type.kind) {
      case "primitive":
        return type.name;
      case "int":
        return type.mask;
      case "literal":
        return [typeof type.value, String(type.value)];
      case "pattern":
        return [type.source, type.flags];
      case "named":
      case "typeof": {
        const { name, members, owner } = type.reference;
        return [
          name,
          members,
          this.idOf(owner),
          "constant" in type && type.constant,
          "isOutput" in type && type.isOutput,
          "awaited" in type && type.awaited && this.keyOf(type.awaited),
        ];
      }
      case "tuple":
        return [type.elements.length, type.required, type.last.length, type.exact];
      case "shape":
        return [
          !type.takesPrimitives,
          takesAnyObject(type),
          type.fields.map((field) => [this.#nameOf(field.key), field.optional, field.exact]),
        ];
      case "alias":
        return type.alias.id;
      default:
        return null;
    }
  }
}

function cached<Key>(known: Map<Key, number>, key: Key, compute: () => number): number {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = compute()));
  return value;
}
