// An entity of no known class goes out as its `toJSON` says. That method knows nothing of the view, so the decorated
// entities in its result are put back in place of their plain copies.
//
//   shelf.toJSON()      { label: 'New', owner: { name: 'Eve', password: '…' } }
//   written             { label: 'New', owner: <Eve, in the view> }
//
// Such an entity shows no property that the copy lacked, since `toJSON` may have left that out on purpose.
import { around, classesOf, type Converter, type TypeContext } from '../../converter/converter';
import { holdContainer } from '../../converter/repeats';
import type { FoundPlace } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { isMap, isObject, isPlainObject, mapValues, type PlainObject } from '../../support/kinds';
import { memoized, memoizedByNames } from '../../support/memo';
import { type Class, classOf, declarerOf } from '../../support/reflection';
import { withholding } from '../migrations/restriction';
import { columnsOf, contentOf, ormOf } from './known';
import type { Entity, Orm } from './orm';

/** A decorated entity, with the copy that a `toJSON` made of it and the properties that the copy lacks. */
export class Narrowed {
  constructor(
    readonly entity: object,
    readonly copy: PlainObject,
    readonly missing: readonly string[],
  ) {}
}

export function narrowedConverter(byValue: Converter, place: FoundPlace): Converter {
  const convertersFor = memoizedByNames((withheld) => {
    const typeContext = place.contextWith(withholding(withheld));
    return memoized((cls: Class) => typeContext.convertFound(cls)!);
  });
  const fieldsOf = memoized((cls: Class) =>
    classesOf(convertersFor([])(cls)).flatMap((plan) => (plan as ClassPlan).fields),
  );
  return around(byValue, {
    serialize(value, run) {
      const { entity, copy, missing } = value as Narrowed;
      const cls = classOf(entity)!;
      const isRenamed = (name: string): boolean =>
        fieldsOf(cls).some(({ model, path }) => model.member === name && path[0] in copy);
      return convertersFor(missing.filter((name) => !isRenamed(name)))(cls).serialize(entity, run);
    },
  });
}

export function jsonConverter(orm: Orm, byValue: Converter, typeContext: TypeContext): Converter {
  /** `plain` is what became of `given` in the result of a `toJSON`. */
  function restored(plain: unknown, given: unknown): unknown {
    const value = contentOf(given);
    if (Array.isArray(plain) && Array.isArray(value)) return restoredItems(plain, value);
    if (isMap(plain) && isMap(value))
      return new Map([...plain].map(([key, item]) => [key, restored(item, value.get(key))]));
    if (!isPlainObject(plain)) return plain;
    if (isMap(value)) return mapValues(plain, (item, key) => restored(item, value.get(key)));
    const cls = isObject(value) ? classOf(value) : undefined;
    if (cls === undefined) return plain;
    const keyOf = (name: string): string => ormOf(cls)?.jsonKeyOf?.(value, name) ?? name;
    const names = columnsOf(value as object);
    if (!typeContext.knows(cls)) return withChildren(plain, value, new Map(names.map((name) => [keyOf(name), name])));
    return new Narrowed(
      value as object,
      plain,
      names.filter((name) => !(keyOf(name) in plain)),
    );
  }

  /** A `toJSON` of the user's may have filtered or sorted the list. Then an item is found by its id. */
  function restoredItems(plain: unknown[], values: unknown[]): unknown[] {
    const items = values.map(contentOf);
    return plain.map((item, index) => {
      const isSame = (entity: Entity): boolean =>
        ID_NAMES.every((id) => !isPlainObject(item) || !(id in item) || String(item[id]) === String(entity?.[id]));
      return restored(item, isSame(items[index]) ? items[index] : (items.find(isSame) ?? items[index]));
    });
  }

  function withChildren(plain: PlainObject, entity: Entity, names: ReadonlyMap<string, string>): PlainObject {
    return mapValues(plain, (item, key) =>
      typeof item === 'object' ? restored(item, entity[names.get(key) ?? key]) : item,
    );
  }

  const hasCustomJson = (entity: object): boolean =>
    orm.hasCustomJson!(entity, declarerOf(classOf(entity)!, 'toJSON')!.prototype as object);

  return around(byValue, {
    serialize(entity: Entity, run) {
      if (typeContext.requireTypes && !hasCustomJson(entity)) {
        run.fail(
          'this entity has no declared type, which requireTypes forbids. Give "type", or declare it in its field',
        );
      }
      if (!holdContainer(entity, typeContext, run)) return undefined;
      const json = restored(entity.toJSON(), entity);
      const plain = json === undefined ? undefined : byValue.serialize(json, run);
      run.release();
      return plain;
    },
  });
}

const ID_NAMES = ['id', '_id'];
