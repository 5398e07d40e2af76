// Writes what an ORM has loaded as a class that it is no instance of: a DTO, or the class behind a Mongoose model.
import { classesOf } from '../../converter/converter';
import { holdsOnlyInstances } from '../../converter/shapes';
import { converterOf } from '../../engine/link';
import { PlanCollector } from '../../plan/collector';
import type { ForeignWriter } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { choicesOf } from '../../plan/traits';
import { narrowedTo } from '../../plan/variations';
import { isObjectId } from '../../support/driver-values';
import { memoized } from '../../support/memo';
import { ORIGINAL } from '../../support/original';
import { type Class, classOf, descendsFrom } from '../../support/reflection';
import { ormOf, unwrapperOf } from './known';

export function asDeclaredClass(write: ForeignWriter, plan: ClassPlan): ForeignWriter {
  const writerOf = memoized((cls: Class): ForeignWriter => {
    if (unwrapperOf(cls) !== undefined) return (wrapper, run) => run.writeContent(wrapper, converterOf(plan));
    const tied = tiedSubclassOf(cls, plan);
    if (tied !== undefined) {
      const narrowed = converterOf(narrowedTo(plan, tied));
      return (document, run) => narrowed.serialize(document, run);
    }
    const viewOf = viewerFor(cls, plan);
    // An id in the place of an object is a reference that is not populated.
    return (value, run) =>
      plan.model.isObject && isObjectId(value) ? run.leaveOut(value) : write(viewOf(value as object), run);
  });
  return (value, run) => {
    const cls = typeof value === 'object' && value !== null ? classOf(value) : undefined;
    return (cls === undefined ? write : writerOf(cls))(value, run);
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
function viewerFor(cls: Class, { fields }: ClassPlan): (entity: object) => object {
  const wanted = fields
    .filter(({ model }) => model.isPlain)
    .map(({ model, converter }) => ({ name: model.member, holdsInstances: holdsOnlyInstances(converter) }));
  const getters = new Map<PropertyKey, (entity: object) => unknown>(ormOf(cls)?.gettersOf?.(cls, wanted));
  if (getters.size === 0) return (entity) => entity;
  const handler: ProxyHandler<object> = {
    get: (entity, key) =>
      key === ORIGINAL ? entity : getters.has(key) ? getters.get(key)!(entity) : Reflect.get(entity, key),
  };
  // A cycle is noticed by meeting the same object again.
  return memoized((entity: object) => new Proxy(entity, handler));
}
