import {
  Accessor,
  DefinitionError,
  Exclude,
  Field,
  Groups,
  PostDeserialize,
  PreDeserialize,
  ReadOnly,
  Serializable,
  SerializedName,
  serializer,
  Since,
  t,
  Type,
  Until,
  WriteOnly,
} from 'classwire';
import { errorOf } from '../support/engines';

function problemsOf(type): string[] {
  const error = errorOf(() => serializer.codec(type));
  expect(error).toBeInstanceOf(DefinitionError);
  return error.problems;
}

test('all mistakes come at once, from nested classes too, before any input is looked at', () => {
  class Undecorated {}
  class Line {
    @Field() note!: string | null;
    @Type(() => Undecorated) other!: Undecorated;
  }
  class Order {
    @Field() items!: Line[];
    @Field() index!: Map<string, Line>;
    @Field({ optional: true }) line?: Line;
  }
  expect(errorOf(() => serializer.deserialize('not even JSON', Order)).message.split('\n')).toEqual([
    expect.stringMatching(/^Order\.items is a list with no item type\. Add @Type\(\(\) => \[Item\]\)/),
    expect.stringMatching(/^Order\.index is a Map with no key and value types\./),
    expect.stringMatching(/^Line\.note has no type\./),
    'Line.other has the type Undecorated, which has no fields to deserialize. Decorate that class, or use a type from t, such as t.object for its keys, t.unknown for any JSON or t.custom for your own.',
  ]);
});

test('a field that is never read needs no type', () => {
  class Report {
    @ReadOnly() rows: unknown[] = [1];
  }
  expect(serializer.codec(Report).serialize(new Report())).toBe('{"rows":[1]}');
});

test('a class whose constructor takes arguments is never constructed to find a type', () => {
  let calls = 0;
  class Query {
    @Field() limit = 20;
    constructor(@Field() readonly text: string) {
      calls++;
    }
  }
  expect(problemsOf(Query)).toEqual([expect.stringMatching(/^Query\.limit has no type/)]);
  expect(calls).toBe(0);
});

test('bad arguments of decorators are named', () => {
  class Item {}
  enum Suit {
    Hearts = 'H',
  }
  class Bad {
    @Field({ optinal: true } as any) a!: string;
    @Type(Item as any) b!: any;
    @Type(String as any) c!: any;
    @Type(() => undefined as any) d!: any;
    @Type(() => Suit as any) e!: any;
    @Type(() => [String, Number]) f!: any;
    @Type(() => t.date('iso' as any)) g!: any;
    @Since(1.5) h!: string;
    @Since('2') @Until('1') i!: string;
    @Groups({ read: ['a'] } as any) j!: string;
  }
  expect(problemsOf(Bad)).toEqual([
    'Bad.a: In @Field, "optinal" is not an option. Did you mean "optional"?',
    'Bad.j: In @Groups, "read" is not an option. Use "serialize" or "deserialize".',
    'Bad.b: Wrap the class in a function: () => Item.',
    'Bad.c: Wrap the type in a function: () => String.',
    'Bad.d: The type is undefined. If its class is imported, look for a circular import.',
    'Bad.e: An object is not a type. For an enum, use t.enum(TheEnum), and for fixed keys t.object({ … }).',
    'Bad.f: A list type has exactly one item type, as in [User]. For more, use t.tuple or t.union.',
    'Bad.g: t.date(): "spelling" must be "date", "sql", "rfc2822", "unix" or "unix-ms", not "iso".',
    expect.stringMatching(/^Bad\.h: 1\.5 is not a version\. Use dotted numbers/),
    'Bad.i: No version is both since 2 and until 1. Swap them.',
  ]);
});

test('decorators in the wrong place, or at odds with each other, are named', () => {
  @Exclude()
  @Serializable({ order: ['nmae'] })
  class Bad {
    @(Field() as any) static count: number;
    @ReadOnly() @WriteOnly() both!: string;
    @SerializedName('x') @SerializedName('y') name!: string;
    @Accessor({ get: 'missing' }) read!: string;
    @Field({ merge: true }) merged!: string;
    @(Field() as any) format(style: string): string {
      return style;
    }
    @PreDeserialize() before() {}
    @PostDeserialize() static after() {}
  }
  expect(problemsOf(Bad).map((problem) => problem.split('. ')[0])).toEqual([
    'Bad: @Exclude() needs a condition on a class',
    'Bad.count is static, so it cannot be a field',
    'Bad.before is a preDeserialize hook',
    'Bad.after is a postDeserialize hook',
    'Bad.both is both @ReadOnly and @WriteOnly',
    'Bad.name has two names for the same versions',
    'Bad.read has an @Accessor for missing(), which is no method',
    'Bad.format takes arguments, so it cannot be a field',
    'Bad has "nmae" in its order, which is no field',
    'Bad.merged has "merge", which needs a class, a record or a map, and no @Transform',
  ]);
});

test('one name of a field cannot lie inside another', () => {
  class Price {
    @SerializedName('price', { aliases: [['price', 'amount']] }) amount!: number;
  }
  expect(problemsOf(Price)).toEqual(['Price.amount has one name inside another, at $.price.amount. Remove one.']);
});

test('a decorator without its parentheses is refused at once, in both modes', () => {
  const standard = [undefined, { kind: 'field', name: 'a', addInitializer() {} }];
  const bare: any[] = [Exclude, Field, Groups, PostDeserialize, ReadOnly, Since, Type, WriteOnly];
  for (const decorator of bare) {
    for (const target of [[{}, 'a', undefined], [class {}, undefined, 0], standard]) {
      expect(() => decorator(...target)).toThrow(`@${decorator.name} needs parentheses. Write @${decorator.name}().`);
    }
  }
  expect(() => Serializable(class {} as any)).toThrow('@Serializable needs parentheses.');
});

test('a type that the declaration rules out is a mistake, where no compiler checks it too', () => {
  class Item {
    @Field() id!: number;
  }
  class Bad {
    constructor(
      @Type(() => Item) readonly items: Item[],
      @Type(() => String) readonly count: number,
    ) {}
    @Field({ type: () => String } as any) name!: string;
  }
  expect(problemsOf(Bad)).toEqual([
    'Bad.name: In @Field, the type comes first, in a function, as in @Field(() => [Item]).',
    'Bad.items: It is declared as a list, so its type is () => [Item].',
    'Bad.count: It is declared as a number, so its type cannot be String.',
  ]);
});

test('a field for which the compiler emitted nothing says so', () => {
  class Bare {}
  Field()(Bare.prototype, 'name');
  expect(problemsOf(Bare)).toEqual([expect.stringMatching(/^Bare\.name has no type\..*needs emitDecoratorMetadata/)]);
});

test('a transparent class has exactly one field', () => {
  @Serializable({ transparent: true })
  class Pair {
    @Field() a!: string;
    @Field() b!: string;
  }
  expect(problemsOf(Pair)).toEqual(['Pair is transparent, so it needs one field to deserialize, but has 2.']);
});
