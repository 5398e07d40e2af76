// The cycle policies `omit` and `preserve`.
import { ID_KEY, idIn, inputWithId, REFERENCE_KEY } from '../../converter/repeats';
import { FAILED, type Reading, type Writing } from '../../converter/run';
import { checkKeys, needsKeyCheck } from '../../engine/check-keys';
import { complete, construct, refuse } from '../../engine/construct';
import { interpretWriter, type Reader, type Writer } from '../../engine/interpreter';
import { readField } from '../../engine/read-field';
import type { ClassPlan } from '../../plan/class-plan';
import type { FieldPlan } from '../../plan/field-plan';
import { getKey, isObject, setKey, type PlainObject } from '../../support/kinds';
import { originalOf } from '../rows/row-proxy';

const ANY_CLASS = Symbol('any class');

/** Leaves out an object that is already being written. */
export function omittingCycles(write: Writer): Writer {
  return (value, run) => {
    const original = originalOf(value);
    if (run.isHeld(original, ANY_CLASS)) return undefined;
    run.hold(original, ANY_CLASS);
    const plain = write(value, run);
    run.release();
    return plain;
  };
}

/** For each run: the id that each object got, in each view of it. */
const writtenIds = new WeakMap<Writing, { count: number; byPlan: Map<ClassPlan, Map<object, string>> }>();

/** Gives each object an id, and writes a reference for a repeat in the same view. */
export function writingIds(write: Writer, plan: ClassPlan): Writer {
  const view = plan.asNested;
  const tagKey = plan.tag?.key;
  return (value, run) => {
    if (!writtenIds.has(run)) writtenIds.set(run, { count: 0, byPlan: new Map() });
    const written = writtenIds.get(run)!;
    if (!written.byPlan.has(view)) written.byPlan.set(view, new Map());
    const ids = written.byPlan.get(view)!;
    const known = ids.get(originalOf(value));
    if (known !== undefined) {
      const reference = { [REFERENCE_KEY]: known };
      run.origins?.set(reference, plan);
      return reference;
    }

    const id = String(++written.count);
    ids.set(originalOf(value), id);
    // A list or a plain object that comes round again below an id ends at a reference, so it is no cycle.
    const { innermost } = run;
    run.innermost = undefined;
    const plain = write(value, run);
    run.innermost = innermost;
    if (!isObject(plain)) {
      ids.delete(originalOf(value));
      return plain;
    }
    const front: PlainObject = {};
    if (tagKey !== undefined && Object.hasOwn(plain, tagKey)) setKey(front, tagKey, plain[tagKey]);
    const identified = { ...front, [ID_KEY]: id, ...plain };
    run.origins?.set(identified, run.origins.get(plain));
    return identified;
  };
}

const isParameter = ({ parameter }: FieldPlan): boolean => parameter !== undefined;

/** Writes constructor parameters first, as they are read, so that an id comes before its references. */
export function parametersFirstWriter(plan: ClassPlan): Writer {
  const { fields } = plan;
  return interpretWriter(plan, [...fields.filter(isParameter), ...fields.filter((field) => !isParameter(field))]);
}

interface Identified {
  readonly plan: ClassPlan;
  /** Undefined until its constructor has run. */
  value: unknown;
  /** Whether it was read for a reference that came before its own place. */
  isEarly: boolean;
}

/** For each run: the objects that have been read under an id. */
const graphs = new WeakMap<Reading, Map<string, Identified>>();

function graphOf(run: Reading): Map<string, Identified> {
  if (!graphs.has(run)) graphs.set(run, new Map());
  return graphs.get(run)!;
}

/** Lets the references in a patch lead to its target. */
export function identifyTarget(input: unknown, target: object, plan: ClassPlan, run: Reading): void {
  const id = isObject(input) ? idIn(input, ID_KEY) : undefined;
  if (id !== undefined && !graphOf(run).has(id)) graphOf(run).set(id, { plan, value: target, isEarly: false });
}

/** Resolves references, and notes each object that has an id. */
export function readingIds(read: Reader, plan: ClassPlan): Reader {
  function resolve({ plan: other, value }: Identified, key: string, run: Reading): unknown {
    if (value === FAILED) return run.fail('value', 'this refers to an object that has issues', [key]);
    if (value === undefined)
      return run.fail('value', 'this refers to an object that needs it to be constructed', [key]);
    const isSameView = other.position.groups === plan.position.groups;
    const isSameType =
      value instanceof plan.model.cls && plan.typeArguments.every((type, at) => type === other.typeArguments[at]);
    return isSameView && isSameType
      ? value
      : run.fail('value', 'this refers to an object of another type or view', [key]);
  }

  function define(id: string, input: PlainObject, isEarly: boolean, run: Reading): unknown {
    const object: Identified = { plan, value: undefined, isEarly };
    graphOf(run).set(id, object);
    return (object.value = read(input, run));
  }

  return (input, run) => {
    if (!isObject(input)) return read(input, run);
    const key = getKey(input, REFERENCE_KEY) === undefined ? ID_KEY : REFERENCE_KEY;
    if (getKey(input, key) === undefined) return read(input, run);
    const id = idIn(input, key);
    if (id === undefined) return run.mismatch('a string', input[key], [key]);
    const known = graphOf(run).get(id);

    if (key === ID_KEY) {
      if (known === undefined) return define(id, input, false, run);
      if (!known.isEarly) return run.fail('value', 'another object has this id', [key]);
      known.isEarly = false;
      return resolve(known, key, run);
    }
    if (Object.keys(input).length > 1) return run.fail('value', 'a reference can have no other keys', [key]);
    if (known !== undefined) return resolve(known, key, run);
    // A map's keys may have changed order, or the object's field be out of view.
    const ahead = inputWithId(id, run);
    return ahead === undefined ? run.fail('value', 'no object has this id', [key]) : define(id, ahead, true, run);
  };
}

/** Constructs the instance before it reads the other fields, so that those can refer back to it. */
export function constructorFirstReader(plan: ClassPlan): Reader {
  const { fields } = plan;
  return (input, run) => {
    if (!isObject(input)) return run.mismatch('an object', input);
    const { failures } = run;
    const values = new Array<unknown>(fields.length).fill(undefined);
    const readWhere = (parameters: boolean): void => {
      const level = run.enter();
      fields.forEach((field, index) => {
        if (isParameter(field) === parameters) values[index] = readField(field, input, run, level);
      });
      run.leave(level);
    };

    readWhere(true);
    const instance = run.failures === failures ? construct(plan, values, run) : FAILED;
    const object = graphOf(run).get(idIn(input, ID_KEY)!);
    if (object !== undefined && plan.variation.replaces === undefined) object.value ??= instance;
    readWhere(false);
    if (needsKeyCheck(plan)) checkKeys(plan, input, values, run);
    const isSound = instance !== FAILED && run.failures === failures;
    return isSound ? complete(plan, instance, values, input, run) : refuse(plan, values, input, run);
  };
}
