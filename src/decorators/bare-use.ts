// Catches a decorator that was written without its parentheses. Where types are not checked, it would do nothing.
import { DefinitionError } from '../errors/errors';
import { isClass } from '../support/reflection';

/** Throws if `given`, the arguments of the decorator called `name`, are those that a decorated member or class gets. */
export function refuseBareUse(name: string, given: ArrayLike<unknown>): void {
  const { 0: first, 1: second, 2: third } = given;
  const isStandard = typeof (second as { addInitializer?: unknown } | null | undefined)?.addInitializer === 'function';
  const isOnMember = Object(first) === first && (typeof second === 'string' || typeof third === 'number');
  const isOnClass = isClass(first) && name !== 'Field' && name !== 'Type';
  if (isStandard || isOnMember || isOnClass) throw new DefinitionError(`@${name} needs parentheses. Write @${name}().`);
}
