// Random classes that have no mistake in any view: plain, recursive, transparent, polymorphic, migrated and in unions.
import fc from 'fast-check';
import { defineModel, t, type ModelDefinition } from 'classwire';
import { randomType, randomTypes, recordOf, unionOf, type RandomType, type Wishes } from './types';
import { GROUPS, VERSIONS } from './views';

type Settings = NonNullable<ModelDefinition['fields']>[string];
type Class = new () => object;

interface RandomField {
  readonly type: RandomType;
  readonly settings: Settings;
  readonly naming?: 'renamed' | 'nested' | 'alias' | 'versioned';
}

const sometimes = <Value>(value: fc.Arbitrary<Value>, odds = 5) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: odds - 1 }, { arbitrary: value, weight: 1 });
const flag = (odds?: number) => sometimes(fc.constant(true), odds);

const settings: fc.Arbitrary<Settings> = fc
  .tuple(
    fc.record({ optional: flag(3), nullable: flag(), skipWhenEmpty: flag(10), deprecated: flag(10) }),
    fc.record({ groups: sometimes(fc.subarray(GROUPS, { minLength: 1 })), maxDepth: sometimes(fc.nat(2), 12) }),
    sometimes(fc.constantFrom<Settings>({ readOnly: true }, { writeOnly: true }, { exclude: true }), 8),
    sometimes(fc.constantFrom<Settings>({ since: VERSIONS[1] }, { until: VERSIONS[1] })),
  )
  .map((parts) => Object.assign({}, ...parts));

/** Every key has its property's name in it, and no two properties share a name, so keys never clash. */
function namesOf(property: string, naming: RandomField['naming']): Settings {
  if (naming === 'renamed') return { name: `${property} "x"` };
  if (naming === 'nested') return { name: [`${property}Box`, 'inner'] };
  if (naming === 'alias') return { name: property, aliases: [aliasOf(property)] };
  return naming === 'versioned' ? { names: [{ name: `${property}Old`, until: VERSIONS[0] }] } : {};
}

/** The alias that a key may have. */
export const aliasOf = (key: string): string => `${key}Alias`;

let serial = 0;

function build(
  fields: readonly RandomField[],
  model: ModelDefinition = {},
  base: Class = class {},
): RandomType & { ref: Class } {
  const name = `C${++serial}`;
  const cls = { [name]: class extends base {} }[name];
  const named = fields.map((field, index) => ({ ...field, property: `field${serial}No${index}` }));
  const definitions = named.map(({ property, settings, naming }) => ({ ...settings, ...namesOf(property, naming) }));
  defineModel(cls, {
    ...model,
    fields: Object.fromEntries(
      named.map(({ property, type }, index) => [property, { ...definitions[index], type: () => type.ref }]),
    ),
  });
  const values = named.map(({ property, type, settings: { optional, nullable } }) => {
    const empty = [...(optional ? [undefined] : []), ...(nullable ? [null] : [])];
    return [property, fc.oneof(type.values, type.values, ...empty.map((value) => fc.constant(value)))] as const;
  });
  const members = named.map(
    ({ property, type }, index) => `${property}: ${type.source} ${JSON.stringify(definitions[index])}`,
  );
  const instances = fc.record(Object.fromEntries(values)).map((held) => Object.assign(new cls(), held));
  return randomType(
    `class ${name} ${JSON.stringify(model)} { ${members.join('; ')} }`,
    cls,
    instances,
  ) as RandomType & { ref: Class };
}

function recursive(fields: readonly RandomField[]): RandomType {
  const { source, ref, values } = build(fields);
  defineModel(ref, { fields: { children: { type: () => [ref] } } });
  const withChildren = (children: fc.Arbitrary<unknown[]>) =>
    fc.tuple(values, children).map(([parent, list]) => Object.assign(parent as object, { children: list }));
  return randomType(
    `recursive ${source}`,
    ref,
    withChildren(fc.array(withChildren(fc.constant([])), { maxLength: 2 })),
  );
}

function polymorphic(lists: readonly RandomField[][], hasFallback: boolean): RandomType {
  const classes = () => Object.fromEntries(variants.map(({ ref }, index) => [`tag${index}`, ref]));
  const fallback = hasFallback ? () => variants[0].ref : undefined;
  const { ref: base } = build([], { discriminator: { key: `kind${serial}`, classes, fallback } });
  const variants = lists.map((fields) => build(fields, {}, base));
  const source = `${hasFallback ? 'fallback or ' : ''}one of (${variants.map((variant) => variant.source).join(' | ')})`;
  return randomType(source, base, fc.oneof(...variants.map(({ values }) => values)));
}

function marked(fields: readonly RandomField[], index: number): RandomType {
  const type = randomType(`t.literal(${index})`, t.literal(index), fc.constant(index));
  return build([{ type, settings: { name: 'mark' } }, ...fields]);
}

/** The two shapes have nothing in common, so each migration gives a fixed instance. */
function migrated(old: RandomType, fields: readonly RandomField[], seed: number): RandomType {
  const any = ({ values }: RandomType) => fc.sample(values, { seed, numRuns: 1 })[0];
  const migration = { until: VERSIONS[0], shape: () => old.ref as Class, up: () => any(now), down: () => any(old) };
  const now: RandomType = build(fields, { migrations: [migration] });
  return randomType(`${now.source} from ${old.source}`, now.ref, now.values);
}

/** Classes that nest other classes `depth` deep. */
export function randomClasses(wishes: Wishes = {}, depth = 2): fc.Arbitrary<RandomType> {
  const inner = depth === 0 ? undefined : randomClasses(wishes, depth - 1);
  const type = randomTypes(inner, wishes);
  const naming = sometimes(fc.constantFrom('renamed', 'nested', 'alias', 'versioned'), 3);
  const fields: fc.Arbitrary<RandomField[]> = fc.array(fc.record({ type, settings, naming }), {
    minLength: 1,
    maxLength: 3,
  });
  const model = fc.record({ unknownKeys: sometimes(fc.constantFrom('ignore', 'reject')) });

  const plain = fc.tuple(fields, model).map(([list, options]) => build(list, options));
  const family = fc
    .tuple(fc.array(fields, { minLength: 1, maxLength: 2 }), fc.boolean())
    .map((parts) => polymorphic(...parts));
  const inlined = fc.record({
    type: fc.oneof(plain, family, ...(wishes.describable ? [] : [type.map(recordOf)])),
    settings: fc.record({ inline: fc.constant(true), optional: flag(2), nullable: flag() }),
  });
  return fc.oneof(
    plain,
    family,
    fields.map(recursive),
    fc.tuple(fields, fields).map((lists) => unionOf(...lists.map(marked))),
    fc.tuple(fields, inlined).map(([list, part]) => build([...list, part])),
    fc.tuple(plain, fields, fc.nat()).map((parts) => migrated(...parts)),
    type.map((only) => build([{ type: only, settings: {} }], { transparent: true })),
  );
}
