// A patch of a row or a Mongoose document, which is no instance of its class. A proxy stands in as that instance: it has
// the accessors, methods and hooks of the class, and whatever they set goes to the row.
import { DefinitionError } from '../../errors/errors';
import { backedProperty } from '../../model/access';
import type { ClassPlan } from '../../plan/plan';
import { isObject, isPlainObject, type PlainObject } from '../../support/kinds';
import { ORIGINAL, originalOf } from '../../support/original';
import { classOf } from '../../support/reflection';
import { columnsOf, ormOf } from '../orms/known';
import { classOfRow } from '../subclasses/listed';

/** Whether a value holds the data of an instance without being one. */
export function isRecord(value: unknown): value is object {
  return isPlainObject(value) || isDocumentOfOrm(value);
}

function isDocumentOfOrm(value: unknown): boolean {
  return isObject(value) && ormOf(classOf(value))?.hasDocuments === true;
}

/** Whether the value of a merged field is patched as a record. A plain object in a real instance is replaced. */
export function isNestedRecord(value: unknown, parent: object): boolean {
  return isDocumentOfOrm(value) || (isPlainObject(value) && originalOf(parent) !== parent);
}

export function instanceOver(record: object, declared: ClassPlan): object {
  const { model } = classOfRow(declared, record as PlainObject) ?? declared;
  const prototype = model.cls.prototype as object;
  const isOfClass = (key: string | symbol): boolean =>
    typeof key === 'symbol' || key === 'constructor' || model.descriptorOf(key) !== undefined;
  /** A class may keep in `_id`, behind a getter, what a row has in `id`. */
  const columnOf = (key: string): string => (key in record ? key : (backedProperty(model, key) ?? key));
  const columns = (): string[] => columnsOf(record).filter((key) => !isOfClass(key));
  return new Proxy(Object.create(prototype), {
    get(_, key, self) {
      if (key === ORIGINAL) return record;
      return isOfClass(key) ? Reflect.get(prototype, key, self) : Reflect.get(record, columnOf(key as string));
    },
    set(_, key, value, self) {
      if (isOfClass(key)) return Reflect.set(prototype, key, value, self);
      const column = columnOf(key as string);
      // A document would take it, and never save it.
      if (!isPlainObject(record) && !(column in record)) {
        throw new DefinitionError(`${model.cls.name}.${column} is no path of the document that "into" was given.`);
      }
      return Reflect.set(record, column, value);
    },
    has: (_, key) => key in record || key in prototype,
    ownKeys: columns,
    getOwnPropertyDescriptor: (_, key) =>
      columns().includes(key as string)
        ? { value: Reflect.get(record, key), writable: true, enumerable: true, configurable: true }
        : undefined,
  });
}
