// What TypeScript makes of an annotation, and of a value.
import { join } from "node:path";
import ts from "typescript";

const { TypeFlags, SymbolFlags, ElementFlags } = ts;

export const OPTIONS = {
  strict: true,
  module: "esnext",
  moduleResolution: "bundler",
  target: "es2022",
  lib: ["es2022"],
  types: [],
};

const parsed = new Map();

/** A program of files in `dir`, where `texts` stand in for what is on the disk. */
export function programOf(dir, texts, compilerOptions = OPTIONS) {
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, dir);
  const host = ts.createCompilerHost(options);
  const pathOf = (name) => join(dir, name).replaceAll("\\", "/");
  const given = new Map(Object.entries(texts).map(([name, text]) => [pathOf(name), text]));
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (given.has(name)) return ts.createSourceFile(name, given.get(name), version);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, version));
    return parsed.get(name);
  };
  const program = ts.createProgram([...given.keys()], options, host);
  const checker = program.getTypeChecker();
  const fileOf = (name) => program.getSourceFile(pathOf(name));
  return {
    checker,
    /** The lines that have an error, counted from 0. */
    faultyLines(name) {
      const file = fileOf(name);
      const errors = [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ];
      return errors.map(({ start }) => file.getLineAndCharacterOfPosition(start).line);
    },
    /** By the name of each function of a file, the types of its parameters. */
    parameters(name) {
      const functions = fileOf(name).statements.filter(ts.isFunctionDeclaration);
      const typeOf = ({ type }) => checker.getTypeFromTypeNode(type);
      return new Map(functions.map((each) => [each.name.text, each.parameters.map(typeOf)]));
    },
  };
}

/** The narrowest type of a value. It is written out, and so neither fresh nor readonly. */
export function typeTextOf(value, enumMembers = new Map()) {
  const of = (part) => typeTextOf(part, enumMembers);
  const union = (parts) => [...parts].map(of).join(" | ") || "never";
  if (typeof value === "string") return enumMembers.get(value) ?? JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "symbol") return "symbol";
  if (typeof value === "function") return "((...args: any[]) => never)";
  if (value === null || typeof value !== "object") return String(value);
  if (Array.isArray(value)) return `[${value.map(of).join(", ")}]`;
  if (value instanceof Date) return "Date";
  if (value instanceof Set) return `Set<${union(value)}>`;
  if (value instanceof Map) return `Map<${union(value.keys())}, ${union(value.values())}>`;
  const members = Object.entries(value).map(([key, part]) => `${JSON.stringify(key)}: ${of(part)}`);
  return `{ ${members.join("; ")} }`;
}

const isObjectType = ({ flags }) => !!(flags & (TypeFlags.Object | TypeFlags.Intersection));
const isOptional = (symbol) => !!(symbol.flags & SymbolFlags.Optional);
const argumentsOf = (type, checker) =>
  type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];

/** Whether `test` holds of a value and its type, or of any part and a type that it may have. */
function anywhere(value, type, checker, test) {
  const within = (part, inner) => anywhere(part, inner, checker, test);
  if (test(value, type)) return true;
  if (type.isUnionOrIntersection() && type.types.some((each) => within(value, each))) return true;
  if (!isObjectType(type) || Object(value) !== value) return false;
  const isCollection = value instanceof Set || value instanceof Map;
  const indexes = checker.getIndexInfosOfType(type).map((each) => each.type);
  const held = isCollection ? argumentsOf(type, checker) : indexes;
  const parts = isCollection ? [...value.values()] : Object.values(value);
  const shared = checker.getPropertiesOfType(type).filter(({ name }) => Object.hasOwn(value, name));
  return (
    shared.some((each) => within(value[each.name], checker.getTypeOfSymbol(each))) ||
    held.some((each) => parts.some((part) => within(part, each)))
  );
}

/** Whether tsc's verdict on a value may rest on something that no check could see. */
export function isMoot(whole, wholeType, fits, checker) {
  if (fits && isTooDeep(whole)) return true;
  return anywhere(whole, wholeType, checker, (value, type) => {
    // tsc has given up on the type, and says so elsewhere or not at all.
    if (type.intrinsicName === "error") return true;
    if (!isObjectType(type) || value == null) return false;
    const properties = checker.getPropertiesOfType(type);
    const isWeak =
      properties.length > 0 &&
      properties.every(isOptional) &&
      checker.getIndexInfosOfType(type).length === 0;
    // An object that shares no key with a type of optional ones is taken for a slip.
    if (Object(value) === value)
      return !fits && isWeak && !properties.some(({ name }) => Object.hasOwn(value, name));
    // A primitive is let off that in some intersections, and the brands in others do not exist.
    if (type.isIntersection())
      return !fits || type.types.some((each) => checker.getPropertiesOfType(each).some(isOptional));
    // "abc"[0] is there, though its type has no such member.
    return !fits && typeof value === "string" && properties.some(({ name }) => name === "0");
  });
}

/** Three arrays deep, tsc takes two types for endless and compares no further. */
function isTooDeep(value, arrays = 0) {
  const depth = arrays + +Array.isArray(value);
  const parts = Object(value) === value ? Object.values(value) : [];
  return depth > 2 || parts.some((each) => isTooDeep(each, depth));
}

/** A value that is meant to have the type. At each of its parts, it goes astray `slips` times in 100. */
export function sampleOf(root, checker, random, slips) {
  const text = () =>
    random.pick("a", "b", "kind", "on-x", "A", "1", "", "x-1", "a-b", "1e3", "0x1", " 1");
  const number = () => random.pick(0, 1, 2, -1, 7, 1.5);
  const key = () => random.pick("a", "b", "c", "kind", "0", "1", "x-a", "other");
  const junk = () =>
    random.pick(text, text, number, number, true, false, null, undefined, 2n, {}, [], () =>
      random.pick(
        Symbol(),
        new Date(0),
        new Set([1]),
        [text()],
        { [key()]: number() },
        () => () => {},
      ),
    );

  function list(type, of) {
    const elements = argumentsOf(type, checker);
    const flags = checker.isTupleType(type) ? type.target.elementFlags : [ElementFlags.Rest];
    const made = flags.flatMap((flag, at) => {
      if (flag & ElementFlags.Required) return [of(elements[at])];
      return random.some(flag & ElementFlags.Rest ? 2 : 1, () => of(elements[at]));
    });
    return random.chance(slips) ? random.pick(made.slice(0, -1), [...made, junk()]) : made;
  }

  function object(type, of) {
    const made = {};
    for (const { keyType, type: values } of checker.getIndexInfosOfType(type)) {
      const name = sample(keyType, 0);
      if (typeof name !== "symbol" && random.chance(70)) made[name] = of(values);
    }
    for (const property of checker.getPropertiesOfType(type).slice(0, 20)) {
      if (!random.chance(isOptional(property) ? 40 : slips))
        made[property.name] = of(checker.getTypeOfSymbol(property));
    }
    return random.chance(10) ? { [key()]: junk(), ...made } : made;
  }

  function sample(type, depth) {
    const of = (part) => (depth > 4 || random.chance(slips) ? junk() : sample(part, depth + 1));
    const { flags } = type;
    if (type.isUnion()) return sample(random.pick(...type.types), depth);
    if (flags & TypeFlags.BigIntLiteral) return BigInt(ts.pseudoBigIntToString(type.value));
    if (type.isLiteral()) return type.value;
    if (flags & TypeFlags.BooleanLiteral) return type.intrinsicName === "true";
    if (flags & TypeFlags.TemplateLiteral)
      return type.texts.reduce((made, each, at) => made + String(of(type.types[at - 1])) + each);
    if (flags & TypeFlags.StringLike) return text();
    if (flags & TypeFlags.NumberLike) return number();
    if (flags & TypeFlags.BigInt) return 2n;
    if (flags & TypeFlags.ESSymbol) return Symbol();
    if (flags & TypeFlags.VoidLike) return undefined;
    if (flags & TypeFlags.Null) return null;
    if (!isObjectType(type)) return junk();
    const isSpecial = (each) => !(each.flags & TypeFlags.Object) || checker.isArrayLikeType(each);
    const special = type.isIntersection() && type.types.find(isSpecial);
    if (special) return sample(special, depth);
    if (checker.isArrayType(type) || checker.isTupleType(type)) return list(type, of);
    if (type.getCallSignatures().length > 0) return () => {};
    const [first, second] = argumentsOf(type, checker);
    const name = type.symbol?.name;
    if (name === "Date") return new Date(0);
    if (name === "Set") return new Set(random.some(1, () => of(first)));
    if (name === "Map") return new Map(random.some(1, () => [of(first), of(second)]));
    return object(type, of);
  }

  return random.chance(slips) ? junk() : sample(root, 0);
}
