// A way to name a class in an annotation without the compiler evaluating it.

/**
 * The same type as `Value`. With `emitDecoratorMetadata`, a property annotated with a class that is declared later,
 * or imported in a circle, throws as its module loads. Annotated with `Ref` it does not.
 *
 * @example
 * \@Type(() => Author) author!: Ref<Author>;
 */
export type Ref<Value> = Value;
