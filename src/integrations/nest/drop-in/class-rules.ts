// What the drop-in interceptor needs to know of a class, worked out once.
import { ormOf, unwrapperOf } from '../../../features/orms/known';
import type { Orm } from '../../../features/orms/orm';
import type { Models } from '../../../model/models';
import { entryOf, memoized } from '../../../support/memo';
import { lineageOf, nativeName, type Class } from '../../../support/reflection';
import { builtinType } from '../../../types/builtin';
import type { TransformerLibrary } from '../../class-transformer/library';
import type { Decorations } from '../../class-transformer/metadata';
import { hasOwnDecorators } from '../../shared/plugins/members';
import { refuseIfMappedByNest } from '../../shared/plugins/mapped-by-nest';

export interface ClassRules {
  /** Undefined for a plain object. */
  readonly cls: Class | undefined;
  /** Whether it has a decorator of classwire's. */
  readonly isMoved: boolean;
  /** Whether classwire writes its instances: it has moved, has a custom type, or keeps an ORM's store. */
  readonly isClasswires: boolean;
  /** Whether it has a decorator of class-transformer's. */
  readonly isDecorated: boolean;
  readonly isNative: boolean;
  /** Whether it only wraps a value, as an ORM's collection does. */
  readonly isWrapper: boolean;
  /** Whether its `toJSON` gives a scalar, as that of an id or a decimal does. The first instance decides. */
  isScalar: boolean | undefined;
  /** Whether it or an ancestor has `@Exclude()`. */
  readonly isClosed: boolean;
  readonly strategy: string;
  readonly members: ReadonlyMap<string, Decorations>;
  readonly exposed: readonly string[];
  readonly orm: Orm | undefined;
}

export const PLAIN_OBJECT: ClassRules = {
  cls: undefined,
  isMoved: false,
  isClasswires: false,
  isDecorated: false,
  isNative: true,
  isWrapper: false,
  isScalar: false,
  isClosed: false,
  strategy: 'none',
  members: new Map(),
  exposed: [],
  orm: undefined,
};

/** A serializer gets new models when a class is decorated further. */
const knownBy = /* @__PURE__ */ memoized((_: Models) => new WeakMap<Class, ClassRules>());

export function rulesFinder(models: Models, library: TransformerLibrary): (cls: Class) => ClassRules {
  const known = knownBy(models);
  return (cls) => known.get(cls) ?? entryOf(known, cls, () => newRules(cls, models, library));
}

function newRules(cls: Class, models: Models, library: TransformerLibrary): ClassRules {
  refuseIfMappedByNest(cls);
  const orm = ormOf(cls);
  const isMoved = hasOwnDecorators(cls);
  const isDecorated = lineageOf(cls).some((each) => library.isDecorated(each));
  const hasCustomType = models.typeFor(cls) !== builtinType(cls);
  const hasToJson = typeof Reflect.get(cls.prototype as object, 'toJSON') === 'function';
  return {
    cls,
    isMoved,
    isClasswires: isMoved || hasCustomType || orm?.hasStore === true,
    isDecorated,
    isNative: nativeName(cls) !== undefined,
    isWrapper: unwrapperOf(cls) !== undefined,
    isScalar: hasToJson && !isMoved && !isDecorated && !hasCustomType && orm === undefined ? undefined : false,
    isClosed: library.isClosed(cls),
    strategy: library.strategyOf(cls),
    members: library.membersOf(cls, 'serialize'),
    exposed: library.exposedOf(cls),
    orm,
  };
}

/** class-transformer would write the insides of such a value, and lose the value. */
export function isScalar(value: object, rules: ClassRules): boolean {
  return (rules.isScalar ??= hasScalarJson(value as { toJSON(): unknown }));
}

function hasScalarJson(value: { toJSON(): unknown }): boolean {
  try {
    const json = value.toJSON();
    return json === null || !['object', 'undefined'].includes(typeof json);
  } catch {
    return false;
  }
}
