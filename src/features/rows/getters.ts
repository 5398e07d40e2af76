// What a getter makes of a row that has a column of the getter's own name. It may be there to mask that column.
//
//   get number() { return this._number.slice(-4); }       masks: it runs, and the column is never taken as it is
//   get id() { return this.#id; }                         adds nothing: the column is taken
//   get total() { return this.net + this.tax; }           computes: the column is taken if the row has neither
import type { ClassModel } from '../../model/model';
import { plainGettersOf } from '../../model/source/member-access';
import { entryOf, memoized } from '../../support/memo';
import { declarerOf, descriptorOf } from '../../support/reflection';
import { withRollback } from '../patch/snapshot';

/** A row, as the proxy for it reads it. */
export interface RowReader {
  readonly row: object;
  readonly proxy: object;
  /** How many properties have been read that the row has, and how many that it lacks. */
  readonly found: number;
  readonly missed: number;
  valueAt(key: string): unknown;
  /** Another proxy for the row, on which anything may be set. */
  freshProxy(): object;
}

interface Getter {
  readonly get: () => unknown;
  readonly set: ((value: unknown) => void) | undefined;
  /** Whether a constructor parameter gives it its value. */
  readonly isParameter: boolean;
  /** Whether it only returns a member. */
  readonly isPlain: boolean;
  /** Whether it works on the member that stands behind it, or on a private one whose name a minifier has taken. */
  readonly mayMask: boolean;
}

const gettersOf = /* @__PURE__ */ memoized((_: ClassModel) => new Map<string, Getter>());

function getterOf({ cls, fields }: ClassModel, name: string): Getter {
  const owner = declarerOf(cls, name)!;
  const { get, set } = descriptorOf(owner, name)!;
  const words = Function.prototype.toString.call(get).match(/#?[\w$]+/g) ?? [];
  const isPlain = plainGettersOf(owner).has(name);
  return {
    get: get!,
    set,
    isParameter: fields.some(({ member, parameter }) => member === name && parameter !== undefined),
    isPlain,
    mayMask:
      !isPlain && words.some((word) => word.endsWith(`_${name}`) || word === `#${name}` || /^#.{1,2}$/.test(word)),
  };
}

export function throughGetter(model: ClassModel, name: string, column: unknown, reader: RowReader): unknown {
  const getter = entryOf(gettersOf(model), name, () => getterOf(model, name));
  if (getter.set !== undefined || getter.isParameter) {
    const stored = getter.isPlain ? { value: column } : afterStoring(model, getter, column, reader);
    if (stored !== undefined) return stored.value;
  }
  const { found, missed } = reader;
  const givesWay = (): boolean => reader.found === found && !getter.mayMask;
  try {
    const value = getter.get.call(reader.proxy);
    return reader.missed > missed && givesWay() ? column : value;
  } catch (thrown) {
    if (givesWay()) return column;
    throw thrown;
  }
}

/** What the getter gives once the column is stored as the class would store it. Undefined if the class refuses that. */
function afterStoring(
  model: ClassModel,
  { get, set }: Getter,
  column: unknown,
  reader: RowReader,
): { value: unknown } | undefined {
  // Private members exist only on a real instance.
  const holders = [...(set === undefined ? [] : [() => reader.freshProxy()]), () => instanceFor(model, reader)];
  for (const newHolder of holders) {
    const read = (): { value: unknown } => {
      const holder = newHolder();
      set?.call(holder, column);
      return { value: get.call(holder) };
    };
    try {
      // A setter or a constructor may adopt the row's children.
      return withRollback(
        reader.row,
        model.fields.filter(({ property }) => typeof reader.valueAt(property) === 'object'),
        read,
      );
    } catch {
      continue;
    }
  }
  return undefined;
}

function instanceFor({ cls, fields, properties }: ClassModel, reader: RowReader): object {
  const parameters: unknown[] = [];
  for (const { parameter, property } of fields)
    if (parameter !== undefined) parameters[parameter] = reader.valueAt(property);
  const instance: object = Reflect.construct(cls, parameters);
  const plain = fields
    .filter(({ isPlain, parameter }) => isPlain && parameter === undefined)
    .map(({ member }) => member);
  const given = fields.filter(({ parameter }) => parameter !== undefined).map(({ member }) => member);
  for (const name of [...properties, ...plain]) {
    if (name in reader.row && !given.includes(name)) Reflect.set(instance, name, reader.valueAt(name));
  }
  return instance;
}
