// Makes one decorator serve both modes: TypeScript's legacy decorators, and the standard ones.
import type { Unchecked } from '../converter/context';
import { DefinitionError } from '../errors/errors';
import type { Class } from '../support/reflection';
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

type IsUnknown<T> = unknown extends T ? true : false;

/** What is inferred for `items = []` or `parent = null`, which says nothing of what the property is for. */
type Unannotated = never[] | null | undefined;

/** `unknown` if a `Given` can be what is `Declared`. Otherwise a type that no argument has, which spells the error. */
// prettier-ignore
type Fits<Given, Declared> =
  true extends IsUnknown<Given> | IsUnknown<Declared> ? unknown
  : [Declared] extends [Unannotated] ? unknown
  : [Extract<Given, null>] extends [Declared]
    ? [NonNullable<Given>] extends [Declared] ? unknown
      : [NonNullable<Declared>, Homeless<Given, Declared>] extends [Loosened<Given>, never] ? unknown
      : FitsContent<Given, Declared>
    : FitsContent<Given, Declared>;

/** The relation of an ORM's entity is declared as what it holds. */
// prettier-ignore
type FitsContent<Given, Declared> =
  [Given] extends [Content<Declared>] ? unknown
  : [Documents<Given, Declared>] extends [never] ? Mismatch<Given, Declared>
  : unknown;

/** The members of a union, also in a list, that are Mongoose documents of `Given`. */
// prettier-ignore
type Documents<Given, Declared> =
  Given extends (infer Item)[] ? Documents<Item, Declared extends readonly (infer Held)[] ? Held : never>
  : Extract<Declared, NonNullable<Given> & { markModified: unknown }>;

// prettier-ignore
type Content<Wrapper> =
  Wrapper extends PromiseLike<infer Value> ? Value
  : Wrapper extends { loadItems: unknown; getItems(): infer Items } ? Items
  : Wrapper extends { loadOrFail: unknown; unwrap(): infer Value } ? Value
  : Wrapper & null;

/** A property may narrow its type, and may make a collection read-only. */
// prettier-ignore
type Loosened<T> =
  T extends (infer Item)[] ? (Item[] extends T ? readonly Loosened<Item>[] : Readonly<T>)
  : T extends Map<infer Key, infer Value> ? ReadonlyMap<Key, Loosened<Value>>
  : T extends Set<infer Item> ? ReadonlySet<Loosened<Item>>
  : T;

/** The members of a union, also in a list, of which no value is `Declared`. */
// prettier-ignore
type Homeless<Given, Declared> =
  [Given] extends [Declared] ? never
  : Given extends boolean ? ([Extract<Declared, boolean>] extends [never] ? Given : never)
  : Given extends (infer Item)[] ? Homeless<Item, Declared extends readonly (infer Held)[] ? Held : never>
  : Given extends Declared ? never
  : [Extract<Declared, Loosened<Given>>] extends [never] ? Given : never;

interface Mismatch<Given, Declared> {
  readonly 'The decorator gives this type': Given;
  readonly 'but the member is declared as': Declared;
}

type Returned<Member> = Member extends () => infer Result ? Result : Member;

/** The type of a member. After the owner, a legacy decorator is given its key, and a standard one its context. */
// prettier-ignore
type Declared<Owner, Key> =
  Key extends keyof Owner ? Returned<Owner[Key]>
  : Key extends StandardMemberContext<infer Member> ? Returned<Member>
  : unknown;

interface StandardMemberContext<Value> {
  readonly kind: string;
  readonly access: { get?(object: Unchecked): Value; set?(object: Unchecked, value: Value): void };
}

/**
 * A decorator for a property, a constructor parameter, an accessor or a method, in either mode. On a public member,
 * it compiles only if the member can hold a `Value`.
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

/** A decorator for a method, in either mode. */
export interface MethodDecorator {
  (owner: object, key: string, descriptor: PropertyDescriptor): void;
  (method: unknown, context: { readonly kind: 'method' }): void;
}

/** A decorator for a class whose instances are `Instance`, in either mode. */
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
    const hasInitializer = holdsInitializer(Object(index));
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
      openRecord(holder).members.push({ ...member, ...target, problems: [...problems, ...(member.problems ?? [])] });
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
