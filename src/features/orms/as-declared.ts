// Writes what an ORM has loaded as a class that it is no instance of: a DTO, or the class behind a Mongoose model.
import { classesOf } from '../../converter/converter';
import { holdsOnlyInstances } from '../../converter/shapes';
import { converterOf } from '../../engine/link';
import { PlanCollector } from '../../plan/collector';
import type { ForeignWriter } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { perView } from '../../plan/shared-plans';
import { choicesOf } from '../../plan/traits';
import { narrowedTo } from '../../plan/variations';
import { isObjectId } from '../../support/driver-values';
import { entryOf, memoized } from '../../support/memo';
import { ORIGINAL } from '../../support/original';
import { type Class, classOf, descendsFrom } from '../../support/reflection';
import { ormOf, unwrapperOf } from './known';

export function asDeclaredClass(write: ForeignWriter, plan: ClassPlan): ForeignWriter {
  function writerFor(cls: Class, first: object): ForeignWriter {
    if (unwrapperOf(cls) !== undefined) return (wrapper, run) => run.writeContent(wrapper, converterOf(plan));
    const tied = tiedSubclassOf(cls, plan);
    if (tied !== undefined) {
      const narrowedIn = perView(plan, (origin) => converterOf(narrowedTo(origin, tied)));
      return (document, run) => narrowedIn(run).serialize(document, run);
    }
    // An id in the place of an object is a reference that is not populated.
    if (plan.model.isObject && isObjectId(first)) return (id, run) => run.leaveOut(id);
    const viewOf = viewerFor(cls, plan);
    return viewOf === undefined ? write : (entity, run) => write(viewOf(entity as object), run);
  }
  const writers = new WeakMap<Class, ForeignWriter>();
  // The items of a list nearly always have one class.
  let [lastPrototype, lastWriter] = [Object.prototype, write];
  return (value, run) => {
    if (typeof value !== 'object' || value === null) return write(value, run);
    const prototype = Object.getPrototypeOf(value);
    if (prototype !== lastPrototype) {
      const cls = classOf(value);
      [lastPrototype, lastWriter] = [prototype, cls ? entryOf(writers, cls, () => writerFor(cls, value)) : write];
    }
    return lastWriter(value, run);
  };
}

/** The subclass of a declared class to which a custom type ties a document's model. What that hides stays hidden. */
export function tiedSubclassOf(model: Class | undefined, plan: ClassPlan): Class | undefined {
  const { planner, position, variation } = plan;
  const type = model && ormOf(model)?.hasDocuments && !variation.narrowedBy ? planner.models.typeFor(model) : undefined;
  if (type === undefined) return undefined;
  const [tied] = classesOf(planner.contextAt(position, plan.name, new PlanCollector()).convert(type)) as ClassPlan[];
  const isSubclass = tied !== undefined && tied.model !== plan.model && descendsFrom(tied.model.cls, plan.model.cls);
  return isSubclass && choicesOf(plan) === undefined ? tied.model.cls : undefined;
}

/** Gives what is read in place of an entity, where reading the entity itself would load or mislead. */
function viewerFor(cls: Class, { fields }: ClassPlan): ((entity: object) => object) | undefined {
  const wanted = fields
    .filter(({ model }) => model.isPlain)
    .map(({ model, converter }) => ({ name: model.member, holdsInstances: holdsOnlyInstances(converter) }));
  const getters = new Map<PropertyKey, (entity: object) => unknown>(ormOf(cls)?.gettersOf?.(cls, wanted));
  if (getters.size === 0) return undefined;
  const handler: ProxyHandler<object> = {
    get: (entity, key) =>
      key === ORIGINAL ? entity : getters.has(key) ? getters.get(key)!(entity) : Reflect.get(entity, key),
  };
  // A cycle is noticed by meeting the same object again.
  return memoized((entity: object) => new Proxy(entity, handler));
}
