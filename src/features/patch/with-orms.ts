// A patch of a row or a Mongoose document, which is no instance of its class. A proxy stands in as that instance: it has
// the accessors, methods and hooks of the class, and whatever they set goes to the row.
import { classesOf } from '../../converter/converter';
import type { Patch } from '../../converter/merging';
import { type Failed, FAILED, Reading } from '../../converter/run';
import { DefinitionError } from '../../errors/errors';
import { columnOf } from '../../model/access';
import type { FieldModel } from '../../model/model';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { isObject, isPlainObject, type PlainObject } from '../../support/kinds';
import { ORIGINAL, originalOf } from '../../support/original';
import { classOf } from '../../support/reflection';
import { tiedSubclassOf } from '../orms/as-declared';
import { columnsOf, ormOf } from '../orms/known';
import { classOfRow } from '../subclasses/listed';
import { draftOf } from './draft';

/** Whether a value holds the data of an instance without being one. */
export function isRecord(value: unknown): value is object {
  return isPlainObject(value) || (isObject(value) && ormOf(classOf(value))?.hasDocuments === true);
}

/**
 * Patches a record in a merged field. An ORM notices a new value in a JSON column, but may miss a change inside the old
 * one. So a plain object is replaced: in an instance by an instance, and in a record by a copy.
 */
export function patchRecord(
  { model, converter }: FieldPlan,
  input: unknown,
  record: object,
  parent: object,
  run: Reading,
): Patch | Failed {
  const [plan] = classesOf(converter) as ClassPlan[];
  if (!isPlainObject(record) || model.set === undefined) return converter.patch!(input, record, run);
  const standIn = instanceOver(record, plan);
  const copy =
    originalOf(parent) === parent
      ? draftOf(plan.planner.models.modelOf(classOf(standIn)!, 'deserialize'), standIn, [], run)
      : { ...record };
  const patch = copy === FAILED ? FAILED : converter.patch!(input, copy, run);
  if (patch === FAILED || patch.commit === undefined) return patch;
  return { ...patch, commit: (undo) => patch.commit!(undo) ?? model.set!(parent, copy) };
}

/** Whether a column has no value only because the query left it out. A merge would then lose what is stored. */
export function isNotLoaded(target: object, { member }: FieldModel): boolean {
  const entity = originalOf(target);
  return ormOf(classOf(entity))?.lacks?.(entity, member) === true;
}

export function instanceOver(record: object, declared: ClassPlan): object {
  const tied = tiedSubclassOf(classOf(record), declared);
  const model = tied
    ? declared.planner.models.modelOf(tied, 'deserialize')
    : (classOfRow(declared, record as PlainObject) ?? declared).model;
  const prototype = model.cls.prototype as object;
  const isOfClass = (key: string | symbol): boolean =>
    typeof key === 'symbol' || key === 'constructor' || model.descriptorOf(key) !== undefined;
  const columns = (): string[] => columnsOf(record).filter((key) => !isOfClass(key));
  return new Proxy(Object.create(prototype), {
    get(_, key, self) {
      if (key === ORIGINAL) return record;
      return isOfClass(key)
        ? Reflect.get(prototype, key, self)
        : Reflect.get(record, columnOf(model, record, key as string));
    },
    set(_, key, value, self) {
      if (isOfClass(key)) return Reflect.set(prototype, key, value, self);
      const column = columnOf(model, record, key as string);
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
