// MikroORM. When it starts, it gives each prototype its metadata and, for most properties, a setter that defines the
// real accessor on the instance. Setting one side of a relation sets the other.
import { plainAccess } from '../../model/access';
import type { Access } from '../../model/model';
import { sourceOf } from '../../model/source/class-source';
import { mayMention } from '../../model/source/implicit';
import { mentions } from '../../model/source/tokens';
import { memoized } from '../../support/memo';
import { type Class, hasOnlySetter, lineageOf } from '../../support/reflection';
import { type Entity, hasAll, type Orm } from './orm';

const isCollection = (value: Entity): boolean => hasAll(value, 'loadItems', 'getItems', 'isInitialized');

function itemsOf(collection: Entity): unknown[] | undefined {
  return collection.isInitialized() ? collection.getItems() : undefined;
}

const isReference = (value: unknown): boolean => hasAll(value, 'unwrap', 'isInitialized', 'loadOrFail');

/** A reference to an entity that is not loaded has its stub. One to a column has nothing. */
function contentOfReference(reference: Entity): unknown {
  return 'getEntity' in reference || reference.isInitialized() ? reference.unwrap() : undefined;
}

function propertyOf(entity: Entity, name: string): Entity {
  return entity.__meta?.properties?.[name];
}

/** A codec may be made before the ORM starts, when only the source shows a collection. */
const collectionsOf = /* @__PURE__ */ memoized((cls: Class) =>
  lineageOf(cls)
    .flatMap((each) => (mayMention(each, 'Collection') ? sourceOf(each).stores : []))
    .filter(({ value }) => value.includes('Collection') && mentions(value, 'this'))
    .map(({ member }) => member),
);

function holdsCollection(cls: Class, name: string): boolean {
  const kind: unknown = propertyOf(cls.prototype, name)?.kind;
  return kind === '1:m' || kind === 'm:n' || collectionsOf(cls).includes(name);
}

/** On input a collection is filled, not replaced. A draft holds its target's collection, and must leave that alone. */
function collectionAccess(name: string): Access {
  return {
    isPlain: false,
    get: (entity: Entity) => (isCollection(entity[name]) ? itemsOf(entity[name]) : entity[name]),
    set(entity: Entity, items) {
      const held = entity[name];
      const isOwn = isCollection(held) && held.owner === entity && entity.__meta && !isDraft(entity);
      if (!isOwn || !Array.isArray(items)) entity[name] = items;
      else if (held.isInitialized()) held.set(items);
      else throw new Error('this relation is not loaded, so it cannot be replaced');
    },
  };
}

/** On input a `Ref` is made of the value. */
function referenceAccess(name: string): Access {
  return {
    isPlain: false,
    get: (entity: Entity) => (isReference(entity[name]) ? contentOfReference(entity[name]) : entity[name]),
    set(entity: Entity, value: Entity) {
      if (isDraft(entity) || value === undefined || propertyOf(entity, name).kind !== 'scalar') {
        entity[name] = value?.__helper?.toReference() ?? value;
      } else {
        // Only the hydrator can make one. The old reference is left as it is, in case the patch is taken back.
        const scratch = Object.create(Object.getPrototypeOf(entity));
        entity.__helper.hydrator.hydrate(scratch, entity.__meta, { [name]: value }, entity.__factory, 'full');
        entity[name] = scratch[name];
        entity[name].bind(entity, name);
      }
    },
  };
}

const DRAFT = Symbol('draft');
const isDraft = (entity: object): boolean => DRAFT in entity;

export const mikroOrm: Orm = {
  owns: ({ prototype }) => hasAll(prototype, '__meta', '__factory'),

  accessOf(cls, name, direction) {
    if (direction === 'deserialize' && holdsCollection(cls, name)) return collectionAccess(name);
    if (direction === 'deserialize' && propertyOf(cls.prototype, name)?.ref) return referenceAccess(name);
    return hasOnlySetter(cls, name) && propertyOf(cls.prototype, name) ? plainAccess(name) : undefined;
  },

  columnsOf: (entity, keys) => keys.filter((name) => !propertyOf(entity, name)?.hidden),

  unwrapperOf({ prototype }: Entity) {
    if (isCollection(prototype)) return itemsOf;
    return isReference(prototype) ? contentOfReference : undefined;
  },

  /** The ORM adds its own method after its metadata, and its base class has a `toPOJO` too. */
  hasCustomJson(_, owner) {
    const names = Object.getOwnPropertyNames(owner);
    return !names.includes('toPOJO') && !names.slice(0, names.indexOf('toJSON')).includes('__meta');
  },

  jsonKeyOf: (entity, name) => propertyOf(entity, name)?.serializedName ?? name,

  lacks(entity, name) {
    const { __managed, __initialized, __loadedProperties, __serializationContext } = entity.__helper;
    const isPartial = !__initialized || propertyOf(entity, name)?.lazy || __serializationContext.fields?.size > 0;
    return Boolean(__managed && isPartial && !__loadedProperties.has(name));
  },

  draftClassOf: /* @__PURE__ */ memoized((cls: Class) => {
    function Draft(): void {}
    const managed = Object.keys((cls.prototype as Entity).__meta.properties).filter((name) => hasOnlySetter(cls, name));
    const shadows = Object.fromEntries([DRAFT, ...managed].map((name) => [name, { writable: true }]));
    Draft.prototype = Object.create(cls.prototype as object, shadows);
    return Object.setPrototypeOf(Draft, cls);
  }),

  snapshot(entity) {
    const pending: Set<unknown> = entity.__helper.__em?.getUnitOfWork().getPersistStack() ?? new Set();
    const { size } = pending;
    const collections = Object.values<Entity>(entity).filter((value) => isCollection(value) && value.isInitialized());
    return [
      ...collections.map((collection) => {
        const [items, wasDirty] = [new Set(itemsOf(collection)), collection.isDirty()];
        return () => {
          for (const item of itemsOf(collection)!) if (!items.has(item)) collection.removeWithoutPropagation(item);
          collection.setDirty(wasDirty);
        };
      }),
      () => [...(pending.size > size ? pending : [])].slice(size).forEach((added) => pending.delete(added)),
    ];
  },
};
