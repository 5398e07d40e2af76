// A global pipe and a route's may both take one parameter. The second then gets an instance, whose properties are not the
// keys that were sent and have been transformed already. So it checks the input that the instance was read from.
import { limitsOf } from './limits';
import type { PipeOptions } from './reader';

export interface EarlierRead {
  readonly data: unknown;
  readonly options: PipeOptions;
}

const reads = new WeakMap<object, EarlierRead>();

export function noteRead(result: unknown, read: EarlierRead): unknown {
  if (typeof result === 'object' && result !== null) reads.set(result, read);
  return result;
}

export function earlierReadOf(value: unknown): EarlierRead | undefined {
  return reads.get(value as object);
}

/** The second pipe's options, under which nothing is read that the first pipe kept out. */
export function narrowed(second: PipeOptions, first: PipeOptions): PipeOptions {
  const [a, b] = [limitsOf(first.transformer), limitsOf(second.transformer)];
  const { whitelist, forbidNonWhitelisted } = second.validator;
  return {
    validator: {
      ...second.validator,
      whitelist: whitelist || first.validator.whitelist,
      forbidNonWhitelisted: whitelist && forbidNonWhitelisted && !first.validator.whitelist,
    },
    transformer: {
      ...first.transformer,
      enableImplicitConversion:
        first.transformer.enableImplicitConversion || second.transformer.enableImplicitConversion,
      strategy: a.closesClasses || b.closesClasses ? 'excludeAll' : undefined,
      excludeExtraneousValues: a.needsExposure || b.needsExposure,
      excludePrefixes: [...new Set([...a.prefixes, ...b.prefixes])],
    },
  };
}

/** Whether the second read may have given less. Otherwise the first instance stays, with what other pipes did to it. */
export function addsLimits(joined: PipeOptions, first: PipeOptions): boolean {
  const keyOf = ({ validator: { whitelist, groups }, transformer }: PipeOptions): string =>
    JSON.stringify([limitsOf(transformer), whitelist ? [groups] : false]);
  return keyOf(joined) !== keyOf(first);
}
