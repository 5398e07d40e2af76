// Writes a row, or an instance of another class, as the class that the call or a field declares. Values are taken by
// property name, and only the fields of that class go out.
import type { Writer } from '../../converter/converter';
import { refusesRepeats } from '../../converter/repeats';
import type { Writing } from '../../converter/run';
import { withEncoder } from '../../engine/bytes/encode';
import { fieldsWriterOf, withWrappers } from '../../engine/class-writer';
import { converterOf } from '../../engine/link';
import type { Feature, ForeignWriter } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { perView } from '../../plan/shared-plans';
import { asNested, replacementOf } from '../../plan/traits';
import { withOwnKeys } from '../../plan/variations';
import { conditionOf } from '../../plan/visibility';
import { isObject } from '../../support/kinds';
import { memoizedByNames } from '../../support/memo';
import { originalOf } from '../../support/original';
import type { ByteSink } from '../../text/byte-sink';
import { columnsOf } from '../orms/known';
import { tagOf } from '../subclasses/tag';
import { instancesOverRows } from './row-proxy';

export const rows: Feature = {
  wrapForeignWriter(write, plan) {
    const isOpen = plan.model.isOpen && plan.model.isObject;
    if (!isOpen && !needsInstance(plan)) return write;
    const writeRow = isOpen && replacementOf(plan) === undefined ? openRowWriter(plan) : rowWriter(plan);
    const writeAny: ForeignWriter = (row, run) => (isObject(row) ? writeRow(row, run) : write(row, run));
    return Object.assign(writeAny, { encode: writeRow.encode });
  },
};

/** Whether writing a class calls any code that expects one of its instances. */
function needsInstance(plan: ClassPlan): boolean {
  const tagKey = tagOf(plan)?.key;
  return (
    plan.fields.some(
      ({ path, model, when }) => (tagKey === undefined || path[0] !== tagKey) && (!model.isPlain || when),
    ) ||
    conditionOf(plan) !== undefined ||
    plan.planner.features.some((feature) => feature.needsInstance?.(plan))
  );
}

function rowWriter(plan: ClassPlan): Writer {
  const converter = converterOf(plan);
  const write: RowStep = (row, run, sink) =>
    sink === undefined ? converter.serializeOwn(row, run) : converter.encodeOwn(row, run, sink);
  return withEncoder(asInstance(write, plan));
}

function openRowWriter(plan: ClassPlan): Writer {
  return asInstance(knownPropertiesWriter(plan), plan);
}

type RowStep = (row: object, run: Writing, sink?: ByteSink) => unknown;

/** Gives `write` an instance in place of the row, if it needs one. */
function asInstance(write: RowStep, plan: ClassPlan): RowStep {
  if (!needsInstance(plan)) return write;
  const checksCycles = refusesRepeats(plan.planner.view);
  const nested = asNested(plan);
  const instancesIn = perView(plan, instancesOverRows);
  return (row, run, sink) => {
    // Each instance is a new object, so only the row can show a cycle.
    if (checksCycles) run.hold(originalOf(row), nested);
    const written = write(instancesIn(run)(row), run, sink);
    if (checksCycles) run.release();
    return written;
  };
}

/**
 * A row's own keys are not the class's properties, so only the known ones go out, whatever the policy. The source may
 * not show a property that only another library's decorator declares, such as an ORM's column.
 */
function knownPropertiesWriter(plan: ClassPlan): Writer {
  const { prototype } = plan.model.cls;
  const known = plan.candidates.map(({ member }) => member);
  const isDeclared = (name: string): boolean =>
    !known.includes(name) &&
    !plan.model.descriptorOf(name) &&
    Reflect.hasMetadata('design:type', prototype as object, name);
  const writerFor = memoizedByNames((columns) =>
    withWrappers(fieldsWriterOf(withOwnKeys(plan, [...known, ...columns.filter(isDeclared)])), plan),
  );
  return (value, run) => writerFor(columnsOf(originalOf(value)))(value, run);
}
