// The one assertion of the type tests.
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value has exactly that type: not a wider one, and not `any`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};

// @ts-expect-error: any is not a string
typeOf(JSON.parse('')).is<string>();
// @ts-expect-error: a string is not nullable
typeOf(String(1)).is<string | null>();
