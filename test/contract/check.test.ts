import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Contains, IsEmail, IsIn, IsNotIn, IsUrl, Matches, MaxLength } from 'class-validator';
import { DefinitionError, defineModel, Field, Groups, Migration, OptionsError, Serializer, t, Type } from 'classwire';
import type { ModelDefinition, SerializerOptions, TypeRef } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { checkContract, contractOf, parseContract } from 'classwire/contract';
import { z } from 'zod';
import { errorOf } from '../support/engines';

type Fields = NonNullable<ModelDefinition['fields']>;

function model(name: string, fields: Fields, rest: ModelDefinition = {}, base: new () => object = class {}) {
  const cls = class extends base {};
  defineModel(cls, { name, fields, ...rest });
  return cls;
}

const of = (type: TypeRef, rest: Fields[string] = {}) => ({ type: () => type, ...rest });
const text = (rest: Fields[string] = {}) => of(String, rest);

function api(fields: Fields, options: SerializerOptions = {}, rest: ModelDefinition = {}) {
  const serializer = new Serializer({ versions: ['1'], groups: ['Default'], ...options });
  return { serializer, User: model('User', fields, rest) };
}

/** The lock goes through its text, as it does between two runs. */
const breaches = (before: object, after: object) =>
  checkContract(after, parseContract(JSON.stringify(contractOf(before))));
const lines = (before: object, after: object) =>
  breaches(before, after).map((each) => `${each.side} ${each.class}.${each.field} ${each.message}`);
const brokenSides = (before: object, after: object) =>
  [...new Set(breaches(before, after).map(({ side }) => side))].join();

const [NONE, REQUEST, RESPONSE, BOTH] = ['', 'request', 'response', 'request,response'];

describe('which side a change breaks', () => {
  const cat = (fields: Fields = {}) => model('Cat', { kind: of(t.literal('cat')), ...fields });
  const dog = (fields: Fields = {}) => model('Dog', { kind: of(t.literal('dog')), ...fields });
  const wrapper = (type: TypeRef) => model('Wrapper', { value: of(type) }, { transparent: true });

  it.each<[string, TypeRef, TypeRef, string]>([
    ['a string to a number', String, Number, BOTH],
    ['a number to an integer', Number, t.int, REQUEST],
    ['an integer to a number', t.int, Number, RESPONSE],
    ['a string to a nullable one', String, t.nullable(String), RESPONSE],
    ['a nullable class to the class', t.nullable(cat()), cat(), REQUEST],
    ['an enum gaining a value', t.enum(['a']), t.enum(['a', 'b']), RESPONSE],
    ['an enum losing a value', t.enum(['a', 'b']), t.enum(['b']), REQUEST],
    ['an enum in another order', t.enum(['a', 'b']), t.enum(['b', 'a']), NONE],
    ['an enum to a string', t.enum(['a']), String, RESPONSE],
    ['an enum of numbers to an integer', t.enum([1, 2]), t.int, RESPONSE],
    ['a string to a URL', String, URL, REQUEST],
    ['a day to a timestamp', t.date('date'), Date, RESPONSE],
    ['a timestamp to seconds', Date, t.date('unix'), BOTH],
    ['a bigint as text to a bare one', BigInt, t.bigint('number'), RESPONSE],
    ['a list to a set', [String], t.set(String), NONE],
    ['a value to a list', String, [String], BOTH],
    ['the items of a list', [t.int], [Number], RESPONSE],
    ['a tuple to a list', t.tuple(Number, Number), [Number], RESPONSE],
    ['a longer tuple', t.tuple(Number), t.tuple(Number, Number), BOTH],
    ['one place of a tuple', t.tuple(String, Number), t.tuple(String, t.int), REQUEST],
    ['a record to a map', t.record(Number), t.map(String, Number), NONE],
    ['the values of a record', t.record(Number), t.record(String), BOTH],
    ['more keys of a map', t.map(t.enum(['a']), Number), t.map(t.enum(['a', 'b']), Number), RESPONSE],
    ['the JSON inside a string', t.json([Number]), t.json([t.int]), REQUEST],
    ['a class to anything', cat(), t.unknown, RESPONSE],
    ['anything to a class', t.unknown, cat(), REQUEST],
    ['a string to a value object', String, wrapper(String), NONE],
    ['a union in another order', t.union(cat(), dog(), String), t.union(String, dog(), cat()), NONE],
    ['a union gaining a class', cat(), t.union(dog(), cat()), RESPONSE],
    ['a member of a union', t.union(cat(), dog()), t.union(cat(), dog({ age: text() })), REQUEST],
    ['an object to a class of the same keys', t.object({ kind: t.literal('cat') }), cat(), NONE],
    ['an object gaining a key', t.object({ a: String }), t.object({ a: String, b: String }), REQUEST],
    ['a key of an object to optional', t.object({ a: String }), t.object({ a: String }, { optional: ['a'] }), RESPONSE],
    [
      'an object inside an object',
      t.object({ a: t.object({ b: Number }) }),
      t.object({ a: t.object({ b: t.int }) }),
      REQUEST,
    ],
    ['a type gaining a rule', String, t.schema(String, z.string().max(5)), REQUEST],
    ['a stricter rule', t.schema(Number, z.number().min(1)), t.schema(Number, z.number().min(2)), REQUEST],
    ['a looser rule', t.schema(Number, z.number().min(2)), t.schema(Number, z.number().min(1)), NONE],
    ['the name of a class', cat(), model('Kitten', { kind: of(t.literal('cat')) }), NONE],
  ])('a type: %s', (_, before, after, sides) => {
    expect(brokenSides(api({ a: of(before) }), api({ a: of(after) }))).toBe(sides);
  });

  const optional = { optional: true };
  const inlined = (fields: Fields, rest = {}) => ({ part: of(model('Part', fields), { inline: true, ...rest }) });

  it.each<[string, Fields, Fields, string]>([
    ['a new optional one', { a: text() }, { a: text(), b: text(optional) }, NONE],
    ['a new required one', { a: text() }, { a: text(), b: text() }, REQUEST],
    ['a new read-only one', { a: text() }, { a: text(), b: text({ readOnly: true }) }, NONE],
    ['a new one for a later version', { a: text() }, { a: text(), b: text({ since: '2' }) }, NONE],
    ['a removed optional one', { a: text(), b: text(optional) }, { a: text() }, BOTH],
    ['required to optional', { a: text() }, { a: text(optional) }, RESPONSE],
    ['optional to required', { a: text(optional) }, { a: text() }, REQUEST],
    ['another order', { a: text(), b: text() }, { b: text(), a: text() }, NONE],
    ['another property under the same key', { a: text() }, { b: text({ name: 'a' }) }, NONE],
    ['another key', { a: text() }, { a: text({ name: 'b' }) }, BOTH],
    ['another key, with the old one as an alias', { a: text() }, { a: text({ name: 'b', aliases: ['a'] }) }, RESPONSE],
    ['a new alias', { a: text() }, { a: text({ aliases: ['b'] }) }, NONE],
    [
      'a new alias of a nested key',
      { a: text({ name: ['x', 'y'] }) },
      { a: text({ name: ['x', 'y'], aliases: [['x', 'z']] }) },
      NONE,
    ],
    ['a dropped alias', { a: text({ aliases: ['b'] }) }, { a: text() }, REQUEST],
    ['required, with aliases', { a: text({ aliases: ['b'], ...optional }) }, { a: text({ aliases: ['b'] }) }, REQUEST],
    ['another nested key', { a: text({ name: ['x', 'y'] }) }, { a: text({ name: ['x', 'z'] }) }, BOTH],
    ['new documentation', { a: text() }, { a: text({ description: 'A', deprecated: true, example: 'a' }) }, NONE],
    ['a move into an inlined class', { a: text() }, inlined({ a: text() }), NONE],
    [
      'a new optional one in an optional inlined class',
      inlined({ a: text() }, optional),
      inlined({ a: text(), b: text(optional) }, optional),
      NONE,
    ],
    [
      'a new required one in an optional inlined class',
      inlined({ a: text() }, optional),
      inlined({ a: text(), b: text() }, optional),
      REQUEST,
    ],
    ['a removed inlined record', { a: text(), rest: of(t.record(t.unknown), { inline: true }) }, { a: text() }, BOTH],
    [
      'a new condition on input',
      { a: text(optional) },
      { a: text({ ...optional, exclude: { deserialize: () => true } }) },
      REQUEST,
    ],
    ['a removed one named constructor', { a: text(), b: text({ name: 'constructor' }) }, { a: text() }, BOTH],
  ])('a field: %s', (_, before, after, sides) => {
    expect(brokenSides(api(before), api(after))).toBe(sides);
  });

  it('counts the options of the serializer', () => {
    const fields = { fullName: of(t.nullable(String)) };
    expect(lines(api(fields), api(fields, { unknownKeys: 'reject' }))).toEqual([
      'request User. now rejects unknown keys',
    ]);
    expect(lines(api(fields), api(fields, { nulls: 'omit' }))).toEqual(['response User.fullName may now be absent']);
    expect(lines(api(fields), api(fields, { naming: 'snake_case' }))).toContain(
      'request User.fullName is renamed to "full_name"',
    );
  });

  it('counts a constraint that is tighter, or that cannot be compared', () => {
    const make = (constraint: PropertyDecorator) => {
      const module = api({ a: text() }, { plugins: [classValidator()] });
      constraint(module.User.prototype, 'a');
      return module;
    };
    expect(lines(make(MaxLength(5)), make(MaxLength(9)))).toEqual([]);
    expect(lines(make(MaxLength(9)), make(MaxLength(5)))).toEqual([
      'request User.a was a string (maxLength 9), and is now a string (maxLength 5)',
    ]);
    expect(brokenSides(make(Matches(/a/)), make(Matches(/a|b/)))).toBe(REQUEST);
  });

  const [email, url, uri] = [IsEmail(), IsUrl(), IsUrl({ require_protocol: true })];
  it.each<[string, PropertyDecorator[], PropertyDecorator[], string]>([
    ['a URI to a reference', [uri], [url], NONE],
    ['a reference to a URI', [url], [uri], REQUEST],
    ['fewer refused values', [IsNotIn(['a', 'b'])], [IsNotIn(['a'])], NONE],
    ['more refused values', [IsNotIn(['a'])], [IsNotIn(['a', 'b'])], REQUEST],
    ['losing a value that is not of the type', [IsIn(['a', 1])], [IsIn(['a'])], NONE],
    ['losing a value that is', [IsIn(['a', 'b'])], [IsIn(['a'])], REQUEST],
    ['two patterns in another order', [Matches(/a/), Contains('b')], [Contains('b'), Matches(/a/)], NONE],
    ['a second pattern', [Matches(/a/)], [Matches(/a/), Contains('b')], REQUEST],
    ['a second format', [email], [email, url], REQUEST],
    ['a format beside a pattern', [Matches(/a/)], [Matches(/a/), email], REQUEST],
  ])('compares constraints by what they allow: %s', (_, before, after, sides) => {
    const [old, now] = [before, after].map((constraints) => {
      const module = api({ a: text() }, { plugins: [classValidator()] });
      for (const constraint of constraints) constraint(module.User.prototype, 'a');
      return module;
    });
    expect(brokenSides(old, now)).toBe(sides);
  });

  it('follows recursive classes to the one that changed', () => {
    const tree = (leaf: TypeRef) => {
      const Node: TypeRef = model('Node', {
        children: { type: () => [Node] },
        leaves: of([model('Leaf', { size: of(leaf) })]),
      });
      return api({ root: of(Node) });
    };
    expect(lines(tree(t.int), tree(Number))).toEqual(['response Leaf.size was an integer, and is now a number']);
  });

  it('pairs subclasses by their tags', () => {
    const fleet = (names: Record<string, string>) => {
      const Vehicle = model('Vehicle', {}, { discriminator: { key: 'kind', classes: () => classes } });
      const classes = Object.fromEntries(
        Object.entries(names).map(([tag, name]) => [tag, model(name, { [tag]: text() }, {}, Vehicle)]),
      );
      return api({ owns: of(Vehicle) });
    };
    const before = fleet({ car: 'Car', bike: 'Bike' });
    expect(lines(before, fleet({ bike: 'Cycle', car: 'Auto' }))).toEqual([]);
    expect(lines(before, fleet({ car: 'Car', bike: 'Bike', van: 'Van' }))).toEqual([
      'response User.owns may now also be Van',
    ]);
    expect(lines(before, fleet({ car: 'Car' }))).toEqual(['request User.owns can no longer be Bike']);
  });

  it('lets a class change freely behind a migration', () => {
    const Old = model('UserV1', { name: text() });
    const migrations = [{ until: '1', shape: () => Old, up: (old) => old, down: (now) => now }];
    expect(lines(api({ name: text() }), api({ first: text() }, { versions: ['1', '2'] }, { migrations }))).toEqual([]);
  });
});

describe('a field that a locked version hid', () => {
  const secret = (rest: Fields[string]) => ({ id: text(), secret: text({ optional: true, ...rest }) });
  const SHOWN = 'response User.secret was hidden, and is now shown';
  const SET = 'request User.secret was hidden, and can now be set';

  it.each<[string, Fields[string], string[]]>([
    ['a group', { groups: ['admin'] }, [SET, SHOWN]],
    ['a version', { since: '2' }, [SET, SHOWN]],
    ['@Exclude', { exclude: true }, [SET, SHOWN]],
    ['@WriteOnly', { writeOnly: true }, [SHOWN]],
    ['@ReadOnly', { readOnly: true }, [SET]],
    [
      'a condition',
      { expose: { serialize: () => false } },
      ['response User.secret had a condition, and is now shown without one'],
    ],
  ])('is a breach once %s no longer hides it', (_, hiding, expected) => {
    expect(lines(api(secret(hiding)), api(secret({})))).toEqual(expect.arrayContaining(expected));
  });

  it('is found under another key, and inside an inlined class', () => {
    const inlined = (fields: Fields) => api({ part: of(model('Part', fields), { inline: true }) });
    expect(lines(inlined(secret({ writeOnly: true })), inlined(secret({ name: 'pin' })))).toContain(
      'response User.pin was hidden, and is now shown',
    );
  });

  it('is found by its key when the property has been renamed', () => {
    const renamed = { id: text(), token: text({ optional: true, name: 'secret' }) };
    expect(lines(api(secret({ exclude: true })), api(renamed))).toEqual([SET, SHOWN]);
    // Here the key goes to another property, and the hidden one stays hidden.
    expect(lines(api(secret({ exclude: true })), api({ ...secret({ exclude: true }), ...renamed }))).toEqual([]);
  });

  it('may be in instances that a condition on their class dropped', () => {
    const make = (rest: ModelDefinition) => api({ posts: of([model('Post', { id: text() }, rest)]) });
    const guarded = () => make({ exclude: { serialize: () => true } });
    expect(lines(guarded(), make({}))).toEqual(['response Post. had a condition, and is now shown without one']);
    expect(lines(guarded(), guarded())).toEqual([]);
  });

  it('may be a property that had no decorator', () => {
    const make = (exclusionPolicy: 'all' | 'none') => {
      class User {
        @Field() id!: string;
        secret = '';
      }
      defineModel(User, { exclusionPolicy });
      return { User };
    };
    expect(lines(make('all'), make('none'))).toEqual([SET, SHOWN]);
  });

  it('shows when the serializer stops filtering by group', () => {
    const fields = secret({ groups: ['admin'] });
    expect(breaches(api(fields), api(fields, { groups: undefined }))).toMatchObject([
      { side: 'request', kind: 'exposed', version: '1', groups: [null] },
      { side: 'response', kind: 'exposed', version: '1', groups: [null] },
    ]);
  });

  it('names the groups that now see it, in a class that only Default leads to', () => {
    const make = (groups: string[]) =>
      api({
        team: of(
          model('Team', { name: text({ groups: ['Default', 'guest'] }), ...secret({ groups, readOnly: true }) }),
        ),
      });
    expect(breaches(make(['admin']), make(['admin', 'guest']))).toMatchObject([
      { class: 'Team', field: 'secret', groups: [['Default', 'guest']] },
    ]);
  });
});

describe('what is locked', () => {
  it('is each group by itself, beside Default, and in the combinations asked for', () => {
    const { versions } = contractOf(api({ a: text({ groups: ['x', 'y'] }) }), { groups: [['y', 'x']] });
    expect(versions[0].views.map(({ groups }) => String(groups)).sort()).toEqual([
      'Default',
      'Default,x',
      'Default,y',
      'null',
      'x',
      'x,y',
      'y',
    ]);
  });

  it('includes a field that it takes several groups to reach', () => {
    const make = (type: TypeRef) => {
      const Vault = model('Vault', { key: of(type, { groups: ['root'] }) });
      const Team = model('Team', { vault: of(Vault, { groups: ['staff'] }) });
      return api({ team: of(Team, { groups: ['admin'] }) });
    };
    const found = { class: 'Vault', field: 'key', groups: [['admin', 'root', 'staff']] };
    expect(breaches(make(String), make(Number))).toMatchObject([found, found]);
  });

  it('is the same when it is locked again with its own groups', () => {
    const extra = of(model('Extra', { b: text({ groups: ['beta'] }) }), { since: '2' });
    const module = api({ a: text(), extra }, { versions: ['1', '2'] });
    const first = contractOf(module);
    const groups = first.versions.flatMap(({ views }) => views.flatMap(({ groups }) => (groups ? [groups] : [])));
    expect(contractOf(module, { groups })).toEqual(first);
  });

  it('stays published', () => {
    expect(breaches(api({ a: text() }), api({ a: text() }, { versions: ['2'] }))).toMatchObject([
      { version: '1', message: 'is no longer published' },
    ]);
    expect(breaches(api({ a: text() }), api({ a: text() }, { versions: ['1.0', '2'] }))).toEqual([]);
  });

  it('stays open to calls without a version', () => {
    const before = api({ a: text() }, { versions: undefined });
    expect(breaches(before, api({ a: text() }))).toMatchObject([{ version: null, kind: 'removed' }]);
    expect(breaches(before, api({ a: text() }, { version: '1' }))).toEqual([]);
  });

  it('stays exported', () => {
    const before = { ...api({ a: text() }), Team: model('Team', { a: text() }) };
    expect(lines(before, api({ a: text() }))).toEqual([
      'request Team. is no longer exported',
      'response Team. is no longer exported',
    ]);
  });

  it('includes the default version, which clients get without asking', () => {
    const make = (version: string) => api({ a: text({ until: '1' }), b: text() }, { versions: ['1', '2'], version });
    expect(breaches(make('1'), make('2'))).toMatchObject([
      { version: null, field: 'a' },
      { version: null, field: 'a' },
    ]);
  });

  it('leaves a class that cannot be read out of requests, and says so', () => {
    const notes: string[] = [];
    const [{ views }] = contractOf(api({ a: {} }), { onSkip: (note) => notes.push(note) }).versions;
    expect([Object.keys(views[0].request), Object.keys(views[0].response)]).toEqual([[], ['User']]);
    expect(notes).toEqual([expect.stringContaining('User is left out of requests.')]);
    expect(lines(api({ a: text() }), api({ a: {} }))[0]).toMatch(/^request User\. no longer works: .*@Type/);
  });

  it('is refused for a class that works in no view', () => {
    expect(() => contractOf(api({ a: text({ since: 'soon' }) }))).toThrow(DefinitionError);
  });

  it.each([
    [{ VERSION: 1 }, 'exports no decorated class'],
    [{ ...api({ a: text() }), serializer: {} }, 'is not a Serializer'],
    [{ a: new Serializer(), b: new Serializer() }, 'several serializers'],
    [undefined, 'Expected the exports of a module'],
  ])('is refused for a module that is no API (%#)', (module, message) => {
    expect(() => contractOf(module!)).toThrow(message);
  });
});

describe('a lock file of format 1', () => {
  const file = readFileSync(join(__dirname, 'fixtures/format-1.lock.json'), 'utf8');

  function shop(group: string) {
    class PriceV1 {
      @Field() dollars!: number;
    }
    @Migration({ until: '1', shape: () => PriceV1, up: () => new Price(), down: () => new PriceV1() })
    class Price {
      @Type(() => t.int) cents!: number;
    }
    class Product {
      @Type(() => [Price]) prices!: Price[];
      @Groups('admin', group) @Field({ optional: true }) supplier?: string;
    }
    return { Product, serializer: new Serializer({ versions: ['1', '2'], groups: ['Default'] }) };
  }

  it('keeps opening, and keeps its promises', () => {
    expect(checkContract(shop('admin'), parseContract(file))).toEqual([]);
    expect(
      checkContract(shop('Default'), parseContract(file)).map(({ version, kind }) => `${version} ${kind}`),
    ).toEqual(['1 exposed', '1 exposed', '2 exposed', '2 exposed']);
  });

  it.each([
    ['cut short', file.slice(0, 200), 'is damaged: it is not JSON'],
    ['in conflict', `<<<<<<< HEAD\n${file}`, 'merge conflict'],
    ['null', 'null', 'is damaged'],
    ['without versions', '{"format":1,"versions":[]}', '$.versions is missing or wrong'],
    ['without a definition', file.replace('"Price": {', '"Lost": {'), '$ref'],
    ['with a wrong keyword', file.replace('"required": [', '"required": [1,'), 'required is missing or wrong'],
    ['of a newer format', '{"format":2}', 'has format 2, and this classwire reads format 1. Upgrade classwire.'],
  ])('is refused when %s', (_, damaged, message) => {
    const error = errorOf(() => parseContract(damaged));
    expect(error).toBeInstanceOf(OptionsError);
    expect(error.message).toContain(message);
  });
});

it('says that a field which leaves its group has moved, and not that it is removed', () => {
  const found = breaches(api({ secret: text({ groups: ['admin'] }) }), api({ secret: text() }));
  expect(found.filter(({ side }) => side === 'response')).toMatchObject([
    { message: 'has moved to other groups, so this view loses it', groups: [['admin']] },
    { message: 'was hidden, and is now shown' },
  ]);
});
