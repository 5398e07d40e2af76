// `@ExclusionPolicy('none')` on output, where each instance shows by its own keys which fields it has.
import type { ClassPlan } from '../plan/class-plan';
import type { Writer } from './interpreter';

/** Instances of a class nearly always have the same keys. One that is used as a dictionary must not fill the heap. */
const LAYOUTS_KEPT = 64;

export function ownKeysWriter(plan: ClassPlan, writerOf: (plan: ClassPlan) => Writer): Writer {
  const layouts = new Map<string, Writer>();
  let lastKeys: readonly string[] | undefined;
  let lastWriter: Writer;
  return (value, run) => {
    const keys = Object.keys(value);
    if (keys.length !== lastKeys?.length || keys.some((key, index) => key !== lastKeys![index])) {
      const layout = JSON.stringify(keys);
      const write = layouts.get(layout) ?? writerOf(plan.forOwnKeys(keys));
      if (layouts.size >= LAYOUTS_KEPT && !layouts.has(layout)) layouts.clear();
      layouts.set(layout, write);
      [lastKeys, lastWriter] = [keys, write];
    }
    return lastWriter(value, run);
  };
}
