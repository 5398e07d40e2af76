// A way to name a class in an annotation without the compiler evaluating it.

/**
 * Annotates a property with a class that is declared later, or imported in a circle. To TypeScript, `Ref<Order>` is
 * just `Order`. Under `emitDecoratorMetadata`, the plain annotation `Order` would throw as the module loads, and
 * `Ref<Order>` does not. State the class in `@Type` or `@Field` too.
 *
 * @example
 * \@Type(() => Order) order!: Ref<Order>;
 */
export type Ref<Value> = Value;
