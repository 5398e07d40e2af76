// The cheap way to make a row an instance, where a proxy has nothing to decide: the row is a plain object, and no column
// has the name of a getter or a method, or holds further rows that need care.
//
//   class User { first; last; @Field() get name() {…} }          { first: 'Ada', last: 'King', hash: '…' }
//
// `first` and `last` are copied. A getter can read `hash` too, but through the prototype, so `{ ...this }` lacks it.
import { coerced, type Converter } from '../../converter/converter';
import { compile, join, js } from '../../engine/generator/code';
import { engineOf } from '../../engine/link';
import type { ClassPlan } from '../../plan/plan';
import type { PlainObject } from '../../support/kinds';
import { memoizedByNames } from '../../support/memo';
import { ORIGINAL } from '../../support/original';
import { ormOf } from '../orms/known';

/** Keeps the row where no copy of the instance's properties takes it along. */
class OverRow {
  readonly #row: PlainObject;

  constructor(row: PlainObject) {
    this.#row = row;
  }

  static rowOf(instance: OverRow): PlainObject {
    return instance.#row;
  }
}

type Copier = (row: PlainObject) => object;

/**
 * @param properties The own properties that an instance would have.
 * @param converters Those that coerce a column, by its name.
 * @param nested The columns whose values need care.
 */
export function rowCopier(
  plan: ClassPlan,
  properties: ReadonlySet<string>,
  converters: ReadonlyMap<string, Converter>,
  nested: readonly string[],
): (row: object) => object | undefined {
  const { model } = plan;
  const needsProxy = (column: string): boolean => nested.includes(column) || column in (model.cls.prototype as object);

  function valueAt(row: PlainObject, column: string): unknown {
    const converter = converters.get(column);
    return converter === undefined ? row[column] : coerced(converter, row[column]);
  }

  function copierOf(columns: readonly string[]): Copier {
    const Instance = class extends OverRow {};
    const prototype: object = Object.setPrototypeOf(Instance.prototype, model.cls.prototype as object);
    Reflect.deleteProperty(prototype, 'constructor');
    forward(prototype, ORIGINAL, (row) => row);
    for (const column of columns)
      if (!properties.has(column)) forward(prototype, column, (row) => valueAt(row, column));

    const copied = [...properties].filter((property) => columns.includes(property));
    // An ORM that starts later would catch the stores with its setters.
    for (const property of copied) Object.defineProperty(prototype, property, { writable: true });
    const interpret = (): Copier => (row) => {
      const instance = new Instance(row) as unknown as PlainObject;
      for (const property of copied) instance[property] = valueAt(row, property);
      return instance;
    };
    const stores = () =>
      copied.map(
        (key) => js`instance[${key}] = ${converters.has(key) ? js`${valueAt}(row, ${key})` : js`row[${key}]`};`,
      );
    const generate = (): Copier =>
      compile(
        `copy${plan.name}`,
        js`row`,
        js`const instance = new ${Instance}(row); ${join(stores())} return instance;`,
      );
    return engineOf(plan).choose(plan, generate, interpret) as Copier;
  }

  const copierFor = memoizedByNames((columns) =>
    // The accessors of an ORM must not run on what is no entity.
    columns.some(needsProxy) || ormOf(model.cls) !== undefined ? undefined : copierOf(columns),
  );
  return (row) =>
    Object.getPrototypeOf(row) === Object.prototype && Object.getOwnPropertySymbols(row).length === 0
      ? copierFor(Object.getOwnPropertyNames(row))?.(row as PlainObject)
      : undefined;
}

function forward(prototype: object, key: PropertyKey, read: (row: PlainObject) => unknown): void {
  Object.defineProperty(prototype, key, {
    get(this: OverRow) {
      return read(OverRow.rowOf(this));
    },
    set(this: OverRow, value: unknown) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}
