// Ways to compare what calls do.
import { inspect } from 'node:util';
import { Serializer, SerializerError } from 'classwire';
import { ENGINES } from '../../support/engines';

export const serializers = ENGINES.map((engine) => new Serializer({ engine }));

/** All of a value as text, with its classes and, unless they are `sorted`, the order of its keys. */
export const picture = (value: unknown, sorted = false): string =>
  inspect(value, {
    sorted,
    compact: true,
    depth: null,
    maxArrayLength: null,
    maxStringLength: null,
    breakLength: Infinity,
  });

/** What a call gives, or all that its `SerializerError` says. Any other error fails the test. */
export function outcomeOf(call: () => unknown): { value?: string; error?: string } {
  try {
    return { value: picture(call()) };
  } catch (error) {
    if (!(error instanceof SerializerError)) throw error;
    const { name, message, issues, path } = error as any;
    return { error: picture({ name, message, issues, path }) };
  }
}
