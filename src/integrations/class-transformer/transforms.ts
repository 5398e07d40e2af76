// What happens to a raw value before its type sees it: `@Transform`, and a `@Type` that depends on the object.
import type { ClassTransformOptions, TransformMetadata, TypeMetadata } from 'class-transformer';
import type { Direction } from '../../converter/converter';
import { assertSync } from '../../converter/run';
import type { FieldSettings, ViewFacts } from '../../decorators/settings';
import { parseDate } from '../../text/date-text';
import { coerceToBoolean } from '../../types/boolean';
import { coerceToNumber } from '../../types/number';
import { sparingDefault } from './defaults';
import { TRANSFORMATIONS, type Decorations } from './metadata';
import { chooseClass, Chosen, isChosenPerValue, namedClassOf } from './named-type';
import { applies, versionOf } from './view';

type Rewrite = NonNullable<FieldSettings['rewrite']>;

/** The transforms of one view, and the options that they are told of. */
interface Selection {
  readonly transforms: readonly TransformMetadata[];
  readonly options: ClassTransformOptions;
}

/** @param usesType Whether `@Type` gives the field its type. */
export function rewriteOf(decorations: Decorations, direction: Direction, usesType: boolean): Rewrite | undefined {
  const { type, transforms } = decorations;
  const transform = transforms.length === 0 ? undefined : transformOf(decorations, direction);
  if (!usesType || type === undefined || !isChosenPerValue(type)) return transform;
  return (raw, object, view, mayWait) => {
    const value = transform === undefined ? raw : transform(raw, object, view, mayWait);
    if (value === undefined || value === null) return value;
    return new Chosen(chooseClass(type, object, direction), value);
  };
}

function transformOf(decorations: Decorations, direction: Direction): Rewrite {
  const { label, member: key, isExposed, type, transforms } = decorations;
  const selections = new WeakMap<ViewFacts, Selection>();
  const source = `${label} has a @Transform that`;
  const transformation = TRANSFORMATIONS[direction];
  const converted = direction === 'deserialize' && type !== undefined && !isChosenPerValue(type) ? type : undefined;

  function select(view: ViewFacts): Selection {
    const selected = transforms.filter(({ options }) => applies(options ?? {}, view));
    const selection = {
      transforms: direction === 'deserialize' ? sparingDefault(selected, decorations, source) : selected,
      options: { groups: view.groups && [...view.groups], version: versionOf(view) },
    };
    selections.set(view, selection);
    return selection;
  }

  return (raw, obj, view, mayWait) => {
    // class-transformer visits the keys that are there, and those that are exposed.
    if (raw === undefined && !isExposed && !Object.hasOwn(obj, key)) return undefined;
    const { transforms, options } = selections.get(view) ?? select(view);
    let value = converted === undefined ? raw : asScalar(raw, converted);
    for (const { transformFn } of transforms) {
      value = transformFn({ value, key, obj, type: transformation, options });
      if (!mayWait) assertSync(value, source);
    }
    return value;
  };
}

/** A transform under `@Type(() => Number)` expects a number. What cannot be converted without loss stays as it is. */
function asScalar(value: unknown, type: TypeMetadata): unknown {
  if (Array.isArray(value)) return value.map((item) => (Array.isArray(item) ? item : asScalar(item, type)));
  switch (namedClassOf(type)) {
    case Number:
      return coerceToNumber(value) ?? value;
    case Boolean:
      return coerceToBoolean(value) ?? value;
    case String:
      return typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;
    case Date: {
      const time = typeof value === 'string' ? parseDate(value) : value;
      return typeof time === 'number' && !Number.isNaN(time) ? new Date(time) : value;
    }
    default:
      return value;
  }
}
