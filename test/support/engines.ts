import { inspect } from 'node:util';
import { DeserializationError, Serializer, type SerializerOptions } from 'classwire';

export const ENGINES = ['generate', 'interpret'] as const;

/** Runs a suite once on each engine. `make` gives a serializer of that engine with other options. */
export function onBothEngines(
  suite: (serializer: Serializer, make: (options?: SerializerOptions) => Serializer) => void,
) {
  describe.each(ENGINES)('with engine %s', (engine) => {
    const make = (options: SerializerOptions = {}) => new Serializer({ ...options, engine });
    suite(make(), make);
  });
}

/** What an action throws. Fails if it returns. */
export function errorOf(action: () => unknown): any {
  let result;
  try {
    result = action();
  } catch (error) {
    return error;
  }
  throw new Error(`Expected an error, but got ${inspect(result)}`);
}

/** The issues that an action throws, each as `path code`: `items.2.price type`. */
export function issuesOf(action: () => unknown): string[] {
  const error = errorOf(action);
  if (!(error instanceof DeserializationError)) throw error;
  return error.issues.map(({ path, code }) => `${path.join('.')} ${code}`.trim());
}
