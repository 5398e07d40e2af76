// An exposed member's transforms run for an absent key too. If they go by that key alone, the member's default stays.
//
//   @Expose() @Transform(({ value }) => Math.round(value)) degrees = 180;   stays 180
//   @Expose() @Transform(({ obj }) => obj.net + obj.tax) total = 0;         is computed
import type { TransformFnParams, TransformMetadata } from 'class-transformer';
import { assertSync } from '../../converter/run';
import { isMistake } from '../../errors/errors';
import { InitialValues } from '../../model/initial-values';
import type { Decorations } from './metadata';

/**
 * The input transforms of a member, made to leave its default alone.
 *
 * @param source Names a transform, as the start of a sentence.
 */
export function sparingDefault(
  transforms: readonly TransformMetadata[],
  { cls, member, isExposed, exposure }: Decorations,
  source: string,
): readonly TransformMetadata[] {
  if (transforms.length === 0 || !isExposed) return transforms;
  if (new InitialValues(cls, false).ofProperty(member, false, () => undefined) !== 'some') return transforms;

  function transformAbsent(params: TransformFnParams): unknown {
    const read = { ownKey: false, otherKey: false };
    const obj: unknown = new Proxy(params.obj as object, {
      get(target, key) {
        read[key === member || key === exposure?.name ? 'ownKey' : 'otherKey'] = true;
        return Reflect.get(target, key);
      },
    });
    const first = Object.defineProperty({ ...params, obj }, 'value', { get: () => void (read.ownKey = true) });
    const keepsDefault = (): boolean => read.ownKey && !read.otherKey;
    try {
      const value = transformAll(first, { ...params, obj });
      return keepsDefault() ? undefined : value;
    } catch (thrown) {
      if (isMistake(thrown) || !keepsDefault()) throw thrown;
      return undefined;
    }
  }

  function transformAll(first: TransformFnParams, later: TransformFnParams): unknown {
    return transforms.reduce<unknown>(
      (value, { transformFn }, index) => assertSync(transformFn(index === 0 ? first : { ...later, value }), source),
      undefined,
    );
  }

  const transformFn = (params: TransformFnParams): unknown =>
    params.value === undefined ? transformAbsent(params) : transformAll(params, params);
  return [{ ...transforms[0], transformFn }];
}
