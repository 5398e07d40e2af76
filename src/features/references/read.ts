// Reads objects that have ids, and the references to them.
import type { Reader } from '../../converter/converter';
import { ID_KEY, idIn, inputWithId, REFERENCE_KEY } from '../../converter/repeats';
import { FAILED, type Failed, type Reading } from '../../converter/run';
import { complete, construct } from '../../engine/construct';
import { readObject, type ValuesReader } from '../../engine/interpreter';
import { readField } from '../../engine/read-field';
import type { ClassPlan } from '../../plan/plan';
import { getKey, isObject, type PlainObject } from '../../support/kinds';
import { isParameter, keepsIds } from './identity';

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
  return (given, run) => {
    let instance: object | Failed = FAILED;
    const readValues: ValuesReader = (input, _, level) => {
      const { failures } = run;
      const values = fields.map((field) => (isParameter(field) ? readField(field, input, run, level) : undefined));
      run.leave(level);
      if (run.failures === failures) instance = construct(plan, values, run);
      const object = graphOf(run).get(idIn(input, ID_KEY)!);
      if (object !== undefined && keepsIds(plan)) object.value ??= instance;
      run.enter();
      return fields.map((field, index) => (isParameter(field) ? values[index] : readField(field, input, run, level)));
    };
    return readObject(plan, given, run, readValues, (_, values) =>
      complete(plan, instance as object, values, given, run),
    );
  };
}
