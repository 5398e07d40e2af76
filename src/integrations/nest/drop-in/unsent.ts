// Warns, once for each class, of the properties that responses have lost since the class moved:
//
//   class User { name = 'ada'; @WriteOnly() password = '' }      Nest's interceptor sent `name`. classwire does not.
//
// The engines write nested instances without a word to anyone, so this follows the fields of what has been written.
// It does so only for the first object of each class in a response, and lists the keys of a class only once.
import { Logger } from '@nestjs/common';
import type { Converter } from '../../../converter/converter';
import { instancePlansIn, mayHoldInstances } from '../../../converter/shapes';
import { columnsOf, contentOf, ormOf } from '../../../features/orms/known';
import type { ClassModel } from '../../../model/model';
import type { ClassPlan, FieldPlan, Root } from '../../../plan/plan';
import { choicesOf } from '../../../plan/traits';
import { isMap, isPlainObject, isSet } from '../../../support/kinds';
import { entryOf, memoized } from '../../../support/memo';
import { type Class, classOf, nativeName } from '../../../support/reflection';
import { either } from '../../../support/wording';
import { hasOwnDecorators, membersOf } from '../../shared/plugins/members';
import { hasPrefix, type MemberLimits } from './limits';

const logger = new Logger('classwire');

/** The properties of each class that are still to be named. They wait until an instance has a value for one. */
const unsentBy = new WeakMap<Class, readonly string[]>();

/** The plans that have been followed before. From then on, the first item of a list stands for the others. */
const followed = new WeakSet<object>();

const plansIn = /* @__PURE__ */ memoized((converter: Converter) =>
  (instancePlansIn(converter) as ClassPlan[]).flatMap((plan) => choicesOf(plan) ?? [plan]),
);

/** The fields whose own value is written, and can be read again without a call of the application's code. */
const holdersOf = /* @__PURE__ */ memoized((plan: ClassPlan): FieldPlan[] =>
  plan.fields.filter(
    ({ model: { kind, settings }, rewrite, converter }) =>
      kind === 'property' && !settings.get && !rewrite && mayHoldInstances(converter),
  ),
);

/** Looks through one response. */
export class UnsentSearch {
  /** The classes, types and plans that this response has had, and the objects without any of those. */
  private readonly seen = new Set<unknown>();

  constructor(
    private readonly limits: MemberLimits,
    private readonly roots: { of(cls: Class): Root },
  ) {}

  /** @param type What the value was written as, if that was stated. */
  search(value: unknown, type: unknown, root: Root): void {
    if (typeof value !== 'object' || value === null || !this.isNew(type ?? classOf(value))) return;
    this.tryVisit(value, plansIn(root.converter), isFirstUse(root), true);
  }

  private isNew(subject: unknown): boolean {
    return !this.seen.has(subject) && Boolean(this.seen.add(subject));
  }

  private tryVisit(...values: Parameters<UnsentSearch['visit']>): void {
    try {
      this.visit(...values);
    } catch {
      // A condition may have kept a class with a mistake from being written. A warning must not fail the response.
    }
  }

  /** @param isRoot Whether the declared classes are a route's, which leave out what a subclass adds on purpose. */
  private visit(held: unknown, declared: readonly ClassPlan[], takesAll: boolean, isRoot = false): void {
    const value = contentOf(held);
    if (typeof value !== 'object' || value === null) return;
    if (value instanceof Promise) {
      value.then(
        (result) => this.tryVisit(result, declared, takesAll, isRoot),
        () => undefined,
      );
    } else if (Array.isArray(value) || isSet(value) || isMap(value)) {
      if (!this.isNew(value)) return;
      for (const item of value.values()) {
        this.visit(item, declared, takesAll, isRoot);
        if (!takesAll) break;
      }
    } else if (isPlainObject(value)) {
      if (!this.isNew(value)) return;
      // It is a row of a declared class, or else a record of such.
      const rows = declared.filter((plan) => plan.fields.some(({ model }) => Object.hasOwn(value, model.member)));
      if (rows.length > 0) this.follow(value, rows[0]);
      else for (const key of Object.keys(value)) this.visit(storedAt(value, key), declared, takesAll, isRoot);
    } else {
      const plan = this.planFor(value, declared, isRoot);
      if (plan === undefined) return;
      warnOfUnsent(value, plan.model, this.limits);
      this.follow(value, plan);
    }
  }

  /** Undefined unless the instance is written as its own class. */
  private planFor(instance: object, declared: readonly ClassPlan[], isRoot: boolean): ClassPlan | undefined {
    const cls = classOf(instance);
    if (cls === undefined || nativeName(cls) !== undefined) return undefined;
    const own = (declared.length > 0 ? declared : plansIn(this.roots.of(cls).converter)).find(
      ({ model }) => model.cls === cls,
    );
    if (own !== undefined || isRoot) return own;
    const base = declared.find(({ model }) => instance instanceof model.cls);
    return base?.planner.planOf(cls, base.typeArguments, base.position);
  }

  private follow(object: object, plan: ClassPlan): void {
    if (!this.isNew(plan)) return;
    const { model } = plan;
    const takesAll = isFirstUse(plan);
    for (const { model: field, converter } of holdersOf(plan)) {
      const held = field.isPlain || isPlainObject(object) ? storedAt(object, field.member) : field.get?.(object);
      this.tryVisit(held, plansIn(converter), takesAll);
    }
    if (!model.isOpen || model.settings.undecorated?.excluded) return;
    for (const key of columnsOf(object)) {
      if (!hasPrefix(key, this.limits) && !isField(key, model)) this.tryVisit(storedAt(object, key), [], takesAll);
    }
  }
}

function isFirstUse(plan: ClassPlan | Root): boolean {
  return !followed.has(plan) && Boolean(followed.add(plan));
}

function isField(key: string, { fields }: ClassModel): boolean {
  return fields.some(({ member }) => member === key);
}

/** No getter is run. */
function storedAt(object: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

function unsentIn(instance: object, model: ClassModel): string[] {
  const { cls, settings } = model;
  // A policy speaks of every property. A class with any of class-transformer's decorators has one.
  if (!hasOwnDecorators(cls) || settings.policy !== undefined || !model.isObject) return [];
  const { byName } = membersOf(cls);
  return columnsOf(instance).filter(
    (key) => !isField(key, model) && !byName.has(key) && key !== settings.discriminator?.key,
  );
}

function warnOfUnsent(instance: object, model: ClassModel, limits: MemberLimits): void {
  const { cls } = model;
  const unsent = entryOf(unsentBy, cls, () => unsentIn(instance, model)).filter((key) => !hasPrefix(key, limits));
  const hasValue = (key: string): boolean => {
    const descriptor = Object.getOwnPropertyDescriptor(instance, key);
    return descriptor === undefined
      ? ormOf(cls)?.hasStore === true
      : (descriptor.get ?? descriptor.value) !== undefined;
  };
  if (!unsent.some(hasValue)) return;
  unsentBy.set(cls, []);
  logger.warn(
    `Responses do not show ${either(unsent.map((key) => `${cls.name}.${key}`))}: once a class has a decorator of ` +
      "classwire's, only its fields are sent. To keep a property out, say so with classwire's @Exclude(), or " +
      '@WriteOnly() if requests set it. To send it, give it @Field(), or @ReadOnly() if requests must not set it.',
  );
}
