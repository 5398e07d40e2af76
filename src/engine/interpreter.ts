// Runs a plan by looping over its fields. The generator unrolls exactly these loops.
import type { Reader, Writer } from '../converter/converter';
import type { Reading } from '../converter/run';
import type { ClassPlan } from '../plan/plan';
import { asNested } from '../plan/traits';
import { isObject, type PlainObject } from '../support/kinds';
import { checkKeys, needsKeyCheck } from './check-keys';
import { builderFor, giveUp, type Builder } from './construct';
import { readField } from './read-field';
import { mayContainItself, putField, writeField } from './write-field';

/** Reads the value of each field of the object at `level`. */
export type ValuesReader = (input: PlainObject, run: Reading, level: number) => unknown[];

/**
 * The order in which every object is read: its kind, its fields, its keys as a whole, and then either its result or,
 * after an issue, the checks that can still be made.
 */
export function readObject(
  plan: ClassPlan,
  input: unknown,
  run: Reading,
  readValues: ValuesReader,
  build: Builder,
): unknown {
  if (!isObject(input)) return run.mismatch('an object', input);
  const { failures } = run;
  const level = run.enter();
  const values = readValues(input, run, level);
  run.leave(level);
  if (needsKeyCheck(plan)) checkKeys(plan, input, values, run);
  return run.failures === failures ? build(plan, values, input, run) : giveUp(plan, values, input, run);
}

export function interpretReader(plan: ClassPlan): Reader {
  const { fields } = plan;
  const build = builderFor(plan);
  const readValues: ValuesReader = (input, run, level) => {
    const values = new Array<unknown>(fields.length);
    for (let index = 0; index < fields.length; index++) values[index] = readField(fields[index], input, run, level);
    return values;
  };
  return (input, run) => readObject(plan, input, run, readValues, build);
}

/** @param fields The plan's fields, if they are to be written in another order. */
export function interpretWriter(plan: ClassPlan, fields = plan.fields): Writer {
  const isWatched = mayContainItself(plan);
  const nested = asNested(plan);
  return (value, run) => {
    if (isWatched) run.hold(value, nested);
    const level = run.enter();
    const object: PlainObject = {};
    let index = 0;
    try {
      for (; index < fields.length; index++) {
        const plain = writeField(fields[index], value, run);
        if (plain !== undefined) putField(fields[index], object, plain, run);
      }
    } catch (thrown) {
      throw run.through(thrown, level, fields[index].path);
    }
    run.leave(level);
    if (isWatched) run.release();
    return object;
  };
}
