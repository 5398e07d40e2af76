// TypeORM. Its entities are ordinary instances, but for a lazy relation: the getter of `books` sends a query, and what
// has been loaded is kept in `__books__`, beside `__has_books__` and `__promise_books__`.
import { plainAccess } from '../../model/access';
import { memoized } from '../../support/memo';
import { type Class, classOf, lineageOf } from '../../support/reflection';
import type { Entity, Orm } from './orm';

function hasLazyGetter(holder: object | null, name: string): boolean {
  if (holder === null) return false;
  const descriptor = Object.getOwnPropertyDescriptor(holder, name);
  if (descriptor === undefined) return hasLazyGetter(Object.getPrototypeOf(holder), name);
  return /\.load\(.*\.isOneToOne/s.test(String(descriptor.get));
}

const recordsOf = (kind: string): Entity[] => (globalThis as Entity).typeormMetadataArgsStorage?.[kind] ?? [];

const isDeclared = /* @__PURE__ */ memoized((cls: Class) => recordsOf('tables').some(({ target }) => target === cls));

/** The decorators know them before the ORM has started. Those of an `EntitySchema` show only afterwards. */
function lazyRelationsOf(cls: Class): string[] {
  const relations = recordsOf('relations');
  const lineage = lineageOf(cls);
  const declared = relations.filter(({ isLazy, target }) => isLazy && lineage.includes(target));
  const installed = lineage.flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype).filter((name) => hasLazyGetter(prototype as object, name)),
  );
  return [...new Set([...declared.map(({ propertyName }) => propertyName), ...installed])];
}

const lazyRelations = /* @__PURE__ */ memoized(lazyRelationsOf);

function getterOf(name: string): (entity: Entity) => unknown {
  return (entity) => {
    const loaded = entity[`__${name}__`];
    if (loaded !== undefined || entity[`__has_${name}__`]) return loaded ?? null;
    return hasLazyGetter(entity, name) ? undefined : entity[name];
  };
}

export const typeOrm: Orm = {
  owns: (cls) => isDeclared(cls) || lazyRelations(cls).length > 0,

  /** TypeORM adds no `toJSON`. */
  hasCustomJson: () => true,

  accessOf: (cls, name) =>
    lazyRelations(cls).includes(name) ? { ...plainAccess(name), get: getterOf(name), isPlain: false } : undefined,

  columnsOf(entity, keys) {
    const lazy = lazyRelations(classOf(entity)!);
    const isStore = (key: string) =>
      lazy.some((name) => [name, `has_${name}`, `promise_${name}`].includes(key.slice(2, -2)));
    return [...keys.filter((key) => !lazy.includes(key) && !(key.startsWith('__') && isStore(key))), ...lazy];
  },

  gettersOf: (cls) => lazyRelations(cls).map((name) => [name, getterOf(name)]),
};
