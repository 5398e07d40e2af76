// Entities of ORMs, with no import and no option: a user who forgot a plugin would leak.
//
//   class Author { @OneToMany(…) @Field(() => [Book]) books = new Collection<Book>(this); }
//
//   loaded        {"books":[{"title":"One"}]}      each book in the view, not by its toJSON
//   not loaded    {}                               no query, and no false []
//
// Each ORM is one file behind `Orm`. No other file knows one ORM from another.
import { around, type Converter } from '../../converter/converter';
import { holdsOnlyInstances } from '../../converter/shapes';
import type { WireType } from '../../converter/wire-type';
import { converterOf } from '../../engine/link';
import type { Feature } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { isObjectId } from '../../support/driver-values';
import { memoized } from '../../support/memo';
import { ORIGINAL } from '../../support/original';
import { type Class, classOf } from '../../support/reflection';
import { unknownType } from '../../types/unknown';
import { undeclaredType } from '../../types/untyped';
import { jsonConverter, Narrowed, narrowedConverter } from './by-json';
import { contentOf, managedAccessOf, ormOf, unwrapperOf } from './known';

export const orms: Feature = {
  accessOf: managedAccessOf,
  contentOf,

  foundConverterOf(cls, place) {
    const byValue = (type: WireType): Converter => place.contextWith().convert(type);
    if (cls === Narrowed) return narrowedConverter(byValue(unknownType), place);
    if (unwrapperOf(cls) !== undefined) {
      const content = byValue(undeclaredType);
      return around(content, { serialize: (wrapper, run) => run.writeContent(wrapper, content) });
    }
    const orm = ormOf(cls);
    const goesByJson = orm?.hasCustomJson && 'toJSON' in (cls.prototype as object) && !place.isDecorated(cls);
    return goesByJson ? jsonConverter(orm, byValue(unknownType), place.contextWith()) : undefined;
  },

  wrapOutsiderWriter(write, plan) {
    const viewerOf = memoized((cls: Class) => viewerFor(cls, plan));
    return (value, run) => {
      const cls = typeof value === 'object' && value !== null ? classOf(value) : undefined;
      if (cls === undefined) return write(value, run);
      if (unwrapperOf(cls) !== undefined) return run.writeContent(value, converterOf(plan));
      // A reference that is not populated.
      if (plan.model.isObject && isObjectId(value)) return run.leaveOut(value);
      return write(viewerOf(cls)(value as object), run);
    };
  },
};

/** Gives what a DTO reads in place of an entity, where reading the entity itself would load or mislead. */
function viewerFor(cls: Class, plan: ClassPlan): (entity: object) => object {
  const related = plan.fields.filter(({ converter }) => holdsOnlyInstances(converter)).map(({ model }) => model.member);
  const getters = new Map<PropertyKey, (entity: object) => unknown>(ormOf(cls)?.gettersOf?.(cls, related));
  if (getters.size === 0) return (entity) => entity;
  const handler: ProxyHandler<object> = {
    get: (entity, key) =>
      key === ORIGINAL ? entity : getters.has(key) ? getters.get(key)!(entity) : Reflect.get(entity, key),
  };
  // A cycle is noticed by meeting the same object again.
  return memoized((entity: object) => new Proxy(entity, handler));
}
