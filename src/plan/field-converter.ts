// What the decorators of a field add to the converter of its type.
import { around, type Converter } from '../converter/converter';
import { assertSync, FAILED } from '../converter/run';
import { DefinitionError } from '../errors/errors';
import type { FieldModel } from '../model/model';
import { kindOf } from '../support/kinds';
import type { View } from './view';

const NARROWER_THAN_THEIR_KIND = new Set<string | undefined>(['number', 'int', 'date']);

/** Stacked transforms run from the member outwards on input, and back on output. */
export function transforming(
  inner: Converter,
  { label, settings }: FieldModel,
  { direction, coerce }: View,
): Converter {
  const transforms = (settings.transforms ?? []).flatMap((each) => each[direction] ?? []);
  if (transforms.length === 0) return inner;
  if (direction === 'serialize') transforms.reverse();
  const source = `${label} has a @Transform that`;
  const transform = (given: unknown, context: unknown): unknown =>
    transforms.reduce(
      (value, next) => (value === null || value === undefined ? value : assertSync(next(value, context), source)),
      given,
    );
  return around(inner, {
    deserialize(input, run) {
      const value = inner.deserialize(input, run);
      const result = value === FAILED ? FAILED : run.attempt(transform, value, source);
      if (result === FAILED || result === undefined || result === null || !inner.owns(value)) return result;
      if (!inner.owns(result)) {
        throw new DefinitionError(`${source} returned ${kindOf(result)}. Keep the field's type, or use t.custom.`);
      }
      // Sound input may still have led to a fraction, NaN or an invalid date.
      return NARROWER_THAN_THEIR_KIND.has(inner.shortcut?.kind) ? inner.deserialize(result, run) : result;
    },
    serialize(given, run) {
      const value = transform((coerce ? inner.coerce?.(given) : undefined) ?? given, run.context);
      return value === undefined ? undefined : inner.serialize(value, run);
    },
  });
}

/** A collection that lost its instances to `@MaxDepth` would pass for a complete one. */
export function wholeOrNothing(inner: Converter): Converter {
  return around(inner, {
    serialize(value, run) {
      const { cuts } = run;
      const plain = inner.serialize(value, run);
      return run.cuts === cuts ? plain : undefined;
    },
  });
}

export function skippingEmpty(inner: Converter, { settings }: FieldModel, { direction }: View): Converter {
  if (!settings.skipWhenEmpty || direction === 'deserialize') return inner;
  const write: Converter['serialize'] = (value, run) => inner.serialize(value, run);
  return around(inner, {
    serialize(value, run) {
      const plain = run.withoutGaps(write, value);
      return typeof plain === 'object' && plain !== null && Object.keys(plain).length === 0 ? undefined : plain;
    },
  });
}
