// How the value of a member is read and written.
import type { PlainObject } from '../support/kinds';
import { lazyPattern, memoizedByText } from '../support/memo';
import { type Class, descriptorOf } from '../support/reflection';
import type { Member } from './members';
import type { Access, ClassModel, FieldModel } from './model';

type Method = (...values: unknown[]) => unknown;

const getterPrefix = /* @__PURE__ */ lazyPattern(String.raw`^get(\p{Lu})(\p{Lu})?`);

/** `#id` is `id`, and the method `getTotal` is `total`. */
export function propertyOf(name: string, kind: FieldModel['kind']): string {
  const bare = name[0] === '#' ? name.slice(1) : name;
  if (kind !== 'method') return bare;
  return bare.replace(getterPrefix(), (_, first: string, second?: string) =>
    second === undefined ? first.toLowerCase() : first + second,
  );
}

export function callMethod(object: object, name: string, ...values: unknown[]): unknown {
  return (object as Record<string, Method>)[name](...values);
}

export function accessOf(cls: Class, member: Member, kind: FieldModel['kind']): Access {
  const own =
    member.access === undefined
      ? (member.managed ?? publicAccess(cls, member.name, kind))
      : privateAccess(member, kind);
  const { get, set } = member.settings;
  if (get === undefined && set === undefined) return own;
  return {
    get: typeof get === 'string' ? (object) => callMethod(object, get) : (get ?? own.get),
    set: typeof set === 'string' ? (object, value) => callMethod(object, set, value) : (set ?? own.set),
    isPlain: false,
  };
}

export const plainAccess = /* @__PURE__ */ memoizedByText((name): Access => ({
  get: (object) => (object as PlainObject)[name],
  set: (object, value) => void ((object as PlainObject)[name] = value),
  isPlain: true,
}));

/** The key under which a row has a property. A class may keep in `_id`, behind a getter, what a row has in `id`. */
export function columnOf(model: ClassModel, row: object, property: string): string {
  const isBacking = property.startsWith('_') && !(property in row) && model.descriptorOf(property.slice(1))?.get;
  return isBacking ? property.slice(1) : property;
}

function publicAccess(cls: Class, name: string, kind: FieldModel['kind']): Access {
  if (kind === 'method') return { get: (object) => callMethod(object, name), isPlain: false };
  if (kind === 'property') return plainAccess(name);
  const { get, set } = plainAccess(name);
  const descriptor = descriptorOf(cls, name)!;
  return { get: descriptor.get && get, set: descriptor.set && set, isPlain: false };
}

function privateAccess({ name, access }: Member, kind: FieldModel['kind']): Access {
  const { has, get, set } = access!;
  const read = (object: object): unknown => {
    // A row has no private members, but may have a property of that name.
    if (!has(object)) return (object as PlainObject)[propertyOf(name, kind)];
    return kind === 'method' ? (get!(object) as Method).call(object) : get!(object);
  };
  return { get: get && read, set, isPlain: false };
}

/** The value of a field, if it has one. A getter may well fail while there is nothing to get. */
export function peek(field: Pick<Access, 'get'>, object: object): unknown {
  try {
    return field.get?.(object);
  } catch {
    return undefined;
  }
}
