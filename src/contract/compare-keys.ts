// Compares the keys of two objects: which there are, which must be there, and which used to be hidden.
import type { JsonSchema } from '../converter/converter';
import { requiring } from '../schema/object-schema';
import { getKey, isObject } from '../support/kinds';
import { either, quote } from '../support/wording';
import { locationUnder, type ChangeLocation } from './change';
import { ALWAYS_BREAKS, type Comparison } from './comparison';
import type { Definition } from './contract';
import { schemaAtKey, schemasByKey, type Option } from './options';

type Compare = (before: unknown, after: unknown, place: ChangeLocation) => void;

/** What the classes tell of keys that come and go. */
export interface Explained {
  /** The new key for each old one. */
  readonly renamed: ReadonlyMap<string, string>;
  readonly exposed: ReadonlySet<string>;
}

/** Whether a property was hidden: under its own name, or under one that is gone and had the same key. */
function wasHidden(property: string, old: Definition, now: Definition): boolean {
  const { hidden = {}, shown } = old;
  if (Object.hasOwn(hidden, property)) return true;
  const key = now.shown[property];
  if (Object.values(shown).includes(key)) return false;
  const isGone = (name: string): boolean => !Object.hasOwn(now.shown, name) && !Object.hasOwn(now.hidden ?? {}, name);
  return !Object.hasOwn(shown, property) && Object.keys(hidden).some((name) => hidden[name] === key && isGone(name));
}

/** Reports the fields that the same version used to hide, and finds those that have another key. */
export function compareMembers(
  before: Option,
  after: Option,
  place: ChangeLocation,
  comparison: Comparison,
): Explained {
  const [renamed, exposed] = [new Map<string, string>(), new Set<string>()];
  const [old, now] = [before.definition, after.definition];
  if (old === undefined || now === undefined) return { renamed, exposed };
  const isOnlyIn = ({ schema }: Option, other: Option, key: string): boolean =>
    schemaAtKey(schema, key) !== undefined && schemaAtKey(other.schema, key) === undefined;
  const isSameVersion = comparison.before.version === comparison.after.version;
  const does = comparison.side === 'request' ? 'can now be set' : 'is now shown';
  if (isSameVersion && old.guarded && !now.guarded) {
    comparison.report(place, 'exposed', `had a condition, and ${does} without one`, ALWAYS_BREAKS);
  }

  for (const [property, key] of Object.entries(now.shown)) {
    const oldKey = getKey(old.shown, property) as string | undefined;
    if (oldKey !== undefined && isOnlyIn(before, after, oldKey) && isOnlyIn(after, before, key))
      renamed.set(oldKey, key);
    if (!isSameVersion) continue;
    const at = locationUnder(place, key || property);
    if (wasHidden(property, old, now)) {
      exposed.add(key);
      comparison.report(at, 'exposed', `was hidden, and ${does}`, ALWAYS_BREAKS);
    } else if (old.conditional?.includes(property) && !now.conditional?.includes(property)) {
      comparison.report(at, 'exposed', `had a condition, and ${does} without one`, ALWAYS_BREAKS);
    } else if (oldKey !== undefined && !old.conditional?.includes(property) && now.conditional?.includes(property)) {
      // In a response, the schema says whether the field could be absent before.
      if (comparison.side === 'request')
        comparison.report(at, 'presence', 'can now be set only on a condition', ALWAYS_BREAKS);
    }
  }
  return { renamed, exposed };
}

/** The path that a schema asks for, if it asks for nothing else. */
function pathRequiredBy(schema: JsonSchema): string[] | undefined {
  const path: string[] = [];
  for (
    let part: unknown = schema;
    isObject(part) && Array.isArray(part.required);
    part = schemaAtKey(part, path.at(-1)!)
  )
    path.push(part.required[0]);
  return path.length > 0 && JSON.stringify(schema) === JSON.stringify(requiring(path)) ? path : undefined;
}

/** Each of `demands` lists the names of a field, of which one must be sent. The other clauses are inlined classes. */
function clausesOf({ required = [], allOf = [] }: JsonSchema): { demands: string[][]; inlined: JsonSchema[] } {
  const demands = (required as string[]).map((key) => [key]);
  const inlined = (allOf as JsonSchema[]).filter(({ anyOf = [] }) => {
    const names = (anyOf as JsonSchema[]).map((option) => pathRequiredBy(option)?.join('.'));
    const isDemand = names.length > 0 && names.every((name) => name !== undefined);
    if (isDemand) demands.push(names);
    return !isDemand;
  });
  return { demands, inlined };
}

/** Whether every object that a schema allows has a value under one of `names`. */
function ensures(schema: JsonSchema, names: readonly string[]): boolean {
  return clausesOf(schema).demands.some((demand) =>
    demand.every((name) => {
      const inner = names.flatMap((each) => (each.startsWith(`${name}.`) ? [each.slice(name.length + 1)] : []));
      return names.includes(name) || (inner.length > 0 && ensures(Object(schemaAtKey(schema, name)), inner));
    }),
  );
}

export function compareKeys(
  before: JsonSchema,
  after: JsonSchema,
  { renamed, exposed }: Explained,
  place: ChangeLocation,
  comparison: Comparison,
  compare: Compare,
): void {
  const isRequest = comparison.side === 'request';
  /** The keys whose presence needs no word of its own. */
  const told = new Set([...renamed].flat());
  for (const [key, schema] of Object.entries(schemasByKey(before))) {
    const newKey = renamed.get(key) ?? key;
    const partner = schemaAtKey(after, newKey);
    if (newKey !== key)
      comparison.report(locationUnder(place, key), 'renamed', `is renamed to ${quote(newKey)}`, ALWAYS_BREAKS);
    if (partner !== undefined) compare(schema, partner, locationUnder(place, newKey));
    else {
      // Where unknown keys are ignored, the client's value would be lost in silence.
      comparison.report(locationUnder(place, key), 'removed', 'is removed', ALWAYS_BREAKS);
      told.add(key);
    }
  }
  for (const [key, schema] of Object.entries(schemasByKey(after))) {
    if (schemaAtKey(before, key) !== undefined || told.has(key)) continue;
    const narrows = isRequest && ensures(after, [key]);
    told.add(key);
    if (!exposed.has(key))
      comparison.report(locationUnder(place, key), 'added', narrows ? 'is new, and required' : 'is new', { narrows });
    if (isObject(before.additionalProperties)) compare(before.additionalProperties, schema, locationUnder(place, key));
  }

  const unmet = (schema: JsonSchema, other: JsonSchema): string[][] =>
    clausesOf(schema).demands.filter((names) => !(names.length === 1 && told.has(names[0])) && !ensures(other, names));
  const gained = unmet(after, before);
  for (const names of gained) {
    const or = names.length > 1 ? `, or else ${either(names.slice(1).map(quote))}` : '';
    const message = isRequest ? `is now required${or}` : 'is now always present';
    comparison.report(locationUnder(place, names[0]), 'presence', message, { narrows: true });
  }
  for (const names of unmet(before, after)) {
    // A field that is still required, under more names or under fewer, has not become optional.
    if (clausesOf(after).demands.some((demand) => demand.some((name) => names.includes(name)))) continue;
    comparison.report(locationUnder(place, names[0]), 'presence', isRequest ? 'is now optional' : 'may now be absent', {
      widens: true,
    });
  }
}

/** Compares the inlined classes that may be absent, or that have subclasses. */
export function compareClauses(
  before: JsonSchema,
  after: JsonSchema,
  place: ChangeLocation,
  comparison: Comparison,
  compare: Compare,
): void {
  const [old, now] = [clausesOf(before).inlined, clausesOf(after).inlined];
  for (let index = 0; index < Math.max(old.length, now.length); index++) {
    if (index >= old.length) comparison.report(place, 'presence', 'has keys that now go together', { narrows: true });
    else if (index >= now.length)
      comparison.report(place, 'presence', 'has keys that no longer go together', { widens: true });
    else compare(old[index], now[index], place);
  }
}
