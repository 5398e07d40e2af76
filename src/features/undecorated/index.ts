// `@ExclusionPolicy('none')` on output, where each instance shows by its own keys which fields it has.
import type { Writer } from '../../converter/converter';
import { fieldsWriterOf } from '../../engine/class-writer';
import type { Feature } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { withOwnKeys } from '../../plan/variations';

/** Instances of a class nearly always have the same keys. One that is used as a dictionary must not fill the heap. */
const LAYOUTS_KEPT = 64;

function areSame(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export const undecorated: Feature = {
  fieldsWriterOf(plan) {
    const { model, variation } = plan;
    const isOpen = model.settings.policy === 'none' && !variation.ownKeys && !variation.narrowedBy;
    return isOpen ? ownKeysWriter(plan) : undefined;
  },
};

function ownKeysWriter(plan: ClassPlan): Writer {
  const layouts = new Map<string, Writer>();
  let lastKeys: readonly string[] | undefined;
  let lastWriter: Writer;
  return (value, run) => {
    const keys = Object.keys(value);
    if (lastKeys === undefined || !areSame(keys, lastKeys)) {
      const layout = JSON.stringify(keys);
      const write = layouts.get(layout) ?? fieldsWriterOf(withOwnKeys(plan, keys));
      if (layouts.size >= LAYOUTS_KEPT && !layouts.has(layout)) layouts.clear();
      layouts.set(layout, write);
      [lastKeys, lastWriter] = [keys, write];
    }
    return lastWriter(value, run);
  };
}
