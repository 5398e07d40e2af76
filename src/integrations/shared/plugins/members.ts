// What a plugin needs to know of the decorators beside its own, so that a class can mix libraries.
import { joinRecords, recordOf, type ClassRecord } from '../../../decorators/record';
import { Members } from '../../../model/members';
import type { Plugin } from '../../../model/plugin';
import { lineageOf, type Class } from '../../../support/reflection';

/** The member that stands for the whole object, in the constraints of a class itself. No instance has it. */
export const WHOLE_OBJECT = '(object)';

/** Whether a class or an ancestor has any of classwire's decorators. */
export function hasOwnDecorators(cls: Class): boolean {
  return lineageOf(cls).some((each) => recordOf(each) !== undefined);
}

/** What classwire's decorators and `plugins` say of the input of one class, without its ancestors. */
export function inputRecordOf(cls: Class, plugins: readonly Plugin[]): ClassRecord | undefined {
  const record = joinRecords([...plugins.map((plugin) => plugin.recordOf?.(cls, [])), recordOf(cls)]);
  return record && { ...record, members: record.members.filter(({ direction }) => direction !== 'serialize') };
}

/** The members that they describe, with those of the ancestors. The model reports their mistakes later. */
export function membersOf(cls: Class, plugins: readonly Plugin[] = []): Members {
  const layers = lineageOf(cls).flatMap((each) => {
    const record = inputRecordOf(each, plugins);
    return record === undefined ? [] : [{ ...record, cls: each }];
  });
  return new Members(cls, layers, []);
}

/** The class that the compiler emitted as the type of a member, here or in an ancestor. */
export function emittedClassOf(cls: Class, member: string): Class | undefined {
  const read = (key: string): unknown => Reflect.getMetadata(key, cls.prototype as object, member);
  const emitted = read('design:type') === Function ? (read('design:returntype') ?? Function) : read('design:type');
  return typeof emitted === 'function' ? emitted : undefined;
}
