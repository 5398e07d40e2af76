// The type of the caller's own value, which conditions, hooks and custom types are handed.

/**
 * Declare a `context` here to type it in every option, condition, transform and hook. With `strict: true`, a `@Field`
 * or a `@Type` that disagrees with its member's annotation is a compile error.
 *
 * @example
 * declare module 'classwire' {
 *   interface Register {
 *     context: { userId: number };
 *     strict: true;
 *   }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users add to it
export interface Register {}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- what only the user's own annotations can type
export type Unchecked = any;

/**
 * The type of the `context` option: what {@link Register} declares, or else `any`.
 *
 * @example
 * const isStaff = (context: Context) => context.role === 'staff';
 */
export type Context = Register extends { context: infer Declared } ? Declared : Unchecked;
