// Makes one decorator serve both modes: TypeScript's legacy decorators, and the standard ones.
import type { Unchecked } from '../converter/context';
import { DefinitionError } from '../errors/errors';
import { NONE } from '../support/memo';
import type { Class } from '../support/reflection';
import type { Declared, Fits, StandardMemberContext } from './fits';
import {
  type Entry,
  history,
  type MemberEntry,
  openRecord,
  type PrivateAccess,
  recordClass,
  type Target,
} from './record';
import type { ClassSettings, FieldSettings } from './settings';

/**
 * A decorator for a property, a constructor parameter, an accessor or a method. It works as a standard decorator and
 * under `experimentalDecorators`. On a public member, it compiles only if the member can hold a `Value`.
 *
 * @example
 * const AdminOnly = (): FieldDecorator => Groups('admin');
 */
export interface FieldDecorator<Value = unknown> {
  (owner: object, key: undefined, parameterIndex: number): void;
  // One signature serves both modes, because the compiler explains only the last that it tried.
  <Owner, Key extends string | StandardMemberContext<Unchecked>>(
    owner: Owner,
    key: Key & Fits<Value, Declared<Owner, Key>>,
    descriptor?: PropertyDescriptor,
  ): void;
}

/** A decorator for a method. It works as a standard decorator and under `experimentalDecorators`. */
export interface MethodDecorator {
  (owner: object, key: string, descriptor: PropertyDescriptor): void;
  (method: unknown, context: { readonly kind: 'method' }): void;
}

/**
 * A decorator for a class whose instances are `Instance`. It works as a standard decorator and under
 * `experimentalDecorators`.
 */
export type ClassDecorator<Instance = unknown> = (cls: Class<Instance>, context?: { readonly kind: 'class' }) => void;

interface StandardContext {
  readonly kind: NonNullable<Target['standardKind']> | 'class';
  readonly name: string | symbol;
  readonly static: boolean;
  readonly private: boolean;
  readonly access: PrivateAccess | EarlyAccess;
  readonly metadata: object | undefined;
}

/** In the draft of March 2022, which SWC follows, the object is `this` and there is no `has`. */
interface EarlyAccess {
  get?(this: object): unknown;
  set?(this: object, value: unknown): void;
}

function privateAccess(access: PrivateAccess | EarlyAccess): PrivateAccess {
  if ('has' in access) return access;
  const { get, set } = access;
  function has(object: object): boolean {
    try {
      get?.call(object);
      return true;
    } catch (thrown) {
      // A private getter may throw for reasons of its own.
      return !/private/i.test(String(thrown));
    }
  }
  return {
    has,
    ...(get && { get: (object) => get.call(object) }),
    ...(set && { set: (object, value) => set.call(object, value) }),
  };
}

/** What a decorator does, by what it was put on. */
interface Handlers {
  onClass(cls: Class): void;
  onMember(holder: object, target: Target, problems: string[]): void;
}

const SYMBOL_NAME = 'A symbol cannot be a key. Decorate a getter with a string name.';

/** Only Babel gives a property's decorator a descriptor with an `initializer`. `= undefined` counts as none. */
function holdsInitializer({ initializer }: { initializer?: unknown }): boolean | undefined {
  if (initializer === undefined) return undefined;
  return initializer !== null && !/^[^{]*\{\s*(return (undefined|void 0);?\s*)?\}$/.test(String(initializer));
}

export function decorator<Decorator>({ onClass, onMember }: Handlers): Decorator {
  function decorate(subject: object, key?: string | symbol | StandardContext, index?: unknown): void {
    history.isDecorated = true;
    if (typeof key === 'object') {
      if (key.kind === 'class') return onClass(subject as Class);
      if (key.metadata === undefined) {
        throw new DefinitionError(
          `${String(key.name)}: standard decorators need metadata. Use TypeScript 5.2 or later.`,
        );
      }
      const access = key.private ? privateAccess(key.access) : undefined;
      const target = { member: String(key.name), isStatic: key.static, standardKind: key.kind, access };
      return onMember(key.metadata, target, typeof key.name === 'symbol' ? [SYMBOL_NAME] : []);
    }
    if (key === undefined) {
      return typeof index === 'number' ? onMember(subject, { member: index }, []) : onClass(subject as Class);
    }
    const isStatic = typeof subject === 'function';
    const problems = typeof key === 'symbol' ? [SYMBOL_NAME] : [];
    if (typeof index === 'number')
      problems.push("Only a constructor's parameters can be fields. Remove the decorator.");
    const hasInitializer = index === undefined ? undefined : holdsInitializer(Object(index));
    const target = { member: String(key), isStatic, hasInitializer, wasProperty: !(key in subject) };
    onMember(isStatic ? subject : subject.constructor, target, problems);
  }
  // Whatever a decorator returns takes the place of what it decorates.
  return ((...given: Parameters<typeof decorate>) => void decorate(...given)) as Decorator;
}

/** A decorator that records one entry on a member and another on a class. */
export function entryDecorator<Decorator>(
  member: Omit<MemberEntry, keyof Target>,
  cls: Entry<ClassSettings>,
): Decorator {
  return decorator({
    onClass: (target) => recordClass(target, cls),
    onMember(holder, target, problems) {
      const all = member.problems?.length ? [...problems, ...member.problems] : problems;
      // A spread would give each entry a hidden class of its own, which is larger than the entry.
      openRecord(holder).members.push(Object.assign(target, member, { problems: all.length > 0 ? all : NONE }));
    },
  });
}

/** Prefixes the problems of a decorator's arguments with its name. */
export function problemsOf(name: string, problems: readonly string[]): string[] {
  return problems.map((problem) => `In @${name}, ${problem.replace(/^The /, 'the ')}`);
}

export function fieldDecorator<Value>(
  name: string,
  settings: FieldSettings,
  problems: readonly string[] = [],
): FieldDecorator<Value> {
  return entryDecorator(
    { settings: problems.length === 0 ? settings : {}, problems: problemsOf(name, problems) },
    { settings: {}, problems: [`@${name} is for fields. Move it to a member.`] },
  );
}

export function classDecorator<Instance>(
  name: string,
  settings: ClassSettings,
  problems: readonly string[] = [],
): ClassDecorator<Instance> {
  return entryDecorator(
    { settings: {}, isPassive: true, problems: [`@${name} is for classes. Move it there.`] },
    { settings: problems.length === 0 ? settings : {}, problems: problemsOf(name, problems) },
  );
}
