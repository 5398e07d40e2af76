import 'reflect-metadata';
import * as cv from 'class-validator';
import { DeserializationError, Field, t, type Serializer } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { onBothEngines } from '../../support/engines';

type Decorator = (prototype: object, property: string) => void;

enum Colour {
  Red = 'red',
  Green = 'green',
}

/** The arguments of the built-in decorators that need some. The options follow them. */
// prettier-ignore
const ARGUMENTS: Record<string, unknown[]> = {
  Equals: ['abc'], NotEquals: ['abc'], IsIn: [['abc', 5]], IsNotIn: [['abc', 5]], IsEnum: [Colour], IsInstance: [Date],
  Min: [3], Max: [3], IsDivisibleBy: [5], MinDate: [new Date(1e12)], MaxDate: [new Date(1e12)],
  Contains: ['b'], NotContains: ['b'], Length: [2, 4], MinLength: [3], MaxLength: [3], IsByteLength: [2, 4],
  Matches: [/^a/, undefined], IsHash: ['md5'], IsMobilePhone: ['en-GB', undefined], IsPassportNumber: ['US'],
  IsPostalCode: ['US'], IsIdentityCard: ['ES'], ArrayContains: [['abc']], ArrayNotContains: [['abc']],
  ArrayMinSize: [2], ArrayMaxSize: [1], ArrayUnique: [undefined], IsNumber: [{ maxDecimalPlaces: 1 }],
};

// prettier-ignore
const VALUES: unknown[] = [
  undefined, null, '', 'abc', 'ABCDE', 'red', '12', '1.5', 'true', 'ada@example.com', 'https://example.com', '10.0.0.1',
  '2024-06-20T10:00:00Z', '#ff0000', '{"a":1}', '7c9e6679-7425-40de-944b-e07fc1f90ae7', '+447400123456', 'Europe/Paris',
  0, 5, -2, 1.25, true, {}, { a: 1 }, [], ['abc'], ['abc', 'abc'], [5, 10], ['ada@example.com', 'no'],
];

const NOT_TESTS = /^(?:Validat|IsOptional$|Allow$|MetadataStorage$)/;
const BUILT_IN = Object.entries(cv).filter(
  ([name, value]) => typeof value === 'function' && /^[A-Z]/.test(name) && !NOT_TESTS.test(name),
) as [string, (...given: unknown[]) => Decorator][];

function builtIn(name: string, make: (...given: unknown[]) => Decorator, options?: cv.ValidationOptions): Decorator {
  return make(...(ARGUMENTS[name] ?? Array(make.length - 1).fill(undefined)), options);
}

function classWith(...decorators: Decorator[]): new () => object {
  class Subject {}
  decorators.forEach((decorate) => decorate(Subject.prototype, 'value'));
  return Subject;
}

async function theirs(cls: new () => object, data: object, groups?: string[]): Promise<string[]> {
  const errors = await cv.validate(Object.assign(new cls(), data), { groups, forbidUnknownValues: false });
  return errors
    .flatMap(({ property, constraints }) => Object.values(constraints!).map((text) => `${property}: ${text}`))
    .sort();
}

async function ours(serializer: Serializer, cls: new () => object, data: object): Promise<string[]> {
  try {
    await serializer.deserializeAsync(data, cls);
    return [];
  } catch (error) {
    if (!(error instanceof DeserializationError)) throw error;
    return error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).sort();
  }
}

/** A few of class-validator's own functions throw on values of the wrong kind. */
const THROWS = ['throws'];

onBothEngines((_, make) => {
  const serializer = make({ plugins: [classValidator()] });

  async function expectSame(cls: new () => object, inputs: object[], groups?: string[]) {
    const api = groups === undefined ? serializer : make({ plugins: [classValidator({ groups })] });
    const expected = await Promise.all(inputs.map((data) => theirs(cls, data, groups)));
    expect(await Promise.all(inputs.map((data) => ours(api, cls, data)))).toEqual(expected);
    return expected;
  }

  it('finds the built-in decorators', () => expect(BUILT_IN.length).toBeGreaterThan(100));

  it.each([false, true])('gives the messages of validate for every built-in decorator, with each: %s', async (each) => {
    for (const [name, decorator] of BUILT_IN) {
      const cls = classWith(builtIn(name, decorator, { each }), Field(() => t.unknown) as Decorator);
      for (const value of VALUES.slice(2)) {
        const expected = await theirs(cls, { value }).catch(() => THROWS);
        const actual = await ours(serializer, cls, { value });
        if (expected === THROWS) expect(actual).toHaveLength(1);
        else if (actual.join() !== expected.join())
          expect({ name, value, actual }).toEqual({ name, value, actual: expected });
      }
    }
  });

  it.each<[string, cv.ValidationOptions, Decorator[]]>([
    ['alone', {}, []],
    ['with each', { each: true }, []],
    ['under @IsOptional', {}, [cv.IsOptional()]],
  ])('accepts just what validate accepts for every built-in decorator %s', async (_, options, more) => {
    const differences = [];
    for (const [name, decorator] of BUILT_IN) {
      const cls = classWith(builtIn(name, decorator, options), ...more);
      // A string becomes a Date here, which class-validator leaves to class-transformer.
      const readsDates = ['IsDate', 'MinDate', 'MaxDate'].includes(name);
      for (const value of VALUES.filter((each) => !readsDates || !String(each).startsWith('2024'))) {
        const isValid = (await theirs(cls, { value }).catch(() => THROWS)).length === 0;
        if (isValid !== ((await ours(serializer, cls, { value })).length === 0))
          differences.push({ name, value, isValid });
      }
    }
    expect(differences).toEqual([]);
  });

  it('knows each built-in constraint that an absent value fails, so that its key is required', async () => {
    const missed = [];
    for (const [name, decorator] of BUILT_IN) {
      for (const each of [false, true]) {
        const cls = classWith(builtIn(name, decorator, { each }));
        const isRequired = (await theirs(cls, {}).catch(() => THROWS)).length > 0;
        const { required } = serializer.jsonSchema(cls, { direction: 'deserialize' });
        if (isRequired && required === undefined) missed.push(name);
      }
    }
    // `@Equals(undefined)` would pass, so that constraint is asked about an absent value.
    expect(missed).toEqual(['Equals', 'Equals']);
  });

  it('does not take a custom validator for the built-in one whose name it has, or whose message too', async () => {
    for (const [name, decorator] of BUILT_IN) {
      const original = classWith(builtIn(name, decorator));
      const [stored] = cv.getMetadataStorage().getTargetValidationMetadatas(original, '', false, false);
      const { defaultMessage } = stored.constraintCls.prototype;
      const validate = (value: unknown) => value !== 'red';
      class Lenient {
        validate = validate;
      }
      cv.ValidatorConstraint({ name: stored.name })(Lenient);
      for (const validator of [{ validate }, { validate, defaultMessage }, Lenient]) {
        const cls = classWith(cv.ValidateBy({ name: stored.name!, constraints: stored.constraints, validator }));
        const refused = VALUES.filter((value) => !serializer.tryDeserialize({ value }, cls).ok);
        const { properties } = serializer.jsonSchema(cls, { direction: 'deserialize' });
        expect({ name, refused, properties }).toEqual({ name, refused: ['red'], properties: { value: {} } });
      }
    }
  });

  it('follows @ValidateIf and the validateIf option', async () => {
    class Delivery {
      @cv.IsBoolean() ships!: boolean;
      @cv.ValidateIf((delivery) => delivery.ships) @cv.MinLength(3) @cv.IsDefined() street?: string;
      @cv.MaxLength(2, { validateIf: (delivery: Delivery) => delivery.ships }) note?: string;
    }
    const streets = [undefined, null, 'a', 'High Street'];
    const inputs = [true, false].flatMap((ships) => streets.map((street) => ({ ships, street, note: street })));
    expect((await expectSame(Delivery, inputs)).map(({ length }) => length)).toEqual([3, 3, 1, 1, 0, 0, 0, 0]);
  });

  it.each([[undefined], [['create']], [['update']], [['create', 'update']]])(
    'selects the groups %j',
    async (groups) => {
      class Account {
        @cv.MinLength(3, { groups: ['create'] }) @cv.IsUppercase({ groups: ['update'] }) name!: string;
        @cv.IsEmail({}, { always: true }) email!: string;
        @cv.Min(18) age!: number;
        @cv.IsOptional({ groups: ['update'] }) @cv.Length(2, 2, { groups: ['create', 'update'] }) country?: string;
      }
      const bad = { name: 'a', email: 'a', age: 1, country: 'a' };
      await expectSame(Account, [bad, { name: 'ADA', email: 'ada@example.com', age: 36, country: 'GB' }], groups);
    },
  );

  it('fills message templates', async () => {
    class Titled {
      @cv.Length(5, 9, { message: '$target.$property is $value, not $constraint1 to $constraint2; $constraint3' })
      title!: string;
      @cv.IsIn([1, 2], { message: ({ value, object }) => `${value} of ${Object.keys(object)} is not in $constraint1` })
      rank!: number;
      @cv.ArrayMinSize(2, { message: '$value is short' }) tags!: string[];
    }
    expect(await expectSame(Titled, [{ title: 'a', rank: 3, tags: [] }])).toEqual([
      [
        'rank: 3 of title,rank,tags is not in 1, 2',
        'tags: $value is short',
        'title: Titled.title is a, not 5 to 9; $constraint3',
      ],
    ]);
  });

  it('runs custom constraints, synchronous or not', async () => {
    @cv.ValidatorConstraint()
    class SameAs implements cv.ValidatorConstraintInterface {
      validate = (value: unknown, { object, constraints }: cv.ValidationArguments) =>
        value === Reflect.get(object, constraints[0]);
      defaultMessage = () => '$property must repeat $constraint1';
    }
    @cv.ValidatorConstraint({ async: true })
    class Free implements cv.ValidatorConstraintInterface {
      validate = (value: unknown) => Promise.resolve(value !== 'taken');
      defaultMessage = () => '$property is taken';
    }
    const Even = cv.ValidateBy({
      name: 'even',
      validator: { validate: async (value) => value % 2 === 0, defaultMessage: () => '$value is odd' },
    });
    class SignUp {
      @cv.Validate(Free) @cv.MinLength(6) name!: string;
      @cv.Validate(SameAs, ['name']) again!: string;
      @cv.Validate(Free, { each: true }) aliases!: string[];
      @Even seats!: number;
    }
    const found = await expectSame(SignUp, [
      { name: 'taken', again: 'x', aliases: ['a', 'taken'], seats: 1 },
      { name: 'lovelace', again: 'lovelace', aliases: ['a'], seats: 2 },
      { name: 'lovelace' },
    ]);
    expect(found.map(({ length }) => length)).toEqual([5, 0, 2]);
  });

  it('inherits constraints, and replaces those of a property that is decorated again', async () => {
    class Base {
      @cv.MinLength(3) kept!: string;
      @cv.MinLength(3) replaced!: string;
      @cv.MinLength(3) relaxed?: string;
    }
    class Child extends Base {
      @cv.MaxLength(1) override replaced: string = 'x';
      @cv.IsOptional() override relaxed?: string = undefined;
    }
    class Grandchild extends Child {}
    const inputs = [
      { kept: 'a', replaced: 'a' },
      { kept: 'abc', replaced: 'abc', relaxed: 'a' },
    ];
    await expectSame(Child, inputs);
    await expectSame(Grandchild, inputs);
  });

  it('runs the constraints of a method', async () => {
    class Order {
      @cv.IsInt() count!: number;
      @cv.ValidateBy({
        name: 'holds',
        validator: { validate: (method, facts) => method.call(facts!.object), defaultMessage: () => 'is empty' },
      })
      hasItems(): boolean {
        return this.count > 0;
      }
    }
    expect(await expectSame(Order, [{ count: 0 }, { count: 1 }])).toEqual([['hasItems: is empty'], []]);
  });

  it('runs the constraints of a getter', async () => {
    class Period {
      @cv.IsInt() from!: number;
      @cv.IsInt() to!: number;
      @cv.IsPositive() get length(): number {
        return this.to - this.from;
      }
    }
    expect(
      await expectSame(Period, [
        { from: 2, to: 1 },
        { from: 1, to: 2 },
      ]),
    ).toEqual([['length: length must be a positive number'], []]);
  });
});
