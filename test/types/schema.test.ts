import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { z } from 'zod';
import { DefinitionError, Field, SerializedName, t, Type } from 'classwire';
import { xml } from 'classwire/xml';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

const LIBRARIES = {
  zod: {
    email: z.email('no address'),
    name: 'invalid_format',
    age: z.number().int().min(18),
    tags: z.array(z.string().max(2)).min(1),
    trimmed: z.string().trim().min(1),
    range: z
      .object({ fromDay: z.number().min(1), toDay: z.number() })
      .refine(({ fromDay, toDay }) => fromDay <= toDay, { path: ['toDay'] }),
    waiting: z.string().refine(async () => true),
  },
  valibot: {
    email: toStandardJsonSchema(v.pipe(v.string(), v.email('no address'))),
    name: 'email',
    age: toStandardJsonSchema(v.pipe(v.number(), v.integer(), v.minValue(18))),
    tags: toStandardJsonSchema(v.pipe(v.array(v.pipe(v.string(), v.maxLength(2))), v.minLength(1))),
    trimmed: v.pipe(v.string(), v.trim(), v.minLength(1)),
    range: v.pipe(
      v.object({ fromDay: v.pipe(v.number(), v.minValue(1)), toDay: v.number() }),
      v.forward(
        v.check(({ fromDay, toDay }) => fromDay <= toDay),
        ['toDay'],
      ),
    ),
    waiting: v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  },
};

class Range {
  @Field() fromDay!: number;
  @SerializedName(['until', 'day']) toDay!: number;
}

describe.each(Object.entries(LIBRARIES))('with %s', (_, rules) => {
  class SignUp {
    @Field(() => t.schema(String, rules.email), { nullable: true }) email!: string | null;
    @Field(() => t.schema(Number, rules.age), { optional: true }) age?: number;
    @Field(() => t.schema([String], rules.tags), { optional: true }) tags?: string[];
  }

  onBothEngines((serializer) => {
    test("its issues are constraint issues, with the rule's message and name", () => {
      const [issue] = errorOf(() => serializer.fromPlain({ email: 'x' }, SignUp)).issues;
      expect([issue, issue.constraint]).toEqual([
        { path: ['email'], code: 'constraint', message: 'no address' },
        rules.name,
      ]);
      expect(issuesOf(() => serializer.fromPlain({ email: null, age: 3, tags: ['a', 'abc'] }, SignUp))).toEqual([
        'age constraint',
        'tags.1 constraint',
      ]);
    });

    test('it runs after the type, on the value that was read', () => {
      expect(issuesOf(() => serializer.fromPlain({ email: 5 }, SignUp))).toEqual(['email type']);
      const sent = { email: 'a@example.com', age: '20' };
      expect(serializer.fromPlain(sent, SignUp, { coerce: true }).age).toBe(20);
      const document = '<result><email>a@example.com</email><age>3</age></result>';
      expect(issuesOf(() => serializer.deserialize(document, SignUp, { format: xml() }))).toEqual(['age constraint']);
    });

    test('what it returns is ignored, and output is not tested', () => {
      expect(serializer.fromPlain(' a ', t.schema(String, rules.trimmed))).toBe(' a ');
      expect(serializer.serialize({ email: 'x' }, { type: SignUp })).toBe('{"email":"x"}');
    });

    test('an issue inside an instance is at the keys that were sent, also in a patch', () => {
      class Trip {
        @Field(() => t.schema(Range, rules.range), { merge: true }) days!: Range;
      }
      const input = (day: number) => ({ days: { fromDay: 2, until: { day } } });
      expect(issuesOf(() => serializer.fromPlain(input(1), Trip))).toEqual(['days.until.day constraint']);
      const trip = serializer.fromPlain(input(3), Trip);
      expect(issuesOf(() => serializer.fromPlain({ days: { fromDay: 9 } }, Trip, { into: trip }))).toEqual([
        'days.until.day constraint',
      ]);
      expect(trip.days).toStrictEqual(Object.assign(new Range(), { fromDay: 2, toDay: 3 }));
    });

    test('an asynchronous schema is a mistake', () => {
      expect(errorOf(() => serializer.fromPlain('a', t.schema(String, rules.waiting)))).toBeInstanceOf(DefinitionError);
    });

    test("its keywords join the input's schema alone", () => {
      expect(serializer.jsonSchema(SignUp, { direction: 'deserialize' }).properties).toMatchObject({
        email: { format: 'email' },
        age: { type: 'integer', minimum: 18 },
        tags: { type: 'array', minItems: 1, items: { type: 'string', maxLength: 2 } },
      });
      expect(JSON.stringify(serializer.jsonSchema(SignUp))).not.toMatch(/format|minimum|minItems/);
    });
  });
});

onBothEngines((serializer) => {
  const inputSchemaOf = (type) => {
    const { $schema, ...schema } = serializer.jsonSchema(type, { direction: 'deserialize' });
    return schema;
  };

  test('no keyword is added where the value that is read differs from the one that is sent', () => {
    enum Level {
      Low,
    }
    const pairs = [
      [t.delimited(String), z.array(z.string().min(2)).min(2)],
      [t.enum(Level, { by: 'name' }), z.literal(0)],
      [t.date('unix'), z.date().min(new Date(0))],
      [t.custom({ wire: String, deserialize: Number, serialize: String }), z.number().max(3)],
    ] as const;
    for (const [type, rules] of pairs) expect(inputSchemaOf(t.schema(type, rules))).toEqual(inputSchemaOf(type));
  });

  test('keywords reach the keys of objects, records and classes under their names on the wire', () => {
    const rules = z.object({ fromDay: z.number().min(1) });
    expect(inputSchemaOf(t.schema(t.object({ fromDay: Number }), rules)).properties).toEqual({
      fromDay: { type: 'number', minimum: 1 },
    });
    expect(
      inputSchemaOf(t.schema(t.record(t.nullable(String)), z.record(z.string(), z.enum(['a']).nullable()))),
    ).toEqual({
      type: 'object',
      additionalProperties: { type: ['string', 'null'], enum: ['a', null] },
    });
    class Trip {
      @Type(() => t.schema(Range, rules)) days!: Range;
    }
    const schema: any = serializer.jsonSchema(Trip, { direction: 'deserialize', naming: 'snake_case' });
    expect(schema.properties.days).toEqual({ $ref: expect.any(String), properties: { from_day: { minimum: 1 } } });
  });

  test('keywords stay in the schema of a root class', () => {
    const schema = inputSchemaOf(t.schema(Range, z.object({ fromDay: z.number().min(1) })));
    expect(JSON.stringify(schema)).toContain('"minimum":1');
  });
});

test('anything but a Standard Schema is a mistake', () => {
  expect(errorOf(() => t.schema(String, /a/ as never)).message).toMatch(/needs a type and a Standard Schema/);
});
