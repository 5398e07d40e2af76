// The hooks that a class has from its whole lineage, and those that a serializer has for every class.
import type { Context, Unchecked } from '../../converter/context';
import type { HookEntry } from '../../decorators/record';
import { HOOK_NAMES, type HookName } from '../../decorators/settings';
import { callMethod } from '../../model/access';
import type { ClassModel } from '../../model/model';
import { memoized, NONE } from '../../support/memo';
import { descriptorOf, type Class } from '../../support/reflection';

export interface Hook {
  /** The same for a method and for one that overrides it. */
  readonly id: unknown;
  /** For messages: `Order.check`. */
  readonly label: string;
  call(subject: object, ...values: unknown[]): unknown;
}

export interface ClassHooks extends Readonly<Record<HookName, readonly Hook[]>> {
  readonly problems: readonly string[];
}

const NO_HOOKS: ClassHooks = {
  preSerialize: NONE,
  postSerialize: NONE,
  preDeserialize: NONE,
  postDeserialize: NONE,
  problems: NONE,
};

/** Parents' hooks come first. A method is called by name, so one that is overridden runs once. */
export const hooksOf = /* @__PURE__ */ memoized(({ layers }: ClassModel): ClassHooks => {
  if (layers.every(({ hooks }) => hooks.length === 0)) return NO_HOOKS;
  const problems: string[] = [];
  const sound = layers.map(({ cls, hooks }) => ({
    cls,
    hooks: hooks.filter((each) => checkHook(cls, each, problems)),
  }));
  const lists = HOOK_NAMES.map((name) => {
    const hooks = sound.flatMap(({ cls, hooks }) =>
      hooks.filter(({ hook }) => hook === name).map((each) => toHook(cls, each)),
    );
    return [name, hooks.filter(({ id }, index) => hooks.findIndex((other) => other.id === id) === index)];
  });
  return { ...Object.fromEntries(lists), problems };
});

function toHook(cls: Class, { member, access }: HookEntry): Hook {
  const label = `${cls.name}.${member}`;
  if (access === undefined)
    return { id: member, label, call: (subject, ...values) => callMethod(subject, `${member}`, ...values) };
  return {
    id: access,
    label,
    call: (subject, ...values) =>
      access.has(subject) ? Reflect.apply(access.get!(subject) as () => unknown, subject, values) : undefined,
  };
}

function checkHook(
  cls: Class,
  { hook, member, isStatic = false, standardKind }: HookEntry,
  problems: string[],
): boolean {
  const method = isStatic ? Reflect.get(cls, member) : descriptorOf(cls, `${member}`)?.value;
  const mustBeStatic = hook === 'preDeserialize';
  if ((typeof method === 'function' || standardKind === 'method') && isStatic === mustBeStatic) return true;
  problems.push(
    `${cls.name}.${member} is a ${hook} hook. Make it ${mustBeStatic ? 'a static' : 'an instance'} method.`,
  );
  return false;
}

/**
 * Functions that a serializer calls for the instances of every class. The `pre` hooks run before a class's own hooks,
 * and the `post` hooks run after them.
 *
 * @example
 * new Serializer({ hooks: { postSerialize: (plain, context, object) => (plain._type = object.constructor.name) } });
 */
export interface Hooks<Ctx = Context> {
  /** Called before an object is serialized. */
  readonly preSerialize?: (object: Unchecked, context: Ctx) => unknown;
  /**
   * Called after an object is serialized. Change `plain`, the object's output, in place: the return value is ignored.
   */
  readonly postSerialize?: (plain: Unchecked, context: Ctx, object: Unchecked) => unknown;
  /**
   * Called before the input for the class `cls` is checked. Return the data to read, or return nothing to have `plain`
   * read. You may change `plain`, which is never the caller's own object.
   */
  readonly preDeserialize?: (plain: Unchecked, context: Ctx, cls: Class) => unknown;
  /** Called once an object has been deserialized. An error that the hook throws becomes an issue. */
  readonly postDeserialize?: (object: Unchecked, context: Ctx) => unknown;
}

/** The hooks of a serializer are for the user's classes. */
export function hooksFor({ settings }: ClassModel, shared: Hooks): Hooks {
  return settings.isAnonymous ? {} : shared;
}
