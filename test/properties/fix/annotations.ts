// Random annotations, each with JSON values of its type and a test of whether any JSON is of that type.
import fc from 'fast-check';

export interface Annotation {
  /** `declare` adds a declaration to the file, given its name, and returns that name. */
  text(declare: (declaration: (name: string) => string) => string): string;
  readonly values: readonly unknown[];
  accepts(json: unknown): boolean;
  /** The kinds of JSON that it takes. A union has one member for each. */
  readonly kinds: readonly string[];
}

/** What the annotations may name, in a file of its own. */
export const SHARED = `import { Field } from 'classwire';
export enum Suit { Hearts = 'hearts', Spades = 'spades', Clubs = 'clubs' }
export enum Level { Low, High = 5 }
export const enum Turn { Left = 'left', Right = 'right' }
export const SIZES = ['s', 'm'] as const;
export type Id = string & { readonly __brand: 'Id' };
export class Point { @Field() x!: number; @Field() label?: string }
export class Box<T> { @Field() item!: T }
`;

const DAY = '2024-06-20T10:30:45.123Z';

export const kindOf = (json: unknown) => (json === null ? 'null' : Array.isArray(json) ? 'list' : typeof json);
const isObject = (json: any): json is Record<string, unknown> => kindOf(json) === 'object';

function leaf(text: string, values: unknown[], accepts = (json: any) => values.includes(json)): Annotation {
  return { text: () => text, values, accepts, kinds: values.map(kindOf) };
}

const ofKind = (text: string, ...values: unknown[]) => leaf(text, values, (json) => kindOf(json) === kindOf(values[0]));
const isPoint = (json) =>
  isObject(json) && typeof json.x === 'number' && (!('label' in json) || typeof json.label === 'string');

const literals = fc
  .uniqueArray(fc.constantFrom<unknown>('a', 'b', "it's", '', '\\"', 0, 1, -1.5, true, false), {
    minLength: 1,
    maxLength: 4,
  })
  .map((values) => leaf(values.map((value) => JSON.stringify(value)).join(' | '), values));

const leaves = fc.oneof(
  { arbitrary: literals, weight: 1 },
  {
    weight: 4,
    arbitrary: fc.constantFrom(
      ofKind('string', 'a', ''),
      ofKind('number', 1, -1.5),
      ofKind('boolean', true, false),
      ofKind('Id', 'id'),
      leaf('bigint', ['12', 12], (json) => json === '12' || Number.isInteger(json)),
      leaf('Date', [DAY]),
      leaf('Suit', ['hearts', 'spades', 'clubs']),
      leaf('Exclude<Suit, Suit.Spades>', ['hearts', 'clubs']),
      leaf('keyof typeof Suit', ['Hearts', 'Spades', 'Clubs']),
      leaf('Level', [0, 5]),
      leaf('Level.High', [5]),
      leaf('Turn', ['left', 'right']),
      leaf('(typeof SIZES)[number]', ['s', 'm']),
      leaf('Point', [{ x: 1 }, { x: 0, label: 'a' }], isPoint),
    ),
  },
);

/** A type around `inner`, whose text has `$` for that of `inner`. */
function around(
  text: string,
  inner: Annotation,
  wrap: (value: unknown) => unknown,
  accepts: Annotation['accepts'],
): Annotation {
  const values = inner.values.map(wrap);
  return {
    text: (declare) => text.replace('$', () => inner.text(declare)),
    values,
    accepts,
    kinds: [kindOf(values[0])],
  };
}

const list = (text: string, item: Annotation) =>
  around(
    text,
    item,
    (value) => [value],
    (json) => Array.isArray(json) && json.every(item.accepts),
  );

const record = (text: string, item: Annotation) =>
  around(
    text,
    item,
    (value) => ({ key: value }),
    (json) => isObject(json) && Object.values(json).every(item.accepts),
  );

const box = (item: Annotation) =>
  around(
    'Box<$>',
    item,
    (value) => ({ item: value }),
    (json) => isObject(json) && 'item' in json && item.accepts(json.item),
  );

const tuple = (first: Annotation, second: Annotation): Annotation => ({
  text: (declare) => `[${first.text(declare)}, ${second.text(declare)}]`,
  values: first.values.map((value, at) => [value, second.values[at % second.values.length]]),
  accepts: (json) => Array.isArray(json) && json.length === 2 && first.accepts(json[0]) && second.accepts(json[1]),
  kinds: ['list'],
});

const OBJECT_FORMS = ['inline', 'interface', 'Partial', 'Required'] as const;

function object(form: (typeof OBJECT_FORMS)[number], a: Annotation, b: Annotation): Annotation {
  const has = (json: object, key: string, type: Annotation, isOptional: boolean) =>
    key in json ? type.accepts(json[key]) : isOptional;
  return {
    text(declare) {
      const body = `{ a: ${a.text(declare)}; 'b-c'?: ${b.text(declare)} }`;
      if (form === 'interface') return declare((name) => `interface ${name} ${body}`);
      return form === 'inline' ? body : `${form}<${body}>`;
    },
    values: b.values.map((value, at) => ({ a: a.values[at % a.values.length], 'b-c': value })),
    accepts: (json) =>
      isObject(json) && has(json, 'a', a, form === 'Partial') && has(json, 'b-c', b, form !== 'Required'),
    kinds: ['object'],
  };
}

const union = (one: Annotation, other: Annotation): Annotation => ({
  text: (declare) => `${one.text(declare)} | ${other.text(declare)}`,
  values: [...one.values, ...other.values],
  accepts: (json) => one.accepts(json) || other.accepts(json),
  kinds: [...one.kinds, ...other.kinds],
});

/** Two objects that a literal key tells apart. */
const tagged = (one: Annotation, other: Annotation) =>
  union(
    ...([one, other].map((type, tag) =>
      around(
        `{ tag: ${tag}; held: $ }`,
        type,
        (held) => ({ tag, held }),
        (json) => isObject(json) && json.tag === tag && 'held' in json && type.accepts(json.held),
      ),
    ) as [Annotation, Annotation]),
  );

const ANY_JSON = [
  list(
    '($)[]',
    leaf('any', [1, { a: [null] }], () => true),
  ),
  ...['unknown', 'any'].map((text) =>
    record(
      'Record<string, $>',
      leaf(text, ['a', [null]], () => true),
    ),
  ),
];

const alias = (inner: Annotation): Annotation => ({
  ...inner,
  text(declare) {
    const text = inner.text(declare);
    return declare((name) => `type ${name} = ${text};`);
  },
});

function nested(depth: number): fc.Arbitrary<Annotation> {
  if (depth === 0) return leaves;
  const inner = nested(depth - 1);
  const pair = fc.tuple(inner, inner);
  return fc.oneof(
    leaves,
    fc
      .tuple(fc.constantFrom('($)[]', 'readonly ($)[]', 'Array<$>', 'Set<$>'), inner)
      .map(([text, item]) => list(text, item)),
    fc
      .tuple(
        fc.constantFrom('Record<string, $>', 'Partial<Record<string, $>>', '{ [key: string]: $ }', 'Map<string, $>'),
        inner,
      )
      .map(([text, item]) => record(text, item)),
    pair.map(([first, second]) => tuple(first, second)),
    fc.tuple(fc.constantFrom(...OBJECT_FORMS), inner, inner).map(([form, a, b]) => object(form, a, b)),
    pair
      .filter(([one, other]) => !one.kinds.some((kind) => other.kinds.includes(kind)))
      .map(([one, other]) => union(one, other)),
    inner.map((type) => union(type, leaf('null', [null]))),
    pair.map(([one, other]) => tagged(one, other)),
    fc.constantFrom(...ANY_JSON),
    inner.map(box),
    inner.map(alias),
  );
}

export const annotations = nested(3);
