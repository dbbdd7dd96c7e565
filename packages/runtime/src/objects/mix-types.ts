/** What TypeScript knows about `mix`. */
import type { Class } from "../types/model.ts";

/** A class, a role, or a role whose parameters are all optional. */
export type Parent = Class | (() => Class);

type ClassOf<P> = P extends Class ? P : P extends () => infer Made ? Made : never;

type InstanceOf<P> = ClassOf<P> extends abstract new (...args: never[]) => infer I ? I : never;

/** TypeScript infers none for a constructor in JavaScript that unpacks an untyped parameter. */
type ArgumentsOf<P> = ClassOf<P> extends abstract new (...args: infer A) => unknown ? A : unknown[];

type Instances<Parents> = Parents extends [infer First, ...infer Rest]
  ? InstanceOf<First> & Instances<Rest>
  : unknown;

type Statics<Parents> = Parents extends [infer First, ...infer Rest]
  ? Omit<ClassOf<First>, "prototype"> & Statics<Rest>
  : unknown;

/** The arguments that suit two constructors. Each ignores those beyond its own parameters. */
type Both<A extends unknown[], B extends unknown[]> = A extends []
  ? B
  : B extends []
    ? A
    : [A, B] extends [B, A]
      ? A
      : A extends [infer HeadA, ...infer RestA]
        ? [
            HeadA & (B extends [unknown, ...unknown[]] ? B[0] : B[0] | undefined),
            ...Both<RestA, Tail<B>>,
          ]
        : B extends [unknown, ...unknown[]]
          ? Both<B, A>
          : number extends A["length"]
            ? number extends B["length"]
              ? (A[number] & B[number])[]
              : Both<B, A>
            : [(A[0] & B[0])?, ...Both<Tail<A>, Tail<B>>];

type Tail<A extends unknown[]> = A extends [unknown?, ...infer Rest] ? Rest : [];

type Arguments<Parents> = Parents extends [infer First, ...infer Rest]
  ? Both<ArgumentsOf<First>, Arguments<Rest>>
  : [];

/** A class with the members of all the parents, whose arguments suit all their constructors. */
export type Mixed<Parents> = Statics<Parents> &
  (new (...args: Arguments<Parents>) => Instances<Parents>);
