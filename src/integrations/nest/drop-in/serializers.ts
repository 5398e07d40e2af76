// The serializers behind the drop-ins: the given one, with both plugins and with what Nest's options add.
import type { ClassTransformOptions } from 'class-transformer';
import { type SerializerState, stateOf } from '../../../calls/serializer-state';
import { OptionsError } from '../../../errors/errors';
import type { Plugin } from '../../../model/plugin';
import { Serializer } from '../../../serializer';
import { entryOf, memoized } from '../../../support/memo';
import type { TransformerLibrary } from '../../class-transformer/library';
import type { ValidatorLibrary } from '../../class-validator/library';
import { withPlugins } from '../peers';
import { limiting, limitsOf } from './limits';

/** A subclass of a drop-in may make up options for each request. */
const VARIANTS_KEPT = 64;

export class Serializers {
  readonly base: SerializerState;
  readonly transformer: TransformerLibrary | undefined;
  readonly validator: ValidatorLibrary | undefined;
  private readonly variants = new Map<string, SerializerState>();
  private readonly classIds = new WeakMap<object, number>();
  private classCount = 0;

  constructor(given: Serializer<unknown>) {
    this.base = stateOf(withPlugins(given));
    const libraryOf = (name: string): unknown => this.base.options.plugins?.find((each) => each.name === name)?.library;
    this.transformer = libraryOf('class-transformer') as TransformerLibrary | undefined;
    this.validator = libraryOf('class-validator') as ValidatorLibrary | undefined;
  }

  /**
   * The serializer that obeys class-transformer's options.
   *
   * @param validation What takes the place of the class-validator plugin, and a key that is the same for the same.
   */
  under(
    options: ClassTransformOptions = {},
    validation?: { readonly key: string; plugins(): Plugin[] },
  ): SerializerState {
    const { strategy, excludeExtraneousValues, excludePrefixes, targetMaps } = options;
    if (!(strategy || excludeExtraneousValues || excludePrefixes || targetMaps || validation)) return this.base;

    const limits = limitsOf(options);
    const mapped = (targetMaps ?? []).map(({ target }) => target);
    const ids = mapped.map((cls) => entryOf(this.classIds, cls, () => this.classCount++));
    if (this.variants.size > VARIANTS_KEPT) this.variants.clear();
    return entryOf(this.variants, JSON.stringify([limits, ids, validation?.key]), () => {
      const plugins = (this.base.options.plugins ?? []).flatMap((plugin) =>
        plugin.name === 'class-validator' && validation ? validation.plugins() : plugin,
      );
      plugins.push(limiting(limits, mapped, this.transformer!));
      return stateOf(new Serializer({ ...this.base.options, plugins }));
    });
  }
}

/** Nest makes a pipe or an interceptor for each place that names it, and may do so for each request. */
export const serializersOf = /* @__PURE__ */ memoized((given: Serializer<unknown>) => new Serializers(given));

interface Packages {
  readonly transformerPackage?: object | undefined;
  readonly validatorPackage?: object | undefined;
}

/** The option that names another package than the one whose decorators the plugins read, if any does. */
export function otherPackageIn(
  { transformerPackage, validatorPackage }: Packages,
  { transformer, validator }: Serializers,
): string | undefined {
  if (transformerPackage && !transformer?.is(transformerPackage)) return 'transformerPackage';
  return validatorPackage && !validator?.is(validatorPackage) ? 'validatorPackage' : undefined;
}

export function otherPackageError(option: string, name: string): OptionsError {
  return new OptionsError(
    `${name} needs classwire, which cannot read the decorators of your "${option}". Remove that option, and use ` +
      'class-transformer and class-validator themselves.',
  );
}
