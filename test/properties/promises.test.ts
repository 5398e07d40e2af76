// A value with promises in it is written as the same value without them.
import fc from 'fast-check';
import type { Options } from 'classwire';
import { randomClasses } from './support/classes';
import { picture, serializers } from './support/outcomes';
import { runs } from './support/runs';
import { randomViews } from './support/views';

/** A copy in which some parts are promises. */
function withPromises(value: any, coin: Iterator<boolean>): unknown {
  const inner = (part: unknown) => withPromises(part, coin);
  const isOpaque = typeof value !== 'object' || [null, Date, URL, Uint8Array].includes(value && value.constructor);
  let copy = value;
  if (Array.isArray(value)) copy = value.map(inner);
  else if (value instanceof Set) copy = new Set([...value].map(inner));
  else if (value instanceof Map) copy = new Map([...value].map(([key, item]) => [key, inner(item)]));
  else if (!isOpaque) {
    const entries = Object.entries(value).map(([key, item]) => [key, inner(item)]);
    copy = Object.assign(Object.create(Object.getPrototypeOf(value)), Object.fromEntries(entries));
  }
  return coin.next().value ? Promise.resolve(copy) : copy;
}

const outcomeOf = (call: () => unknown) =>
  (async () => call())().then(
    (value) => picture(value, true),
    (error) => error.name,
  );

test.each(serializers)('promises change nothing in the output of random classes (engine %#)', async (serializer) => {
  const cases = randomClasses().chain((type) => fc.tuple(fc.constant(type), type.values));
  await fc.assert(
    fc.asyncProperty(cases, randomViews, fc.infiniteStream(fc.boolean()), async ([{ ref }, value], view, coin) => {
      const options: Options & { type: any } = { ...view, type: ref };
      const promised = withPromises(value, coin);
      expect(await outcomeOf(() => serializer.toPlainAsync(promised, options))).toBe(
        await outcomeOf(() => serializer.toPlain(value, options)),
      );
      expect(await outcomeOf(() => serializer.serializeAsync(promised, options).then(JSON.parse))).toBe(
        await outcomeOf(() => JSON.parse(serializer.serialize(value, options))),
      );
    }),
    runs(150),
  );
});
