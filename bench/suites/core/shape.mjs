// A neutral description of a workload's classes. Every contender's source is written from it, so all get the same work.

export const string = { kind: 'string' };
export const number = { kind: 'number' };
export const int = { kind: 'int' };
export const boolean = { kind: 'boolean' };
export const date = { kind: 'date' };
export const oneOf = (...values) => ({ kind: 'enum', values });
export const list = (item) => ({ kind: 'list', item });
export const record = (item) => ({ kind: 'record', item });

/** A class. Each field is a type, which may also carry `optional`, `nullable`, `groups`, `since` and `until`. */
export function model(name, fields, parent) {
  const own = Object.entries(fields).map(([key, type]) => ({ ...type, key }));
  return { kind: 'model', name, parent, own, fields: [...(parent?.fields ?? []), ...own] };
}

/** Subclasses of `base`, told apart by the key `tag`. `cases` maps each tag to `[class name, own fields]`. */
export function subtypes(base, tag, cases) {
  const models = Object.entries(cases).map(([value, [name, fields]]) => ({
    ...model(name, { [tag]: { ...oneOf(value), isTag: true }, ...fields }, base),
    tagValue: value,
  }));
  return { kind: 'subtypes', base, tag, models };
}

export const optional = (type) => ({ ...type, optional: true });
export const nullable = (type) => ({ ...type, nullable: true });

/** Fields of one type, from their names separated by white space. */
export const each = (names, type) => Object.fromEntries(names.split(/\s+/).map((name) => [name, type]));

/** Every type under `type`, each after those that it depends on. */
export function typesOf(type) {
  const children = type.own ?? (type.kind === 'subtypes' ? [type.base, ...type.models] : type.item ? [type.item] : []);
  return [...children.flatMap(typesOf), type];
}

/** The classes under `type`, once each, in an order in which they can be declared. */
export function modelsOf(type) {
  const models = typesOf(type).filter(({ kind }) => kind === 'model');
  return [...new Map(models.map((found) => [found.name, found])).values()];
}

/** The subclass that `value` belongs to. */
export const subtypeOf = ({ tag, models }, value) => models.find(({ tagValue }) => tagValue === value[tag]);

/** Versions here are whole numbers, the only kind that every peer with versions can compare. */
export const inVersion = ({ since = 0, until = Infinity }, view) =>
  !view || (since <= view.version && view.version <= until);

const inGroups = ({ groups = ['Default'] }, view) => !view || groups.some((group) => view.groups.includes(group));

export const fieldsInView = ({ fields }, view) =>
  fields.filter((field) => inVersion(field, view) && inGroups(field, view));
