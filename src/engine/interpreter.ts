// Runs a plan by looping over its fields. The generator unrolls exactly these loops.
import type { Reading, Writing } from '../converter/run';
import type { ClassPlan } from '../plan/class-plan';
import { isObject, type PlainObject } from '../support/kinds';
import { checkKeys, needsKeyCheck } from './check-keys';
import { builderFor, refuse } from './construct';
import { readField } from './read-field';
import { needsCycleCheck, putField, writeField } from './write-field';

export type Reader = (input: unknown, run: Reading) => unknown;
export type Writer = (value: object, run: Writing) => unknown;

export function interpretReader(plan: ClassPlan): Reader {
  const { fields } = plan;
  const checksKeys = needsKeyCheck(plan);
  const build = builderFor(plan);
  return (input, run) => {
    if (!isObject(input)) return run.mismatch('an object', input);
    const { failures } = run;
    const level = run.enter();
    const values = new Array<unknown>(fields.length);
    for (let index = 0; index < fields.length; index++) values[index] = readField(fields[index], input, run, level);
    run.leave(level);
    if (checksKeys) checkKeys(plan, input, values, run);
    return run.failures === failures ? build(plan, values, input, run) : refuse(plan, values, input, run);
  };
}

/** @param fields The plan's fields, if they are to be written in another order. */
export function interpretWriter(plan: ClassPlan, fields = plan.fields): Writer {
  const checksCycles = needsCycleCheck(plan);
  const { asNested } = plan;
  return (value, run) => {
    if (checksCycles) run.hold(value, asNested);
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
    if (checksCycles) run.release();
    return object;
  };
}
