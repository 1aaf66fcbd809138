/** Whether two types are the same. `any` is the same as nothing else. */
type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value's type is exactly `T`. */
export declare function typeOf<TActual>(value: TActual): {
  is<TExpected>(...mismatch: Same<TActual, TExpected> extends true ? [] : [actual: TActual]): void;
};
