/** Unlike assignment, this tells `any` from other types, and a wider type from a narrower one. */
type AreSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>(true)` compiles only if the value's type is exactly `T`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(confirmed: AreSame<Actual, Expected>): void;
};

/** A value of any type, for a program that is never run. */
export declare function given<T>(): T;

/** A call in a switch's `default` compiles only if the switch has every case. */
export declare function unreachable(value: never): never;

/** What the programs poll. */
export interface Order {
  id: number;
  paid: boolean;
}
