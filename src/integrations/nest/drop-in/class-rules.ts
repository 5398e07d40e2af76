// What the drop-in interceptor needs to know of a class, worked out once.
import { Logger } from '@nestjs/common';
import { ormOf, unwrapperOf } from '../../../features/orms/known';
import type { Orm } from '../../../features/orms/orm';
import type { Models } from '../../../model/models';
import { entryOf, memoized } from '../../../support/memo';
import { type Class, lineageOf, nativeName } from '../../../support/reflection';
import { either } from '../../../support/wording';
import { builtinType } from '../../../types/builtin';
import type { TransformerLibrary } from '../../class-transformer/library';
import type { Decorations } from '../../class-transformer/metadata';
import { refuseIfMappedByNest } from '../../shared/plugins/mapped-by-nest';
import { hasOwnDecorators } from '../../shared/plugins/members';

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
  // Output is not checked, so a source loses only what hides or changes a field.
  refuseIfMappedByNest(cls, () => true);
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

const warned = new WeakSet<object>();

/** class-transformer forgets `@Exclude()` in a subclass. To keep it changes a response, so the application is told. */
export function warnOfInheritedExclusion(instance: object, { cls, exposed }: ClassRules): void {
  if (warned.has(cls!)) return;
  warned.add(cls!);
  const keptBack = Object.keys(instance).filter((key) => !exposed.includes(key));
  if (keptBack.length === 0) return;
  new Logger('classwire').warn(
    `${cls!.name} extends a class with @Exclude(), so it goes out without ${either(keptBack)}. Nest's own interceptor ` +
      `sent those. Put @Exclude() on ${cls!.name} if this is meant, or else @Expose().`,
  );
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
