// What the decorators of a field add to the converter of its type.
import { around, coerced, type Converter } from '../converter/converter';
import { assertSync, FAILED, Reading } from '../converter/run';
import { DefinitionError } from '../errors/errors';
import type { FieldModel } from '../model/model';
import { isDate, kindOf } from '../support/kinds';
import type { View } from './view';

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
      const isEmpty = result === undefined || result === null;
      if (result === FAILED || isEmpty) return result;
      const { failures } = run;
      const stray = strayPartOf(inner, result, run);
      // A plugin's type may read values that it does not know again.
      if (stray !== undefined && strayPartOf(inner, value, run) === undefined) {
        const what = stray.part === result ? kindOf(result) : `${kindOf(result)} that holds ${kindOf(stray.part)}`;
        throw new DefinitionError(`${source} returned ${what}. Keep the field's type, or use t.custom.`);
      }
      return run.failures === failures ? result : FAILED;
    },
    serialize(given, run) {
      const value = transform(coerce ? coerced(inner, given) : given, run.context);
      return value === undefined ? undefined : inner.serialize(value, run);
    },
  });
}

/**
 * The first part of a value that is not of its type. Sound input may lead to a fraction, NaN or an invalid date, so
 * those are reported as issues.
 */
function strayPartOf(converter: Converter, value: unknown, run: Reading): { part: unknown } | undefined {
  if (!converter.owns(value)) return converter.isOpaque ? undefined : { part: value };
  const kind = converter.shortcut?.kind;
  const isInvalidDate = converter.partsOf === undefined && isDate(value) && Number.isNaN(value.getTime());
  if (kind === 'number' || kind === 'int' || isInvalidDate) converter.deserialize(value, run);
  for (const [inner, part] of converter.partsOf?.(value) ?? []) {
    const stray = strayPartOf(inner, part, run);
    if (stray !== undefined) return stray;
  }
  return undefined;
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
