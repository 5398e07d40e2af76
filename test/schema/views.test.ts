import {
  DefinitionError,
  Discriminator,
  Exclude,
  Expose,
  Field,
  Groups,
  Inline,
  MaxDepth,
  Migration,
  OptionsError,
  ReadOnly,
  Serializable,
  SerializedName,
  Serializer,
  serializer,
  Since,
  SkipWhenEmpty,
  t,
  Type,
  Until,
  WriteOnly,
} from 'classwire';
import type { SchemaOptions, TypeRef } from 'classwire';
import { TARGETS, validatorOf } from '../support/ajv';

const INPUT = { direction: 'deserialize' } as const;
const schemaOf = (type: TypeRef, options?: SchemaOptions): any => serializer.jsonSchema(type, options);

/** The keys of an object, with `!` after each that is required. */
const keysOf = ({ properties, required = [] }) =>
  Object.keys(properties)
    .map((key) => (required.includes(key as never) ? `${key}!` : key))
    .join(' ');

function expectInputs(type: TypeRef, good: unknown[], bad: unknown[], options: SchemaOptions = {}) {
  expect([...good, ...bad].filter((input) => serializer.tryDeserialize(input, type, options).ok)).toEqual(good);
  for (const target of TARGETS) {
    expect([...good, ...bad].filter(validatorOf(schemaOf(type, { ...options, ...INPUT, target }), target))).toEqual(
      good,
    );
  }
}

class User {
  @ReadOnly() @Field() id!: number;
  @SerializedName('login', { until: '1' }) userName!: string;
  @WriteOnly() @Field() password!: string;
  @Groups('admin') @Field({ nullable: true }) email!: string;
  @Since('2') @Field() age!: number;
  @Until('1') @Field({ optional: true }) fax?: string;
  @Field() theme: string = 'initial theme';
  @Exclude() @Field() hash!: string;
}

describe('the fields of a schema', () => {
  it.each<[SchemaOptions, string]>([
    [{}, 'id! userName! email! age fax theme!'],
    [INPUT, 'userName! password! email! age fax theme'],
    [{ version: '1', groups: [] }, 'id! login! fax theme!'],
    [{ version: '2', groups: [], naming: 'kebab-case' }, 'id! user-name! age! theme!'],
    [{ groups: ['admin'] }, 'email!'],
    [{ groups: ['admin'], nulls: 'omit' }, 'email'],
    [{ ...INPUT, groups: ['admin'], partial: true }, 'email'],
    [{ ...INPUT, groups: ['admin'], missingKeys: 'ignore' }, 'email'],
  ])('follow the view %j', (options, keys) => {
    expect(keysOf(schemaOf(User, options))).toBe(keys);
  });

  it('follow the defaults of the serializer', () => {
    expect(keysOf(new Serializer({ version: '1', groups: [] }).jsonSchema(User) as any)).toBe('id! login! fax theme!');
  });

  it('leave no trace of a hidden field, of its class or of an initial value', () => {
    class Secret {
      @Field() code!: string;
    }
    class Account {
      @Type(() => User) owner!: User;
      @Groups('admin') @Type(() => Secret) vault!: Secret;
      @Inline() @Type(() => t.record(String)) rest!: Record<string, string>;
    }
    const text = JSON.stringify(
      [{}, INPUT].map((way) => schemaOf(Account, { ...way, groups: [], unknownKeys: 'reject' })),
    );
    expect(text).toContain('userName');
    expect(text).not.toMatch(/vault|Secret|code|email|hash|initial theme/);
  });

  it('are not required where output may leave them out', () => {
    @Exclude({ serialize: () => true })
    class Draft {}
    class Post {
      @SkipWhenEmpty() @Type(() => [String]) tags!: string[];
      @Expose({ serialize: () => false }) @Field() views!: number;
      @Type(() => Draft) draft!: Draft;
      @MaxDepth(0) @Type(() => User) author!: User;
      @Field() getTitle(): string {
        return '';
      }
    }
    expect(keysOf(schemaOf(Post))).toBe('tags views draft title!');
  });

  it('may have any key', () => {
    class Odd {
      @SerializedName('__proto__') a!: string;
      @SerializedName('$ref') b!: string;
      @SerializedName('properties') c!: string;
    }
    for (const target of TARGETS) expect(keysOf(schemaOf(Odd, { target }))).toBe('__proto__! $ref! properties!');
  });
});

describe('documentation', () => {
  class Order {
    @Field(() => User, { description: 'Who pays.', deprecated: true }) payer!: User;
    @Field({ example: 12n }) total!: bigint;
  }

  it('appears in the spelling of each target', () => {
    const [latest, seven, openapi] = TARGETS.map((target) => schemaOf(Order, { target }).properties);
    const notes = { description: 'Who pays.', deprecated: true };
    expect(latest).toMatchObject({ payer: { ...notes, $ref: '#/$defs/User' }, total: { examples: ['12'] } });
    expect(seven.payer).toEqual({ ...notes, allOf: [{ $ref: '#/definitions/User' }] });
    expect(openapi).toMatchObject({ payer: seven.payer, total: { example: '12' } });
  });

  it('refuses an instance as an example, since it would show its hidden fields', () => {
    class Team {
      @Field(() => [User], { example: [new User()] }) members!: User[];
    }
    expect(() => schemaOf(Team)).toThrow(
      new DefinitionError('Team.members has an example that is not plain data. Write it as it is on the wire.'),
    );
  });
});

describe('input', () => {
  it('is closed where unknown keys are rejected, in nested paths too', () => {
    class Place {
      @SerializedName(['geo', 'lat'], { aliases: ['lat'] }) lat!: number;
    }
    const bad = [{}, { geo: {} }, { geo: 1, lat: 1 }, { lat: 1, x: 1 }, { geo: { lat: 1, x: 1 } }];
    expectInputs(Place, [{ geo: { lat: 1 } }, { lat: 1 }], bad, { unknownKeys: 'reject' });
  });

  it('has an optional inlined class whole or not at all, and the rest in a record', () => {
    class Period {
      @Field() from!: number;
      @Field() to!: number;
    }
    class Report {
      @Inline() @Field(() => Period, { optional: true }) period?: Period;
      @Inline() @Type(() => t.record(String)) labels: Record<string, string> = {};
    }
    expectInputs(Report, [{}, { from: 1, to: 2, team: 'a' }], [{ from: 1 }, { team: 1 }]);
  });

  it('has only the keys of the chosen subclass, where an inlined class rejects unknown ones', () => {
    @Discriminator('kind', () => ({ card: Card, cash: Cash }))
    abstract class Method {}
    class Card extends Method {
      @Field() last4!: string;
    }
    class Cash extends Method {}
    class Payment {
      @Inline() @Type(() => Method) method!: Method;
    }
    const good = [{ kind: 'cash' }, { kind: 'card', last4: '4242' }];
    expectInputs(Payment, good, [{ kind: 'cash', last4: '4242' }], { unknownKeys: 'reject' });
  });

  it('may be recursive', () => {
    class Folder {
      @Type(() => [Folder]) children!: Folder[];
    }
    expectInputs(Folder, [{ children: [{ children: [] }] }], [{ children: [{ children: [{}] }] }]);
  });

  it('has the tags of a discriminator, and of its fallback', () => {
    @Discriminator('kind', () => ({ car: Car, bike: Bike }))
    abstract class Vehicle {}
    class Car extends Vehicle {
      @Field() doors!: number;
    }
    class Bike extends Vehicle {}
    @Discriminator('kind', () => ({ push: Push }), { fallback: () => Event })
    class Event {}
    class Push extends Event {
      @Field() ref!: string;
    }
    expectInputs(Vehicle, [{ kind: 'bike' }, { kind: 'car', doors: 4 }], [{}, { kind: 'car' }, { kind: 'van' }]);
    expectInputs(Car, [{ doors: 4 }], [{ kind: 'bike', doors: 4 }]);
    expectInputs(Event, [{}, { kind: 'fork' }, { kind: 'push', ref: 'a' }], [{ kind: 'push' }]);
    expect(schemaOf(Vehicle, { target: 'openapi-3.0' }).discriminator).toEqual({
      propertyName: 'kind',
      mapping: { car: '#/definitions/Car', bike: '#/definitions/Bike' },
    });
  });
});

it("output has the ids and references of cycles: 'preserve'", () => {
  class Link {
    @Type(() => Link) next: Link = this;
  }
  const accepts = validatorOf(schemaOf(Link, { cycles: 'preserve' }));
  expect([serializer.toPlain(new Link(), { cycles: 'preserve' }), { next: {} }].map(accepts)).toEqual([true, false]);
});

it('an old version has the shape of its migration, under the name of the class', () => {
  class PriceV1 {
    @Field() dollars!: number;
  }
  @Migration({ until: '1', shape: () => PriceV1, up: () => new Price(), down: () => new PriceV1() })
  class Price {
    @Field() cents!: number;
  }
  const definitionsIn = (version: string) =>
    Object.entries<any>(schemaOf([Price], { version }).$defs).map(([name, each]) => [name, keysOf(each)]);
  expect(['1', '2'].flatMap(definitionsIn)).toEqual([
    ['Price_v1', 'dollars!'],
    ['Price', 'cents!'],
  ]);
});

describe('the names of definitions', () => {
  const namesOf = (type: TypeRef, options?: SchemaOptions) => Object.keys(schemaOf(type, options).$defs);

  it('differ by direction, and by the groups of a path', () => {
    class Review {
      @Type(() => User) author!: User;
      @Type(() => User) editor!: User;
    }
    expect(namesOf(Review, INPUT)).toEqual(['UserInput']);
    expect(namesOf(Review, { groups: ['Default', { editor: ['admin'] }] })).toEqual(['User_Default', 'User_admin']);
  });

  it('differ for classes of one name, and are fit for a reference', () => {
    const named = (name: string, type: TypeRef) => {
      @Serializable({ name })
      class Item {
        @Field(() => type) value: unknown;
      }
      return Item;
    };
    const type = t.tuple(named('a/b', String), named('a/b', Number), named('a_b-2', Boolean), named('a/b', String));
    expect(namesOf(type)).toEqual(['a_b', 'a_b-2', 'a_b-2-2']);
  });
});

it("a schema is the caller's own", () => {
  schemaOf(Date, INPUT).anyOf.length = 0;
  expect(schemaOf(Date, INPUT).anyOf).not.toEqual([]);
});

it.each([{ target: 'draft-04' }, { direction: 'in' }, { verison: '1' }, null])(
  'the options %j are refused',
  (options) => {
    expect(() => schemaOf(User, options as never)).toThrow(OptionsError);
  },
);
