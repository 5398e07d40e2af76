// Walks the objects of a value as output would, without running any code of their classes.
import { columnsOf, contentOf, ormOf } from '../../features/orms/known';
import type { ClassModel, FieldModel } from '../../model/model';
import type { Models } from '../../model/models';
import { GroupScope } from '../../plan/groups';
import { isMap, isObject, isSet, type PlainObject } from '../../support/kinds';
import { memoized } from '../../support/memo';
import { classOf, type Class } from '../../support/reflection';

export interface Found {
  readonly object: PlainObject;
  /** That of its class, if a decorator has a say in what it shows. */
  readonly model: ClassModel | undefined;
  /** The groups that are active where it is. */
  readonly groups: GroupScope;
}

export interface WalkOptions {
  readonly groups?: GroupScope;
  /** How many items of each list to look at. */
  readonly items?: number;
  /** A part that is not walked. */
  readonly except?: unknown;
}

const decoratedModels = /* @__PURE__ */ memoized((models: Models) =>
  memoized((cls: Class) => {
    if (models.typeFor(cls) !== undefined || !models.isDecorated(cls, 'serialize')) return undefined;
    const model = models.modelOf(cls, 'serialize');
    // The plugin for class-transformer gives a model to every class.
    const saysNothing = model.isOpen && model.fields.length === 0 && !model.when && !model.settings.sources;
    return saysNothing ? undefined : model;
  }),
);

const fieldsByMember = /* @__PURE__ */ memoized(
  ({ fields }: ClassModel) => new Map<string, FieldModel>(fields.map((field) => [field.member, field])),
);

export function decoratedModelOf(cls: Class | undefined, models: Models): ClassModel | undefined {
  return cls && decoratedModels(models)(cls);
}

/** Each object once. What no view shows is not entered: it may be a service, which leads to the whole application. */
export function objectsIn(root: unknown, models: Models, options: WalkOptions = {}): Found[] {
  const { items = Infinity, except } = options;
  const found: Found[] = [];
  const seen = new Set([except]);
  const pending: [object, GroupScope][] = [];
  const add = (value: unknown, groups: GroupScope): void => {
    if (typeof value !== 'object' || value === null || seen.has(value)) return;
    seen.add(value);
    pending.push([value, groups]);
  };

  add(root, options.groups ?? GroupScope.ALL);
  for (const [value, groups] of pending) {
    const content = contentOf(value);
    if (content !== value) add(content, groups);
    else if (Array.isArray(value) || isSet(value) || isMap(value)) {
      let left = items;
      for (const item of value.values()) {
        if (left-- === 0) break;
        add(item, groups);
      }
    } else if (isObject(value)) {
      const cls = classOf(value);
      const model = decoratedModelOf(cls, models);
      found.push({ object: value, model, groups });
      if (cls !== undefined && model === undefined && ormOf(cls)?.hasDocuments) continue;
      for (const key of cls === undefined ? Object.keys(value) : columnsOf(value)) {
        if (model === undefined || mayShow(model, key)) add(value[key], groups.below(key));
      }
    }
  }
  return found;
}

function mayShow(model: ClassModel, member: string): boolean {
  const field = fieldsByMember(model).get(member);
  return field === undefined ? model.isOpen : !field.isForbidden;
}
