// What a transform builds itself: an id, a set, instances. It is kept as it is, and its constraints still run.
import { around, type Converter, type TypeContext } from '../../converter/converter';
import { FAILED, type Reading } from '../../converter/run';
import { defineType, type WireType } from '../../converter/wire-type';
import { peek } from '../../model/access';
import type { ClassPlan } from '../../plan/plan';
import { isMap, isSet } from '../../support/kinds';
import { classOf, type Class } from '../../support/reflection';
import { readItems } from '../../types/list';
import { planOf } from './named-type';

function isInstance(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && classOf(value) !== undefined;
}

function isBuilt(value: unknown): boolean {
  return isInstance(value) || (Array.isArray(value) && value.length > 0 && value.every(isInstance));
}

/** Reads plain data as `type`, and takes instances as they are. */
export function orBuilt(type: WireType): WireType {
  return defineType({
    name: type.name,
    plan(typeContext) {
      const converter = typeContext.convert(type);
      const checker = checkerAt(typeContext, converter);
      return around(converter, {
        deserialize: (value, run) => (isBuilt(value) ? checker : converter).deserialize(value, run),
      });
    },
  });
}

/** Reading an instance again would run its own transforms twice, and miss the properties that have another key. */
function checkerAt(typeContext: TypeContext, converter: Converter): Converter {
  const plans = new WeakMap<Class, ClassPlan | undefined>();
  /** The instances on the way down, which those below may refer back to. */
  const open = new Set<object>();

  function checkInstance(instance: object, run: Reading): void {
    const cls = classOf(instance)!;
    if (!plans.has(cls)) {
      const found = typeContext.convertFound(cls);
      plans.set(cls, found && planOf(found));
    }
    const plan = plans.get(cls);
    if (plan === undefined || open.has(instance)) return;
    const values = plan.fields.map(({ model }) => peek(model, instance));
    const level = run.enter();
    open.add(instance);
    try {
      plan.fields.forEach(({ path }, index) => {
        run.steps[level] = path;
        checker.deserialize(values[index], run);
      });
    } finally {
      open.delete(instance);
    }
    run.leave(level);
    plan.checks?.onInstance(instance, values, undefined, run);
  }

  const checker: Converter = around(converter, {
    deserialize(value, run) {
      const { failures } = run;
      if (Array.isArray(value) || isSet(value) || isMap(value)) readItems([...value.values()], checker, run);
      else if (isInstance(value)) checkInstance(value, run);
      return run.failures === failures ? value : FAILED;
    },
  });
  return checker;
}
