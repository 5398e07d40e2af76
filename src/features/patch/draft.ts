// Tries changes on a copy of an instance, so that its constructor and setters can refuse them before it is touched.
import { FAILED, type Failed, type Reading } from '../../converter/run';
import { instantiate, type Values } from '../../engine/construct';
import type { Path } from '../../errors/issue';
import { peek } from '../../model/access';
import type { ClassModel, FieldModel } from '../../model/model';
import { isMap, isPlainObject, isSet, type PlainObject } from '../../support/kinds';
import { memoized } from '../../support/memo';
import { ormOf } from '../orms/known';
import { withRollback } from './snapshot';

/** A new value for a field. */
export interface FieldChange {
  readonly field: FieldModel;
  readonly value: unknown;
  /** Where issues with it are, from its object. */
  readonly path: Path;
}

/** A constructor or setter may change a collection in place, and must not reach the target's that way. */
function detached(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return [...value];
  if (isMap(value)) return new Map(value);
  if (isSet(value)) return new Set(value);
  return isPlainObject(value) ? { ...value } : value;
}

export function isConstructed({ settings }: ClassModel, field: FieldModel): boolean {
  return settings.create !== undefined || (field.parameter !== undefined && !field.isAssigned);
}

const traitsOf = /* @__PURE__ */ memoized((model: ClassModel) => ({
  /** Whether the values are given to code of the class's own. */
  handsOutValues: model.fields.some(
    (field) => model.settings.create || field.parameter !== undefined || (field.set && !field.isPlain),
  ),
  /** The fields whose values a factory or the constructor takes. */
  taken: model.fields.filter((field) => field.isStored && (model.settings.create || field.parameter !== undefined)),
  constructed: new Set(model.fields.filter((field) => isConstructed(model, field)).map(({ member }) => member)),
  /** Whether a constructor parameter may be kept under another name. */
  isDerived: model.fields.some(({ parameter, isPlain }) => parameter !== undefined && !isPlain),
}));

/** Whether a class's own code could refuse a value, or change it. */
export function hasSayInValues(model: ClassModel): boolean {
  return traitsOf(model).handsOutValues || model.hasUnboundParameter;
}

/** A new instance that is what `target` would be after the changes. */
export function draftOf(
  model: ClassModel,
  target: object,
  changes: readonly FieldChange[],
  run: Reading,
): object | Failed {
  const build = (): object | Failed => buildDraft(model, target, changes, run);
  return traitsOf(model).handsOutValues ? withRollback(target, model.fields, build) : build();
}

function buildDraft(model: ClassModel, target: object, changes: readonly FieldChange[], run: Reading): object | Failed {
  const changed = changes.map(({ field }) => field.member);
  const isChanged = (member: string): boolean => changed.includes(member);
  const values = traitsOf(model).taken.length === 0 ? [] : valuesToTake(model, target, changes, isChanged);
  const read: string[] = [];
  const draft = newDraft(model, values, (property) => read.push(property), run);
  // A factory that looks entities up may hand back the target itself.
  if (draft === FAILED || draft === target) return draft === FAILED ? FAILED : looseCopy(model, target, changes);

  copyState(model, target, draft, isChanged);
  const { failures } = run;
  for (const { field, value, path } of model.settings.create ? changes : []) {
    // The draft has a default in place of such a value, and the target would get that.
    if (read.includes(field.property) || value === peek(field, draft)) continue;
    const isKept = value === peek(field, target) && Reflect.set(draft, field.member, value);
    if (!isKept) run.fail('value', 'this value cannot be changed', path);
  }
  for (const { field, value, path } of changes) {
    try {
      if (!isConstructed(model, field)) field.set?.(draft, value);
    } catch (thrown) {
      run.reject(thrown, path);
    }
  }
  return run.failures === failures ? draft : FAILED;
}

function valuesToTake(
  model: ClassModel,
  target: object,
  changes: readonly FieldChange[],
  isChanged: (member: string) => boolean,
): Values {
  const kept = traitsOf(model)
    .taken.filter(({ member }) => !isChanged(member))
    .map((field) => [field, detached(peek(field, target))] as const)
    .filter(([, value]) => value !== undefined);
  return kept.concat(changes.map(({ field, value }) => [field, value] as const));
}

/** @param onRead Told of each value that the class's factory looks at. */
function newDraft(
  model: ClassModel,
  values: Values,
  onRead: (property: string) => void,
  run: Reading,
): object | Failed {
  const { cls, settings, arity, hasUnboundParameter } = model;
  const { create } = settings;
  if (create !== undefined) {
    const watcher: ProxyHandler<PlainObject> = { get: (given, key: string) => (onRead(key), given[key]) };
    const watched: typeof create = (given, context) => create.call(cls, new Proxy(given, watcher), context);
    return instantiate(Object.create(model, { settings: { value: { ...settings, create: watched } } }), values, run);
  }
  const draftClass = ormOf(cls)?.draftClassOf?.(cls);
  // The ORM loads its entities without their constructor, which no field could feed.
  if (draftClass && arity === 0 && hasUnboundParameter) return Object.create(draftClass.prototype as object);
  return instantiate(model, values, run, draftClass);
}

/** Gives the draft the state that its constructor did not: undeclared properties too, which setters may consult. */
function copyState(model: ClassModel, target: object, draft: object, isChanged: (member: string) => boolean): void {
  if (model.settings.create !== undefined) return;
  const { constructed, isDerived, handsOutValues } = traitsOf(model);
  for (const key of Object.keys(target)) {
    // No setter will look at the old value before the new one is there.
    if (!handsOutValues && isChanged(key)) continue;
    const value = (target as PlainObject)[key];
    const member = isDerived && !constructed.has(key) ? key.replace(/^_/, '') : key;
    // What was not sent stays as it is, although the constructor may have worked on it a second time.
    if (!constructed.has(member) || !isChanged(member)) Reflect.set(draft, key, detached(value));
  }
  for (const field of model.fields) {
    if (field.isPlain || !field.set || isChanged(field.member) || constructed.has(field.member)) continue;
    const value = peek(field, target);
    try {
      if (value !== undefined && value !== peek(field, draft)) field.set(draft, detached(value));
    } catch {
      // The target holds this value already, so it is not the client's fault.
    }
  }
}

/** A copy made without the constructor, good for constraints to look at. */
function looseCopy({ cls }: ClassModel, target: object, changes: readonly FieldChange[]): object {
  const copy = Object.assign(Object.create(cls.prototype as object), target);
  for (const { field, value } of changes) {
    Object.defineProperty(copy, field.member, { value, writable: true, enumerable: true });
  }
  return copy;
}
