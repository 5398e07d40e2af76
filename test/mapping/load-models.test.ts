import { DefinitionError, loadModels, Serializer, t } from 'classwire';
import { Decimal } from 'decimal.js';
import { parse } from 'yaml';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

enum Suit {
  Hearts = 1,
  Spades,
}

const money = t.custom({ wire: String, deserialize: (text) => new Decimal(text), serialize: String });

/** New classes for each test, since a mapping stays with its class. */
function library() {
  class Point {
    constructor(
      readonly x: number,
      readonly y: number,
    ) {}
  }
  class Shape {}
  class Circle extends Shape {}
  class Blob extends Shape {}
  class Box {}
  class Page {}
  return { Point, Shape, Circle, Blob, Box, Page, Suit, money };
}

const POINT = `
Point:
  fields:
    x: { type: number, parameter: 0, name: X }
    y: { type: number, parameter: 1 }
`;

onBothEngines((serializer) => {
  test('a YAML file gives names, types, groups, versions and exclusion', () => {
    class Route {
      secret = 'hidden';
      #label = '';
      loaded = false;
      getLabel() {
        return this.#label;
      }
      setLabel(label: string) {
        this.#label = label;
      }
      afterLoad() {
        this.loaded = true;
      }
    }
    const { Point } = library();
    const file = `${POINT}
Route:
  naming: snake_case
  hooks: { postDeserialize: afterLoad }
  fields:
    wayPoints: [Point]
    title: { type: string, accessor: { get: getLabel, set: setLabel } }
    zip:
      type: string
      names: [{ name: zip, until: 1.x }, { name: postcode, since: 2 }]
    cost: { type: int, groups: [admin], since: '1.10' }
    secret: { exclude: true }
`;
    loadModels(parse(file), { Point, Route });

    const input = { way_points: [{ X: 1, y: 2 }], title: 'Coast', postcode: 'AB1', cost: 5 };
    const route = serializer.fromPlain({ ...input, secret: 'sent' }, Route, { version: '2' });
    expect(route).toMatchObject({ wayPoints: [expect.any(Point)], secret: 'hidden', loaded: true });
    expect(serializer.toPlain(route)).toEqual(input);
    const old = { way_points: input.way_points, title: 'Coast', zip: 'AB1' };
    expect(serializer.toPlain(route, { version: '1.9' })).toEqual(old);
    expect(serializer.toPlain(route, { version: '1.10' })).toEqual({ ...old, cost: 5 });
    expect(serializer.toPlain(route, { version: '1.10', groups: ['Default'] })).toEqual(old);
  });

  test('a JSON file may spell a list as text', () => {
    const classes = library();
    loadModels({ ...parse(POINT), ...JSON.parse('{"Box":{"fields":{"rows":{"type":"[[Point]]"}}}}') }, classes);
    expect(serializer.deserialize('{"rows":[[{"X":1,"y":2}]]}', classes.Box)).toEqual({ rows: [[{ x: 1, y: 2 }]] });
  });

  test('a field with no settings takes the type of its initial value', () => {
    class Paging {
      limit = 20;
    }
    loadModels(parse('Paging:\n  fields:\n    limit:\n'), { Paging });
    expect(issuesOf(() => serializer.deserialize('{"limit":"x"}', Paging))).toEqual(['limit type']);
  });

  test.each<[string, unknown, unknown]>([
    ['boolean', true, true],
    ['bigint', '12', 12n],
    ['date', '1970-01-01T00:00:00.000Z', new Date(0)],
    ['url', 'https://example.com/', new URL('https://example.com/')],
    ['bytes', 'AQI=', Uint8Array.of(1, 2)],
    ['unknown', { a: [1] }, { a: [1] }],
    ['money', '0.1', new Decimal('0.1')],
    ['{ bigint: number }', 12, 12n],
    ['{ date: unix }', 1, new Date(1000)],
    ['{ literal: card }', 'card', 'card'],
    ['{ enum: [a, b] }', 'b', 'b'],
    ['{ enum: Suit, by: name }', 'Spades', Suit.Spades],
    ['[{ nullable: int }]', [null, 1], [null, 1]],
    ['{ set: string }', ['a'], new Set(['a'])],
    ['{ map: [int, Point] }', { 7: { X: 1, y: 2 } }, new Map([[7, { x: 1, y: 2 }]])],
    ['{ record: bigint }', { a: '1' }, { a: 1n }],
    ['{ tuple: [string, bigint] }', ['a', '1'], ['a', 1n]],
    ['[{ union: [string, Point] }]', ['a', { X: 1, y: 2 }], ['a', { x: 1, y: 2 }]],
    ['{ json: [int] }', '[1]', [1]],
    ['{ delimited: int, separator: ";" }', '1;2', [1, 2]],
    ['{ generic: [Page, bigint] }', { items: ['1'] }, { items: [1n] }],
  ])('the type %s reads and writes', (type, wire, value) => {
    const classes = library();
    const file = `${POINT}Page: { fields: { items: [{ param: 0 }] } }\nBox: { fields: { held: { type: ${type} } } }`;
    loadModels(parse(file), classes);
    const box = serializer.fromPlain({ held: wire }, classes.Box);
    expect(box).toEqual({ held: value });
    expect(serializer.toPlain(box)).toEqual({ held: wire });
  });

  test('a discriminator names its classes', () => {
    const classes = library();
    const file = `
Shape:
  discriminator: { key: kind, classes: { circle: Circle, blob: Blob }, fallback: Blob }
Circle:
  fields: { radius: number }
`;
    loadModels(parse(file), classes);
    const shapes = serializer.deserialize('[{"kind":"circle","radius":1},{"kind":"star"}]', [classes.Shape]);
    expect(shapes).toEqual([expect.any(classes.Circle), expect.any(classes.Blob)]);
    expect(serializer.serialize(shapes[0])).toBe('{"kind":"circle","radius":1}');
  });

  test('a file with a mistake changes no class', () => {
    const classes = library();
    expect(() => loadModels(parse(`${POINT}Box: { fields: { a: { since: soon } } }`), classes)).toThrow(
      DefinitionError,
    );
    expect(() => serializer.serialize(new classes.Point(1, 2))).toThrow('Point has no fields');
  });
});

const problemsOf = (data: unknown): string[] => errorOf(() => loadModels(data, library())).problems;

test.each([
  ['Pont: {}', 'Pont: "Pont" is not a class that loadModels() was given. Did you mean "Point"?'],
  ['toString: {}', 'toString: "toString" is not a class'],
  ['Box:', 'Box: Expected the settings of a class, such as "fields", not null.'],
  ['Box: { feilds: {} }', 'Box: "feilds" is not an option. Did you mean "fields"?'],
  ['Box: { fields: [a] }', 'Box: "fields" must be an object, not a list.'],
  ['Box: { create: make }', 'Box: "create" needs a function here, which a file cannot hold.'],
  ['Box: { hooks: { postLoad: a } }', 'Box.hooks: "postLoad" is not an option.'],
  ['Box: { discriminator: { classes: {} } }', 'Box.discriminator: "key" is missing.'],
  ['Box: { discriminator: { key: k, classes: { a: Cicle } } }', 'Box.discriminator.classes.a: "Cicle" is not a class'],
  ['Box: { discriminator: { key: k, fallback: money } }', 'Box.discriminator.fallback: "money" is not a class'],
])('%s names its place', (file, problem) => {
  expect(problemsOf(parse(file))).toEqual([expect.stringContaining(problem)]);
});

test.each([
  ['{ group: [a] }', 'Box.a: "group" is not an option. Did you mean "groups"?'],
  ['{ readOnly: yes }', 'Box.a: "readOnly" must be true or false, not "yes".'],
  ['{ groups: { serialise: [a] } }', 'Box.a.groups: "serialise" is not an option. Did you mean "serialize"?'],
  ['{ accessor: { getter: a } }', 'Box.a.accessor: "getter" is not an option.'],
  ['{ names: [{ since: 2 }] }', 'Box.a.names[0]: "name" is missing.'],
  ['{ names: [b] }', 'Box.a.names[0]: The options must be an object'],
  ['{ exclude: { serialize: isHidden } }', 'Box.a: "exclude" needs a function here'],
  ['{ since: latest }', 'Box.a.since: "latest" is not a version.'],
  [
    '{ since: 1.10 }',
    'Box.a.since: This version was read as the number 1.1, and as numbers 1.10 and 1.1 are the same.',
  ],
  ['{ names: [{ name: b, until: 1.10 }] }', "are the same. Quote it, as in '1.10'."],
  ['Strng', 'Box.a.type: "Strng" is not a type that loadModels() was given. Did you mean "string"?'],
  ['[Pont]', 'Box.a.type: "Pont" is not a type'],
  ['[int, int]', 'Box.a.type: A list has one item type'],
  ['{ type: 5 }', 'Box.a.type: Expected the name of a type, not 5.'],
  ['{ type: { sett: int } }', 'Box.a.type: "sett" is not a kind of type. Did you mean "set"?'],
  ['{ type: { set: int, by: name } }', 'Box.a.type: "by" is not an option.'],
  ['{ type: { map: [int] } }', 'Box.a.type: Expected a list such as [string, Point].'],
  ['{ type: { date: iso } }', 'Box.a.type: t.date(): "spelling" must be'],
  ['{ type: { enum: Point } }', 'Box.a.type: "Point" is not an enum'],
])('the field %s names its place', (field, problem) => {
  expect(problemsOf(parse(`Box: { fields: { a: ${field} } }`))).toEqual([expect.stringContaining(problem)]);
});

test('a version that YAML 1.1 reads as a date must be quoted', () => {
  expect(problemsOf(parse('Box: { fields: { a: { since: 2024-06-20 } } }', { version: '1.1' }))).toEqual([
    "Box.a.since: This version was read as a date. Quote it, as in '2024-06-20'.",
  ]);
});

test('all the mistakes of a file come at once', () => {
  const problems = problemsOf(parse('Bax: { fields: { a: Nope } }\nPage: { order: 1, fields: { b: { until: 1.5 } } }'));
  expect(problems.map((problem) => problem.split(':')[0])).toEqual(['Bax', 'Bax.a.type', 'Page.b.until', 'Page']);
});

test('unparsed text and a list of classes are refused with the fix', () => {
  expect(() => loadModels('Box: {}', {})).toThrow('Parse the file first.');
  expect(() => loadModels({}, [] as any)).toThrow('as in loadModels(data, { Point })');
});

test('an alias inside its own anchor is refused, and one beside it is read', () => {
  expect(problemsOf(parse('Box: { fields: { a: { type: &node { record: [*node] } } } }'))).toEqual([
    expect.stringMatching(/^Box\.fields\.a\.type\.record\.0 contains itself\./),
  ]);
  class Pair {}
  loadModels(parse('Pair: { fields: { a: &both { type: [int] }, b: *both } }'), { Pair });
  expect(new Serializer().fromPlain({ a: [1], b: [2] }, Pair)).toEqual({ a: [1], b: [2] });
});
