// For classes without classwire's decorators, the drop-in interceptor makes what Nest's makes, under all options.
import { ClassSerializerInterceptor as NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import * as ct from 'class-transformer';
import fc from 'fast-check';
import { ClassSerializerInterceptor } from 'classwire/nest';
import { picture } from './support/outcomes';
import { runs } from './support/runs';

const NAMES = ['id', 'name', '_secret', 'total', 'child', 'items'];
const GROUPS = ['a', 'b', 'Default'];
const some = <Shape extends Record<string, fc.Arbitrary<unknown>>>(shape: Shape) =>
  fc.record(shape, { requiredKeys: [] }) as fc.Arbitrary<any>;
const rarely = <Value>(value: fc.Arbitrary<Value>) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, value);

const bounds = { groups: fc.subarray(GROUPS.slice(0, 2)), since: fc.nat(2), until: fc.nat(3) };
const direction = { toPlainOnly: fc.boolean(), toClassOnly: fc.boolean() };
const TRANSFORMS = {
  wrap: ({ value }) => ({ value }),
  same: ({ value }) => value,
  drop: () => undefined,
  facts: ({ key, obj, type, options }) => [key, typeof obj.id, type, options.groups, options.version].join(),
};

const members = fc.record({
  kind: fc.constantFrom('property', 'property', 'getter', 'method'),
  expose: rarely(some({ ...bounds, ...direction, name: fc.constantFrom('id', 'other') })),
  exclude: rarely(rarely(some(direction))),
  transforms: fc.array(fc.tuple(fc.constantFrom(...Object.keys(TRANSFORMS)), some({ ...bounds, ...direction })), {
    maxLength: 2,
  }),
  type: rarely(fc.constantFrom('String', 'Number', 'Boolean', 'Date', 'Leaf', 'Leaf')),
});
const classes = fc.record({
  strategy: rarely(fc.constantFrom('Exclude', 'Expose')),
  members: fc.dictionary(fc.constantFrom(...NAMES), members, { maxKeys: 4 }),
});

function build({ strategy, members }, Leaf?, Base: any = class {}) {
  class Built extends Base {}
  for (const [name, { kind, expose, exclude, transforms, type }] of Object.entries<any>(members)) {
    if (kind === 'getter')
      Object.defineProperty(Built.prototype, name, { get: () => `got ${name}`, configurable: true });
    if (kind === 'method') Object.defineProperty(Built.prototype, name, { value: () => [name], writable: true });
    const named = type === 'Leaf' ? Leaf : globalThis[type];
    const decorators = [
      expose && ct.Expose(expose),
      exclude && ct.Exclude(exclude),
      named && ct.Type(() => named),
      ...transforms.map(([transform, options]) => ct.Transform(TRANSFORMS[transform], options)),
    ];
    for (const decorator of decorators) decorator?.(Built.prototype, name);
  }
  if (strategy) ct[strategy]()(Built);
  return Built as new () => object;
}

const scalars = fc.constantFrom<unknown>(
  'text',
  '12',
  0,
  NaN,
  true,
  null,
  undefined,
  5n,
  new Date(7),
  Buffer.from('b'),
);
const { shape: shapes } = fc.letrec<any>((tie) => ({
  shape: fc.oneof(
    { maxDepth: 3 },
    scalars.map((value) => ({ value })),
    fc.record({ list: fc.array(tie('shape'), { maxLength: 2 }), isSet: fc.boolean() }),
    tie('object'),
    tie('object'),
  ),
  object: fc.record({
    of: fc.constantFrom('plain', 'leaf', 'parent', 'child', 'bare'),
    entries: fc.dictionary(fc.constantFrom(...NAMES), tie('shape'), { maxKeys: 4 }),
  }),
}));

function valueOf(shape, made) {
  if ('value' in shape) return shape.value;
  if ('list' in shape) {
    const items = shape.list.map((item) => valueOf(item, made));
    return shape.isSet ? new Set(items) : items;
  }
  const object = shape.of === 'plain' ? {} : new made[shape.of]();
  for (const [key, item] of Object.entries(shape.entries)) {
    Object.defineProperty(object, key, { value: valueOf(item, made), enumerable: true, writable: true });
  }
  return object;
}

const options = some({
  strategy: fc.constantFrom('excludeAll', 'exposeAll', 'exposeAll'),
  excludeExtraneousValues: fc.constantFrom(true, false, false),
  excludePrefixes: fc.constantFrom([], ['_'], ['_', 'n']),
  groups: fc.subarray(['a', 'b']),
  version: fc.constantFrom(0, 1, 1.5, 3),
  ignoreDecorators: fc.constantFrom(true, false, false),
  exposeUnsetFields: fc.boolean(),
  exposeDefaultValues: fc.boolean(),
  enableImplicitConversion: fc.boolean(),
  enableCircularCheck: fc.boolean(),
});

function outcomeOf(action: () => unknown): string {
  try {
    return picture(action());
  } catch (error) {
    return String(error);
  }
}

test('random classes, values and options give the same plain data, in the same order', () => {
  const [nests, ours] = [NestInterceptor, ClassSerializerInterceptor].map((cls) => new cls(new Reflector()));
  const types = fc.constantFrom(undefined, undefined, 'leaf', 'child');
  fc.assert(
    fc.property(classes, classes, classes, shapes, options, types, (leaf, parent, child, shape, given, type) => {
      const Leaf = build(leaf);
      // A subclass of a class with @Exclude() is one of the leaks that the drop-in closes.
      const Parent = build({ ...parent, strategy: child.strategy ? parent.strategy : undefined }, Leaf);
      const made = { leaf: Leaf, parent: Parent, child: build(child, Leaf, Parent), bare: class {} };
      const all = { ...given, type: type && made[type] };
      expect(outcomeOf(() => ours.serialize(valueOf(shape, made), all))).toBe(
        outcomeOf(() => nests.serialize(valueOf(shape, made), all)),
      );
    }),
    runs(2000),
  );
});
