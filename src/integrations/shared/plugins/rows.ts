// A plain object that class-transformer is told to write as a class.
import type { ClassModel } from '../../../model/model';
import { isPlainObject } from '../../../support/kinds';

/** class-transformer writes every key of a plain object that the class does not hide, declared or not. */
export function asInstance(row: unknown, model: ClassModel): unknown {
  if (!isPlainObject(row) || !model.isOpen) return row;
  return Object.create(model.cls.prototype as object, Object.getOwnPropertyDescriptors(row));
}
