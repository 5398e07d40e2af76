// The type of the caller's own value, which conditions, hooks and custom types are handed.

/**
 * Add members to this interface to configure classwire's types for your whole project.
 *
 * - `context` sets the type of the context in every option, condition, transform and hook.
 * - `strict: true` makes it a compile error when a `@Field` or a `@Type` disagrees with its member's annotation.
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
