// Puts together what reads one class: its fields, inside only those features that it uses.
import type { Reader } from '../converter/converter';
import { answerOf, wrapped } from '../plan/feature';
import type { ClassPlan } from '../plan/plan';
import { WIDEST_UNROLLED } from './generator/code';
import { generateReader } from './generator/reader';
import { interpretReader } from './interpreter';
import { engineOf } from './link';

/** Reads exactly this class, once it has been chosen. */
export function ownReaderOf(plan: ClassPlan): Reader {
  const read = answerOf(plan, ({ fieldsReaderOf }) => fieldsReaderOf?.(plan)) ?? objectReaderOf(plan);
  return wrapped(plan.planner.view.isTraced ? carrying(read) : read, plan, ({ wrapOwnReader }) => wrapOwnReader);
}

function carrying(read: Reader): Reader {
  return (input, run) => {
    const instance = read(input, run);
    run.carry?.(input, instance);
    return instance;
  };
}

function objectReaderOf(plan: ClassPlan): Reader {
  const isUnrolled = plan.fields.length <= WIDEST_UNROLLED;
  const interpret = (): Reader => interpretReader(plan);
  const read = isUnrolled ? engineOf(plan).choose(plan, () => generateReader(plan), interpret) : interpret();
  return Object.assign(read, { readsOnlyFields: true });
}
