// The oracle is class-transformer and class-validator, as Nest's ValidationPipe runs them with `whitelist`. A member is
// made up of a declaration, a `@Type`, constraints and a transform, and is sent values of every kind.
import 'reflect-metadata';
import { inspect } from 'node:util';
import * as ct from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { onBothEngines } from '../support/engines';
import { whitelisted } from '../support/whitelisted';
import { runs } from './support/runs';

class Bare {}
class Tag {
  @cv.MinLength(2) label!: string;
}

const CLASSES = { Object, Array, Set, Map, String, Number, Bare, Tag };
type Name = keyof typeof CLASSES;

const CONSTRAINTS = {
  allow: () => [cv.Allow()],
  object: () => [cv.IsObject()],
  array: () => [cv.IsArray()],
  string: () => [cv.IsString()],
  strings: () => [cv.IsString({ each: true })],
  choice: () => [cv.IsIn(['ab'])],
  objects: () => [cv.IsArray(), cv.IsObject({ each: true })],
};
const CONDITIONS = { none: () => [], optional: () => [cv.IsOptional()], holds: () => [cv.ValidateIf(() => true)] };

const build = (value: unknown) => (isRecord(value) ? ct.plainToInstance(Tag, value) : value);
const TRANSFORMS = {
  none: undefined,
  same: (value: unknown) => value,
  instances: (value: unknown) => (Array.isArray(value) ? value.map(build) : build(value)),
  record: (value: unknown) => ({ only: build(value) }),
};

const TAG = { label: 'ab' };
const MORE = { label: 'ab', isAdmin: true };
// prettier-ignore
const VALUES = [
  undefined, null, 'ab', 5, {}, TAG, MORE, { label: '' }, { first: TAG },
  [], ['ab'], [5], [null], [TAG], [MORE], [{ label: '' }], [TAG, null], [TAG, 'ab'], [[TAG]],
];

const keyOf = <Table extends object>(table: Table) => fc.constantFrom(...(Object.keys(table) as (keyof Table)[]));

const members = fc
  .record({
    declared: keyOf(CLASSES),
    named: fc.option(keyOf(CLASSES), { nil: undefined, freq: 3 }),
    constraint: keyOf(CONSTRAINTS),
    condition: keyOf(CONDITIONS),
    isNested: fc.boolean(),
    transform: fc.oneof(fc.constant('none' as const), keyOf(TRANSFORMS)),
  })
  .filter(({ declared, named, constraint, isNested, transform }) => {
    if (named === undefined) {
      // The manual lists both: a set or map is built without `@Type`, and `@ValidateNested` needs a class.
      if (declared === 'Set' || declared === 'Map') return false;
      return !isNested || transform !== 'none' || (declared !== 'Object' && declared !== 'Array');
    }
    // class-transformer gives a transform what `@Type` has built, and the plugin gives it the raw data.
    if (transform !== 'none' && (transform !== 'same' || isScalar(named))) return false;
    if (declared === 'Set' || declared === 'Map') {
      return (constraint === 'allow' || constraint === 'strings') && (!isCollection(named) || named === declared);
    }
    return !isCollection(named) || named === declared;
  });
type Member = typeof members extends fc.Arbitrary<infer Value> ? Value : never;

function isCollection(name: Name | undefined): boolean {
  return name === 'Array' || name === 'Set' || name === 'Map';
}

function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isScalar(name: Name | undefined): boolean {
  return name === 'String' || name === 'Number';
}

function classOf({ declared, named, constraint, condition, isNested, transform }: Member) {
  class Subject {
    declare value: unknown;
  }
  Reflect.defineMetadata('design:type', CLASSES[declared], Subject.prototype, 'value');
  const change = TRANSFORMS[transform];
  const decorators = [
    ...CONSTRAINTS[constraint](),
    ...CONDITIONS[condition](),
    isNested && cv.ValidateNested(),
    named && ct.Type(() => CLASSES[named]),
    change && ct.Transform(({ value }) => change(value)),
  ];
  for (const decorate of decorators) if (decorate) decorate(Subject.prototype, 'value');
  return Subject;
}

/** The scalars that a value holds, each with the keys that lead to it. */
function leavesOf(value: unknown, path = ''): string[] {
  if (typeof value !== 'object' || value === null) return value === undefined ? [] : [`${path} ${value}`];
  const entries = value instanceof Map ? [...value] : Object.entries(value instanceof Set ? [...value] : value);
  return entries.flatMap(([key, part]) => leavesOf(part, `${path}.${key}`));
}

/** The declarations that each constraint leaves some value of. In place of another, the constraint gives the type. */
const BELIEVED: Record<Member['constraint'], Name[] | undefined> = {
  allow: undefined,
  object: ['Set', 'Map', 'Bare', 'Tag'],
  array: ['Array'],
  objects: ['Array'],
  string: ['String'],
  choice: ['String'],
  strings: ['Array', 'Set', 'Map', 'String'],
};

/** A value of a class with constraints must pass them, with `@ValidateNested` or without. */
function isOf(name: Name | undefined, value: unknown): boolean {
  if (isScalar(name)) return typeof value === name!.toLowerCase();
  if (name === 'Array' || name === 'Set') return Array.isArray(value);
  if (name === 'Tag') return isRecord(value) && isSound(value);
  return name !== 'Map' || isRecord(value);
}

const isSound = (value: unknown): boolean => !isRecord(value) || cv.validateSync(build(value) as Tag).length === 0;

/** Whether a value has the declared type and shape. The manual says that no other value need be accepted. */
function isAsDeclared({ declared, named, constraint, transform }: Member, sent: unknown): boolean {
  if (transform === 'instances' && ![sent].flat().every(isSound)) return false;
  if (transform === 'record' && !isSound(sent)) return false;
  const value = transform === 'record' && sent !== undefined ? { only: sent } : sent;
  if (value === undefined || value === null) return true;

  const holder = BELIEVED[constraint]?.includes(declared) === false ? 'Object' : declared;
  const takesText = ['string', 'strings', 'choice'].includes(constraint);
  const item = named === 'Object' || isCollection(named) || (takesText && named === 'Tag') ? undefined : named;
  const hasItems = isCollection(holder) || (holder === 'Object' && Array.isArray(value));
  if (!hasItems) return isOf(item ?? holder, value);
  return isOf(holder, value) && Object.values(value).every((part) => isOf(item, part));
}

const show = (value: unknown): string => inspect(value, { depth: 5, breakLength: Infinity });

function faultOf(member: Member, sent: unknown, ours: object | undefined, theirs: object | undefined) {
  const { declared, named, isNested } = member;
  // class-transformer makes such a collection of each object inside it, too.
  if (isCollection(named) && JSON.stringify(sent ?? null).includes('{', Number(declared === 'Map'))) return undefined;
  if (theirs === undefined) return ours && 'accepted';
  // A declared class is read without `@Type` too. There `whitelist` leaves an empty object, which nothing has checked.
  if (isNested && declared === 'Tag' && (named ?? 'Object') === 'Object') return undefined;
  if (!isAsDeclared(member, sent)) return undefined;
  if (ours === undefined) return 'refused';
  if (leavesOf(ours).some((leaf) => !leavesOf(theirs).includes(leaf))) return 'set more';
  // A class is stripped without `@ValidateNested` too.
  const isStripped = !isNested && (named === 'Tag' || declared === 'Tag');
  return isStripped || show(ours) === show(theirs) ? undefined : 'gave another value';
}

onBothEngines((_, make) => {
  const serializers = [
    make({ plugins: [classValidator(), classTransformer()] }),
    make({ plugins: [classTransformer(), classValidator()] }),
  ];

  it('reads a member as class-transformer and class-validator do, and never sets more', () => {
    fc.assert(
      fc.property(members, fc.nat(1), (member, order) => {
        const cls = classOf(member);
        const faults = VALUES.flatMap((value) => {
          const json = JSON.stringify({ value });
          const result = serializers[order].tryDeserialize(json, cls);
          const [ours, theirs] = [result.ok ? result.value : undefined, whitelisted(cls, json)];
          const fault = faultOf(member, value, ours, theirs);
          return fault === undefined ? [] : `${json} ${fault}: ${show(ours)}, not ${show(theirs)}`;
        });
        expect(faults).toEqual([]);
      }),
      runs(200),
    );
  });
});
