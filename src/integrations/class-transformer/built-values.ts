// What a transform builds itself: an id, a set, instances. It is kept, and its constraints still run.
import { around, type Converter, type TypeContext } from '../../converter/converter';
import { FAILED, type Reading } from '../../converter/run';
import { defineType, type WireType } from '../../converter/wire-type';
import { peek } from '../../model/access';
import type { ClassPlan } from '../../plan/plan';
import { isMap, isPlainObject, isSet, type PlainObject } from '../../support/kinds';
import { classOf, type Class } from '../../support/reflection';
import { readItems } from '../../types/list';
import { readEntries } from '../../types/record';
import { unknownType } from '../../types/unknown';
import { demandsIn, type Demands } from '../shared/plugins/demands';
import { planOf } from './named-type';

function isInstance(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && classOf(value) !== undefined;
}

function isBuilt(value: unknown): boolean {
  return isInstance(value) || (Array.isArray(value) && value.length > 0 && value.every(isInstance));
}

/** Reads plain data as `type`, and takes instances as they are. */
export function orBuilt(type: WireType, { isNested }: Demands): WireType {
  return defineType({
    name: type.name,
    plan(typeContext) {
      const converter = typeContext.convert(type);
      const checker = checkersAt(typeContext)[isNested ? 'stripping' : 'keeping'];
      return around(converter, {
        deserialize: (value, run) => (isBuilt(value) ? checker : converter).deserialize(value, run),
      });
    },
  });
}

/** Any JSON, with instances at any depth: a record of them, or a list with gaps. */
export const anythingBuilt = defineType({
  name: 'Unknown',
  plan(typeContext) {
    const json = typeContext.convert(unknownType);
    const { keeping } = checkersAt(typeContext);
    const converter: Converter = around(json, {
      deserialize(value, run) {
        if (Array.isArray(value)) return readItems(value, converter, run);
        if (isPlainObject(value)) return readEntries(value, converter, run);
        return (isInstance(value) ? keeping : json).deserialize(value, run);
      },
    });
    return converter;
  },
});

/**
 * Reading an instance again would run its own transforms twice, and miss the properties that have another key. So these
 * only check one. `stripping` is for a value under `@ValidateNested`, of which `whitelist` leaves only the fields.
 */
function checkersAt(typeContext: TypeContext): Record<'keeping' | 'stripping', Converter> {
  const converters = new WeakMap<Class, Converter | undefined>();
  /** The instances on the way down, which those below may refer back to. */
  const open = new Set<object>();

  function checkInstance(instance: object, strips: boolean, run: Reading): void {
    const cls = classOf(instance)!;
    if (!converters.has(cls)) converters.set(cls, typeContext.convertFound(cls));
    const converter = converters.get(cls);
    const plan = converter && planOf(converter);
    // A date, or a class that a custom type serves, is one value and has no keys to speak of.
    if (strips && (plan !== undefined || converter === undefined)) strip(instance, plan);
    if (plan === undefined || open.has(instance)) return;
    const values = plan.fields.map(({ model }) => peek(model, instance));
    const level = run.enter();
    open.add(instance);
    try {
      plan.fields.forEach(({ path, model }, index) => {
        run.steps[level] = path;
        (demandsIn(model.settings).isNested ? stripping : keeping).deserialize(values[index], run);
      });
    } finally {
      open.delete(instance);
    }
    run.leave(level);
    plan.checks?.onInstance(instance, values, undefined, run);
  }

  function checkerOf(strips: boolean): Converter {
    const checker: Converter = around(typeContext.convert(unknownType), {
      deserialize(value, run) {
        const { failures } = run;
        if (Array.isArray(value) || isSet(value) || isMap(value)) readItems([...value.values()], checker, run);
        else if (isInstance(value)) checkInstance(value, strips, run);
        else if (strips && isPlainObject(value)) strip(value, undefined);
        return run.failures === failures ? value : FAILED;
      },
    });
    return checker;
  }

  const [keeping, stripping] = [checkerOf(false), checkerOf(true)];
  return { keeping, stripping };
}

function strip(object: object, plan: ClassPlan | undefined): void {
  for (const key of Object.keys(object)) {
    if (!plan?.fields.some(({ model }) => model.member === key)) delete (object as PlainObject)[key];
  }
}
