// Compares two contracts by what they allow on the wire. The names of classes and definitions do not count.
import type { JsonSchema } from '../converter/converter';
import { either } from '../support/wording';
import { inOrder, locationUnder, type Change, type ChangeLocation } from './change';
import { compareClauses, compareKeys, compareMembers } from './compare-keys';
import { ALWAYS_BREAKS, Comparison } from './comparison';
import { SIDES, type VersionContract } from './contract';
import { allowsAllOf, phraseOf } from './limits';
import { distinctTagsOf, optionsOf, type Option, type Schema } from './options';

type Pair = readonly [Option, Option];

/** The changes in the view that both contracts have at `index`. */
export function compareViews(before: VersionContract, after: VersionContract, index: number): Change[] {
  return SIDES.flatMap((side) => {
    const comparison = new Comparison(side, before, after);
    const [old, now] = [before, after].map(({ views }) => new Map(Object.entries(views[index][side])));
    for (const name of new Set([...old.keys(), ...now.keys()])) {
      const place = { class: name, field: '' };
      if (!now.has(name)) comparison.report(place, 'removed', 'is no longer exported', ALWAYS_BREAKS);
      else if (!old.has(name)) comparison.report(place, 'added', 'is new');
      else compareSchemas(old.get(name)!, now.get(name)!, place, comparison);
    }
    return comparison.changes.sort(inOrder);
  });
}

function compareSchemas(before: Schema, after: Schema, place: ChangeLocation, comparison: Comparison): void {
  if (!comparison.isNew(before, after)) return;
  const [old, now] = [optionsOf(before, comparison.before), optionsOf(after, comparison.after)];
  const pairs = [...pairObjects(old, now, comparison), ...pairLists(old, now)];

  /** An option with parts is only ever covered by its partner, or by a schema that takes any type. */
  const uncovered = (options: Option[], others: Option[]): Option[] =>
    options.filter((option) => {
      const partners = pairs.filter((pair) => pair.includes(option)).flat();
      const candidates = others.filter((other) => !hasParts(other) || partners.includes(other));
      return !candidates.some((other) => allowsAllOf(other.schema, option.schema));
    });
  reportOptions([old, now], uncovered(old, now), uncovered(now, old), place, comparison);
  compareDocumentation(Object(before), Object(after), place, comparison);
  for (const pair of pairs) compareParts(pair, place, comparison);
}

function hasParts({ schema }: Option): boolean {
  return schema.type === 'object' || schema.type === 'array' || 'contentSchema' in schema;
}

/** Lists pair up in their order, and so do strings with JSON in them. The values of one `enum` share their partner. */
function pairLists(old: Option[], now: Option[]): Pair[] {
  return ['array', 'string'].flatMap((type) => {
    const [before, after] = [old, now].map((all) => all.filter((each) => hasParts(each) && each.schema.type === type));
    const placeOf = ({ schema }: Option, all: Option[]): number =>
      [...new Set(all.map((each) => each.schema.contentSchema ?? each.schema))].indexOf(schema.contentSchema ?? schema);
    return before.flatMap((a) =>
      after.filter((b) => placeOf(a, before) === placeOf(b, after)).map((b) => [a, b] as const),
    );
  });
}

/** Among several objects, partners share a tag. Those that are left pair up by class, or if only they are untagged. */
function pairObjects(old: Option[], now: Option[], comparison: Comparison): Pair[] {
  const [before, after] = [old, now].map((options) => options.filter(({ schema }) => schema.type === 'object'));
  if (before.length === 1 && after.length === 1) return [[before[0], after[0]]];
  const [oldTags, newTags] = [distinctTagsOf(before, comparison.before), distinctTagsOf(after, comparison.after)];
  const tests: ((a: number, b: number) => boolean)[] = [
    (a, b) => oldTags[a].some((tag) => newTags[b].includes(tag)),
    (a, b) => before[a].definition?.class === after[b].definition?.class,
    (a, b) => oldTags[a].length + newTags[b].length === 0,
  ];
  const pairs: Pair[] = [];
  for (const test of tests) {
    before.forEach((option, a) => {
      const taken = pairs.flat();
      const partner = after.find((other, b) => !taken.includes(option) && !taken.includes(other) && test(a, b));
      if (partner !== undefined) pairs.push([option, partner]);
    });
  }
  return pairs;
}

function reportOptions(
  all: Option[][],
  lost: Option[],
  gained: Option[],
  place: ChangeLocation,
  comparison: Comparison,
): void {
  if (lost.length + gained.length === 0) return;
  const [old, now] = all;
  const phrase = (options: Option[]): string => either([...new Set(options.map(phraseOf))]) || 'not allowed';
  const hasAll = (options: Option[], others: Option[]): boolean =>
    others.length > 0 && others.every((other) => options.some((option) => phraseOf(option) === phraseOf(other)));
  let message = `was ${phrase(old)}, and is now ${phrase(now)}`;
  if (lost.length === 0 && hasAll(now, old)) message = `may now also be ${phrase(gained)}`;
  if (gained.length === 0 && hasAll(old, now)) message = `can no longer be ${phrase(lost)}`;
  comparison.report(place, 'type', message, { narrows: lost.length > 0, widens: gained.length > 0 });
}

function compareDocumentation(
  before: JsonSchema,
  after: JsonSchema,
  place: ChangeLocation,
  comparison: Comparison,
): void {
  if (before.deprecated !== after.deprecated) {
    comparison.report(place, 'documentation', after.deprecated ? 'is deprecated' : 'is no longer deprecated');
  }
  if (before.description !== after.description && after.description !== undefined) {
    comparison.report(place, 'documentation', `is now described as ${JSON.stringify(after.description)}`);
  }
}

function compareParts([before, after]: Pair, outer: ChangeLocation, comparison: Comparison): void {
  const compare = (old: unknown, now: unknown, place: ChangeLocation): void =>
    compareSchemas((old ?? true) as Schema, (now ?? true) as Schema, place, comparison);
  const [old, now] = [before.schema, after.schema];
  if (now.type === 'string') return compare(old.contentSchema, now.contentSchema, outer);
  if (now.type === 'array') {
    const at = (index: number | ''): ChangeLocation => ({ ...outer, field: `${outer.field}[${index}]` });
    const [oldItems, newItems] = [old, now].map(({ prefixItems = [] }) => prefixItems as Schema[]);
    (oldItems.length > newItems.length ? oldItems : newItems).forEach((_, index) =>
      compare(oldItems[index] ?? old.items, newItems[index] ?? now.items, at(index)),
    );
    if (old.items !== undefined && now.items !== undefined) compare(old.items, now.items, at(''));
    return;
  }
  const place = after.definition === undefined ? outer : { class: after.definition.class, field: '' };
  const explained = compareMembers(before, after, place, comparison);
  compareKeys(old, now, explained, place, comparison, compare);
  compareClauses(old, now, place, comparison, compare);
  const [oldRest = true, newRest = true] = [old.additionalProperties, now.additionalProperties];
  if (before.definition && after.definition && typeof oldRest !== 'boolean' && typeof newRest === 'boolean') {
    // An inlined record is a field like any other, though the keys that it took may still pass.
    comparison.report(locationUnder(place, '*'), 'removed', 'is removed', ALWAYS_BREAKS);
  } else if (typeof oldRest !== 'boolean' || typeof newRest !== 'boolean')
    compare(oldRest, newRest, locationUnder(place, '*'));
  else if (oldRest !== newRest) {
    const message = newRest ? 'now ignores unknown keys' : 'now rejects unknown keys';
    comparison.report(place, 'type', message, { narrows: oldRest, widens: newRest });
  }
}
