// Every type, as a field and at the root.
import { Field, t, Type, type TypeRef } from 'classwire';
import { dateFormat, luxonType } from 'classwire/luxon';
import { DateTime, Duration } from 'luxon';
import { make, type Case, type Cases } from '../case';

enum Suit {
  Hearts = 1,
  Spades = 2,
}

class Card {
  @Type(() => t.literal('card')) method = 'card' as const;
  @Type(() => String) last4 = '0000';
}

class Transfer {
  @Type(() => t.literal('transfer')) method = 'transfer' as const;
  @Type(() => String) iban = '';
}

class Page<Item> {
  @Type(() => [t.param(0)]) items: Item[] = [];
  @Field(() => t.nullable(t.param(0))) first: Item | null = null;
}

class Cents {
  constructor(readonly count: number) {}
}

const cents = t.custom({
  for: Cents,
  wire: t.int,
  deserialize: (count) => {
    if (count < 0) throw new RangeError('a price is not negative');
    return new Cents(count);
  },
  serialize: ({ count }) => count,
});

const lastDigits = t.custom({
  wire: Card,
  deserialize: (card) => card.last4,
  serialize: (last4: string) => make(Card, { last4 }),
});

const DAY = Date.UTC(2024, 5, 20);
const card = () => make(Card, { last4: '4242' });
const transfer = () => make(Transfer, { iban: 'IE12' });

const TYPES: Record<string, [type: TypeRef, value: () => unknown, more?: Partial<Case>]> = {
  string: [String, () => 'a "b" <c> & é 😀 ]]>\n'],
  number: [Number, () => -1.5e-7],
  boolean: [Boolean, () => true],
  int: [t.int, () => 42, { inputs: [1.5] }],
  bigint: [BigInt, () => 9007199254740993n],
  'bare bigint': [t.bigint('number'), () => 9007199254740993n],
  date: [Date, () => new Date(DAY + 123)],
  day: [t.date('date'), () => new Date(DAY), { inputs: ['2024-02-30'] }],
  'SQL date': [t.date('sql'), () => new Date(DAY + 123)],
  seconds: [t.date('unix'), () => new Date(DAY + 1000)],
  milliseconds: [t.date('unix-ms'), () => new Date(DAY + 1)],
  URL: [URL, () => new URL('https://example.com/a?b=c')],
  bytes: [Uint8Array, () => Uint8Array.of(0, 127, 255)],
  enum: [t.enum(Suit), () => Suit.Spades, { inputs: [3] }],
  'enum by name': [t.enum(Suit, { by: 'name' }), () => Suit.Hearts],
  'listed enum': [t.enum(['a', 'b']), () => 'b'],
  list: [[[t.nullable(t.int)]], () => [[1, null], [2]]],
  set: [t.set(Card), () => new Set([card()])],
  map: [t.map(t.int, [Date]), () => new Map([[7, [new Date(DAY)]]])],
  record: [t.record(Card), () => ({ 'a b': card() })],
  tuple: [t.tuple(String, t.int, Card), () => ['a', 1, card()], { inputs: [['a']] }],
  union: [[t.union(String, t.int, Card, Transfer)], () => ['a', 1, card(), transfer()]],
  generic: [t.generic(Page, Card), () => make(Page, { items: [card()], first: card() })],
  'generic of a union': [t.generic(Page, t.union(Card, Transfer)), () => make(Page, { items: [transfer()] })],
  json: [t.json(t.record([t.bigint('number')])), () => ({ a: [9007199254740993n] }), { inputs: ['{'] }],
  delimited: [t.delimited(t.int, ';'), () => [1, 2, 3], { inputs: ['1;x'] }],
  unknown: [t.unknown, () => ({ id: '42', deep: [{ none: null, yes: true }] })],
  custom: [cents, () => new Cents(250), { inputs: [-1] }],
  'custom over a class': [[lastDigits], () => ['4242']],
  'registered custom': [t.set(Cents), () => new Set([new Cents(250)]), { types: [cents] }],
  'date pattern': [dateFormat('dd.MM.yyyy HH:mm', { zone: 'Europe/Berlin' }), () => new Date(DAY)],
  DateTime: [luxonType(DateTime, { zone: 'Asia/Tokyo' }), () => DateTime.fromMillis(DAY, { zone: 'Asia/Tokyo' })],
  Duration: [Duration, () => Duration.fromISO('PT7H30M'), { types: [luxonType(Duration)] }],
};

export const cases: Cases = {};

for (const [name, [type, value, { inputs = [], types } = {} as Partial<Case>]] of Object.entries(TYPES)) {
  class Holder {
    @Type(() => type) held: any;
    @Field(() => type, { optional: true, nullable: true }) spare?: any;
  }
  cases[`${name} at the root`] = { type, value, types, inputs };
  cases[`${name} in a field`] = {
    type: Holder,
    value: () => make(Holder, { held: value(), spare: null }),
    types,
    inputs: inputs.map((held) => ({ held })),
  };
}
