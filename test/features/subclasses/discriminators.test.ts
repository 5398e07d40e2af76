import {
  Discriminator,
  DiscriminatorValue,
  Exclude,
  Field,
  Groups,
  ReadOnly,
  Serializable,
  SerializedName,
  t,
  Type,
} from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

@Discriminator('kind', () => ({ car: Car, bike: Bike }))
abstract class Vehicle {
  @Field() id: number = 1;
}
class Car extends Vehicle {
  @Field() doors: number = 4;
}
class Bike extends Vehicle {}

@DiscriminatorValue('van')
class Van extends Car {
  @Field() load: number = 9;
}

onBothEngines((serializer) => {
  describe('a discriminator', () => {
    it('writes the tag first, and reads the subclass at the root', () => {
      expect(serializer.serialize(new Car())).toBe('{"kind":"car","id":1,"doors":4}');
      expect(serializer.serialize(new Van(), { type: Vehicle })).toBe('{"kind":"van","id":1,"doors":4,"load":9}');
      expect(serializer.deserialize('{"doors":4,"kind":"van"}', Vehicle)).toStrictEqual(new Van());
    });

    it('works in fields, lists, sets, maps and records', () => {
      class Garage {
        @Field() first: Vehicle = new Bike();
        @Type(() => [Vehicle]) list = [new Car(), new Bike()];
        @Type(() => t.set(Vehicle)) set = new Set<Vehicle>([new Van()]);
        @Type(() => t.map(String, Vehicle)) map = new Map<string, Vehicle>([['a', new Car()]]);
        @Type(() => t.record(t.nullable(Vehicle))) record = { a: new Van(), b: null };
      }
      const garage = serializer.deserialize(serializer.serialize(new Garage()), Garage, { unknownKeys: 'reject' });
      expect(garage).toStrictEqual(new Garage());
    });

    it.each([undefined, null, 'boat', 'Car', 'constructor', '__proto__', 'toString', 0, ['car'], {}])(
      'refuses the tag %j',
      (kind) => {
        expect(errorOf(() => serializer.fromPlain([{ kind }], [Vehicle])).issues).toEqual([
          { path: [0, 'kind'], code: 'discriminator', message: 'expected "car", "bike" or "van"' },
        ]);
      },
    );

    it('checks the fields of the chosen class only', () => {
      const input = [{ kind: 'car', doors: 'x' }, { kind: 'bike', doors: 2 }, 'car'];
      expect(issuesOf(() => serializer.fromPlain(input, [Vehicle], { unknownKeys: 'reject' }))).toEqual([
        '0.doors type',
        '1.doors unknown_key',
        '2 type',
      ]);
    });

    it('takes only the tags below a declared subclass, which needs none itself', () => {
      expect(serializer.fromPlain({}, Car)).toStrictEqual(new Car());
      expect(serializer.fromPlain({ kind: 'van' }, Car)).toStrictEqual(new Van());
      expect(issuesOf(() => serializer.fromPlain({ kind: 'bike' }, Car))).toEqual(['kind discriminator']);
    });

    it('chooses the class of a row by its tag', () => {
      const row = { id: 2, doors: 3, hash: 'h' };
      expect(serializer.toPlain({ ...row, kind: 'bike' }, { type: Vehicle })).toEqual({ kind: 'bike', id: 2 });
      expect(errorOf(() => serializer.serialize([row], { type: [Vehicle] })).path).toEqual([0]);
    });

    it('refuses to write a subclass that would not read back', () => {
      class Limo extends Car {}
      expect(errorOf(() => serializer.serialize(new Limo())).problems).toEqual([
        'Limo has no tag. List it in the @Discriminator of its base, or add @DiscriminatorValue.',
      ]);
    });

    it('learns of a subclass that is declared after the first call', () => {
      @Discriminator('type')
      abstract class Shape {}
      @DiscriminatorValue('dot')
      class Dot extends Shape {}
      expect(serializer.fromPlain({ type: 'dot' }, Shape)).toBeInstanceOf(Dot);
      @DiscriminatorValue('line')
      class Line extends Shape {}
      expect(serializer.fromPlain({ type: 'line' }, Shape)).toBeInstanceOf(Line);
    });

    it('may list the base itself, and one class under two tags', () => {
      @Discriminator('type', () => ({ note: Note, alert: Alert, warning: Alert }))
      class Note {}
      class Alert extends Note {}
      const notes = serializer.fromPlain([{ type: 'note' }, { type: 'warning' }], [Note]);
      expect(notes).toStrictEqual([new Note(), new Alert()]);
      expect(serializer.toPlain(notes)).toEqual([{ type: 'note' }, { type: 'alert' }]);
    });

    it('takes numbers as tags', () => {
      @Discriminator('op')
      abstract class Frame {}
      @DiscriminatorValue(0)
      class Ping extends Frame {}
      expect(serializer.serialize(new Ping())).toBe('{"op":0}');
      expect(issuesOf(() => serializer.fromPlain({ op: '0' }, Frame))).toEqual(['op discriminator']);
      expect(serializer.fromPlain({ op: '0' }, Frame, { coerce: true })).toBeInstanceOf(Ping);
    });

    it('reports the mistakes of a hierarchy', () => {
      @Discriminator('type', () => ({ a: A, stranger: Car }))
      class Base {}
      class A extends Base {}
      @DiscriminatorValue('a')
      class B extends Base {}
      @DiscriminatorValue('orphan')
      class Orphan {}
      @Discriminator('type')
      class Empty {}
      const problemsOf = (cls: new () => object) => errorOf(() => serializer.fromPlain({}, cls)).problems;
      expect([B, Orphan, Empty].flatMap(problemsOf)).toEqual([
        'Base: In @Discriminator, "stranger" must be a class that extends Base. If it is one, look for a circular import.',
        'Base: In @Discriminator, "a" is the tag of both A and B. Change one.',
        "Orphan has a @DiscriminatorValue. Add @Discriminator('key') to the class that it extends.",
        'Empty: In @Discriminator, no class is listed. List them, or import the ones that have a @DiscriminatorValue.',
      ]);
    });
  });

  describe('a fallback', () => {
    @Discriminator('type', () => ({ push: Push }), { fallback: () => Other })
    abstract class Event {
      @Field({ optional: true }) type?: string;
    }
    class Push extends Event {}
    class Other extends Event {}

    it('takes an unknown or absent tag, and keeps it', () => {
      const json = '[{"type":"push"},{"type":"star"},{}]';
      const events = serializer.deserialize(json, [Event]);
      expect(events.map((event) => event.constructor)).toEqual([Push, Other, Other]);
      expect(serializer.serialize(events)).toBe(json);
    });

    it('checks the tag against its property, and does not stand in for a sibling', () => {
      expect(issuesOf(() => serializer.fromPlain({ type: 5 }, Event))).toEqual(['type type']);
      expect(issuesOf(() => serializer.fromPlain({ type: 'star' }, Push))).toEqual(['type discriminator']);
    });
  });

  describe('a tag that is a real property', () => {
    it('is written once and first, whatever its decorators and the order', () => {
      @Serializable({ order: 'alphabetical' })
      @Discriminator('kind', () => ({ a: A, b: B, c: C, d: D }))
      abstract class Base {
        @Field() id: number = 1;
      }
      class A extends Base {
        readonly kind = 'a';
      }
      class B extends Base {
        @Groups('admin') @Type(() => t.literal('b')) readonly kind = 'b';
      }
      class C extends Base {
        @Exclude() readonly kind = 'c';
      }
      class D extends Base {
        @ReadOnly() get kind(): string {
          return 'd';
        }
      }
      const all = [new A(), new B(), new C(), new D()];
      const json = serializer.serialize(all, { groups: [] });
      expect(json).toBe('[{"kind":"a","id":1},{"kind":"b","id":1},{"kind":"c","id":1},{"kind":"d","id":1}]');
      expect(serializer.deserialize(json, [Base], { groups: [], unknownKeys: 'reject' })).toStrictEqual(all);
    });

    it('is given to the constructor, and renamed like any field', () => {
      @Discriminator('eventType', () => ({ push: Push }))
      abstract class Event {
        constructor(@SerializedName('t', { until: '1' }) readonly eventType: string) {}
      }
      class Push extends Event {}
      expect(serializer.fromPlain({ t: 'push' }, Event, { version: '1' })).toStrictEqual(new Push('push'));
      expect(serializer.toPlain(new Push('push'), { naming: 'snake_case' })).toEqual({ event_type: 'push' });
    });

    it('is not a field of a subclass that only shares its name, and has another key', () => {
      @Discriminator('type', () => ({ truck: Truck }))
      abstract class Machine {}
      class Truck extends Machine {
        @SerializedName('fuel') type: string = 'diesel';
      }
      expect(serializer.serialize(new Truck())).toBe('{"type":"truck","fuel":"diesel"}');
      expect(serializer.fromPlain({ type: 'truck', fuel: 'gas' }, Machine)).toEqual({ type: 'gas' });
    });

    it('must have a type that can hold it', () => {
      @Discriminator('kind', () => ({ box: Box }))
      class Box {
        @SerializedName('kind') size: number = 3;
      }
      expect(errorOf(() => serializer.serialize(new Box())).problems).toEqual([
        'Box.size has the key of the tag, but a type that cannot hold it. Rename one.',
      ]);
    });

    it('cannot be at a nested path or have aliases', () => {
      @Discriminator('kind', () => ({ nested: Nested }))
      class Nested {
        @SerializedName(['meta', 'kind']) kind: string = 'nested';
      }
      @Discriminator('kind', () => ({ aliased: Aliased }))
      class Aliased {
        @SerializedName('kind', { aliases: ['type'] }) kind: string = 'aliased';
      }
      expect([Nested, Aliased].flatMap((cls) => errorOf(() => serializer.fromPlain({}, cls)).problems)).toEqual([
        'Nested.kind is the tag of a @Discriminator, so it has one key. Remove its nested path or aliases.',
        'Aliased.kind is the tag of a @Discriminator, so it has one key. Remove its nested path or aliases.',
      ]);
    });
  });
});
