// What the decorators of a field add to the converter of its type.
import { around, coerced, type Converter } from '../converter/converter';
import { awaits, complete, defer, writeResult, writeThen } from '../converter/deferred';
import { assertSync, FAILED, type Reading, type Writing } from '../converter/run';
import { DefinitionError } from '../errors/errors';
import type { FieldModel } from '../model/model';
import { isDate, isPlainObject, kindOf } from '../support/kinds';
import type { View } from './view';

/** Stacked transforms run from the member outwards on input, and back on output. */
export function transforming(inner: Converter, field: FieldModel, { direction, coerce }: View): Converter {
  const transforms = field.settings.transforms?.flatMap((each) => each[direction] ?? []) ?? [];
  if (transforms.length === 0) return inner;
  if (direction === 'serialize') transforms.reverse();
  const source = `${field.label} has a @Transform that`;
  const transform = (given: unknown, context: unknown): unknown =>
    transforms.reduce(
      (value, next) => (value === null || value === undefined ? value : assertSync(next(value, context), source)),
      given,
    );
  /** In a call that waits, each transform gets the result of the one before it. */
  function writeFrom(step: number, given: unknown, run: Writing): unknown {
    if (awaits(given, run)) return writeResult(given, run, (result) => writeFrom(step, result, run));
    if (given === undefined) return undefined;
    if (given === null || step === transforms.length) return inner.serialize(given, run);
    const value = transforms[step](
      (coerce || inner.isCoercing) && step === 0 ? coerced(inner, given) : given,
      run.context,
    );
    return writeFrom(step + 1, run.promises === undefined ? assertSync(value, source) : value, run);
  }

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
    serialize: (value, run) => writeFrom(0, value, run),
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
  function whole(write: () => unknown, run: Writing): unknown {
    const { cuts, deferrals } = run;
    const plain = write();
    if (run.cuts !== cuts) return undefined;
    if (run.deferrals === deferrals) return plain;
    return defer(run, (isUnderKey) => whole(() => complete(plain, run, isUnderKey), run));
  }
  return around(inner, { serialize: (value, run) => whole(() => inner.serialize(value, run), run) });
}

export function skippingEmpty(inner: Converter, { settings }: FieldModel, { direction }: View): Converter {
  if (!settings.skipWhenEmpty || direction === 'deserialize') return inner;
  const write: Converter['serialize'] = (value, run) => inner.serialize(value, run);
  return around(inner, { serialize: (value, run) => writeThen(write, value, run, unlessEmpty) });
}

/** An object may hold `undefined` in place of a key that is left out. */
function unlessEmpty(plain: unknown): unknown {
  const members = Array.isArray(plain) ? plain : isPlainObject(plain) ? Object.values(plain) : undefined;
  return members?.every((member) => member === undefined) ? undefined : plain;
}
