// Lists, and the steps that every type with items shares.
import { writeEach } from '../converter/containers';
import { coerced, type Converter } from '../converter/converter';
import { FAILED, type Failed, type Reading, type Writing } from '../converter/run';
import { byCoercion, composite } from '../converter/wire-type';
import { memoized } from '../support/memo';
import { readAsList } from './lone-item';

/** The converter for every item, or for each position. */
type Items = Converter | ((index: number) => Converter);

export function readItems(inputs: readonly unknown[], items: Items, run: Reading): unknown[] | Failed {
  const { failures } = run;
  const level = run.enter();
  const values = [...inputs];
  for (let index = 0; index < values.length; index++) {
    run.steps[level] = index;
    values[index] = (typeof items === 'function' ? items(index) : items).deserialize(values[index], run);
  }
  run.leave(level);
  return run.failures === failures ? values : FAILED;
}

/** Items that serialize to nothing are left out. If one is not loaded, so is the whole list. */
export function writeItems(values: readonly unknown[], items: Items, run: Writing): unknown[] | undefined {
  const plain: unknown[] = [];
  writeEach(values.length, undefined, run, (index) => {
    const item = (typeof items === 'function' ? items(index) : items).serialize(values[index], run);
    if (item !== undefined) plain.push(item);
  });
  return plain.length < values.length && lacksItems(values, run) ? undefined : plain;
}

/** Whether an item that was left out is not loaded, so that a shorter list would be a false one. */
export function lacksItems(values: readonly unknown[], run: Writing): boolean {
  const lacks = run.unloaded !== undefined && values.includes(run.unloaded);
  if (lacks) run.leaveOut(values);
  return lacks;
}

function listConverter(item: Converter, coerce: boolean): Converter {
  return {
    expected: 'a list',
    shortcut: { kind: 'list', item },
    deserialize(input, run) {
      if (Array.isArray(input)) return readItems(input, item, run);
      return coerce && input !== null && input !== undefined
        ? readAsList(input, item, run)
        : run.mismatch('a list', input);
    },
    serialize(value, run) {
      return Array.isArray(value) ? writeItems(value, item, run) : run.mismatch('a list', value, this);
    },
    coerce: item.coerce && ((value) => (Array.isArray(value) ? value.map((each) => coerced(item, each)) : value)),
    owns: Array.isArray,
    partsOf: (value) => (value as unknown[]).map((each) => [item, each]),
    shape: () => ({ kind: 'list', item }),
    describe: (describer) => ({ type: 'array', items: item.describe(describer) }),
  };
}

const listsOf = /* @__PURE__ */ memoized((item: Converter) => byCoercion((coerce) => listConverter(item, coerce)));

export const listType = /* @__PURE__ */ composite('List', (typeContext, item) =>
  listsOf(typeContext.convert(item))(typeContext),
);
