// A module for the command line, with one class for each use of class-validator's constraints on each kind of field.
import * as v from 'class-validator';
import { Field, Serializer, t, Type, type TypeRef } from 'classwire';
import { classValidator } from 'classwire/class-validator';

type Constraint = (options: v.ValidationOptions) => PropertyDecorator;

enum Level {
  Low,
  High,
}

class Inner {
  @Field() name!: string;
}

const FORMATS: Record<string, Constraint> = {
  email: (o) => v.IsEmail({}, o),
  emailAtIp: (o) => v.IsEmail({ allow_ip_domain: true }, o),
  emailWithoutTld: (o) => v.IsEmail({ require_tld: false }, o),
  url: (o) => v.IsUrl({}, o),
  urlWithProtocol: (o) => v.IsUrl({ require_protocol: true }, o),
  urlWithAnyProtocol: (o) => v.IsUrl({ require_protocol: true, require_valid_protocol: false }, o),
  uuid: (o) => v.IsUUID('4', o),
  host: (o) => v.IsFQDN({}, o),
  hostWithUnderscores: (o) => v.IsFQDN({ allow_underscores: true }, o),
  ip4: (o) => v.IsIP(4, o),
  ip6: (o) => v.IsIP('6', o),
  timestamp: (o) => v.IsRFC3339(o),
};

/** These share a keyword with another, so that one of the two goes under `allOf`. */
const REPEATABLE: Record<string, Constraint> = {
  ...FORMATS,
  matches: (o) => v.Matches(/^a/, o),
  matchesAstral: (o) => v.Matches(/😀/, o),
  contains: (o) => v.Contains('a', o),
  lacksNothing: (o) => v.NotContains('', o),
  among: (o) => v.IsIn(['a', 'b', 1], o),
  notAmong: (o) => v.IsNotIn(['a', null], o),
  notNull: (o) => v.NotEquals(null, o),
};

const CONSTRAINTS: Record<string, Constraint> = {
  ...REPEATABLE,
  minLength: (o) => v.MinLength(2, o),
  anyLength: (o) => v.MaxLength(Infinity, o),
  openLength: (o) => v.Length(1, undefined, o),
  notEmpty: (o) => v.IsNotEmpty(o),
  alpha: (o) => v.IsAlpha(undefined, o),
  min: (o) => v.Min(1, o),
  anyMax: (o) => v.Max(Infinity, o),
  int: (o) => v.IsInt(o),
  latitude: (o) => v.IsLatitude(o),
  minSize: (o) => v.ArrayMinSize(1, o),
  unique: (o) => v.ArrayUnique(undefined, o),
  uniqueBy: (o) => v.ArrayUnique(String, o),
  amongInfinite: (o) => v.IsIn([1, Infinity], o),
  equals: (o) => v.Equals('a', o),
  level: (o) => v.IsEnum(Level, o),
};

/** Fields of classwire's, which are in responses too. */
const TYPES: Record<string, TypeRef> = {
  string: String,
  number: Number,
  date: Date,
  bigint: BigInt,
  inner: Inner,
  strings: [String],
  dates: [Date],
  inners: [Inner],
  set: t.set(String),
  map: t.map(String, String),
  record: t.record(String),
  tuple: t.tuple(String, Number),
  union: t.union(String, Number),
  byName: t.enum(Level, { by: 'name' }),
  delimited: t.delimited(String),
  json: t.json(String),
  unknown: t.unknown,
};

/** Properties with constraints alone, by the type that the compiler emits. */
const EMITTED = { String, Number, Array, Object };

/**
 * The uses with `each` whose old lock entry does not hold, since nothing in it tells the correction from a real break.
 * In `@IsEmail({}, { each: true }) value: number` no input could pass, and the constraint now decides the type. And JSON
 * wrote `Infinity` as null, which an item without a type could really have been.
 */
function isLeftOut(kind: string, name: string): boolean {
  if (kind === 'plainArray') return name === 'amongInfinite';
  if (kind === 'plainString') return /^(min|anyMax|int|minSize|uniqueBy)$/.test(name);
  const isForOthers =
    name in FORMATS || /Length$|^(matches.*|contains|lacksNothing|alpha|minSize|uniqueBy)$/.test(name);
  return kind === 'plainNumber' && isForOthers;
}

export const serializer = new Serializer({ plugins: [classValidator()] });

function add(name: string, ...decorators: PropertyDecorator[]): void {
  const cls = { [name]: class {} }[name];
  for (const decorate of decorators) decorate(cls.prototype, 'value');
  exports[name] = cls;
}

const fields = [
  ...Object.entries(TYPES).map(([name, type]) => [name, Type(() => type) as PropertyDecorator] as const),
  ...Object.entries(EMITTED).map(([name, type]) => [`plain${name}`, Reflect.metadata('design:type', type)] as const),
];
for (const [kind, field] of fields) {
  for (const [name, constraint] of Object.entries(CONSTRAINTS)) {
    add(`${kind}_${name}`, field, constraint({}));
    if (!isLeftOut(kind, name)) add(`${kind}_${name}_each`, field, constraint({ each: true }));
    add(`${kind}_${name}_optional`, field, constraint({}), v.IsOptional());
  }
}

for (const [first, one] of Object.entries(REPEATABLE)) {
  for (const [second, other] of Object.entries(REPEATABLE)) {
    add(`${first}_and_${second}`, fields[0][1], one({}), other({}));
    add(`${first}_and_${second}_optional`, fields[0][1], one({}), other({}), v.IsOptional());
  }
}
