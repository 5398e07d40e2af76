import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { Field, Groups, OptionsError, SerializedName, t, Transform, Type, WriteOnly } from 'classwire';
import { TARGETS, validatorOf } from '../support/ajv';
import { onBothEngines } from '../support/engines';

class User {
  @Transform({ deserialize: (name: string, context: any) => (context?.prefix ?? '') + name })
  @SerializedName('user_name')
  name!: string;
  @WriteOnly() @Field() password!: string;
  @Type(() => [Date]) visits: Date[] = [];
  @Groups('admin') @Field() email!: string;
}

/** A consumer that knows nothing but the specification. */
async function parse<Schema extends StandardSchemaV1>(
  schema: Schema,
  input: StandardSchemaV1.InferInput<Schema>,
): Promise<StandardSchemaV1.InferOutput<Schema>> {
  const result = await schema['~standard'].validate(input);
  if (result.issues) throw result.issues;
  return result.value;
}

const sent = { user_name: 'ada', password: 'p', visits: ['2024-06-20'] };

onBothEngines((serializer) => {
  const codec = serializer.codec(User, { groups: ['Default'] });

  it('a codec is a Standard Schema whose output is the class', async () => {
    const user = await parse(codec, sent);
    expect(user).toBeInstanceOf(User);
    expect(user.visits[0].getUTCFullYear()).toBe(2024);
    // @ts-expect-error The inferred type is User, not any.
    expect(user.user_name).toBeUndefined();
    expect(codec['~standard']).toMatchObject({ version: 1, vendor: 'classwire' });
  });

  it('it gives issues at once, at the keys on the wire', () => {
    expect(codec['~standard'].validate({ password: 'p', visits: [1] })).toMatchObject({
      issues: [
        { path: ['user_name'], message: 'this key is required' },
        { path: ['visits', 0], message: 'expected a date, got a number' },
      ],
    });
  });

  it('it takes a string for a value, not for a document', async () => {
    expect(await parse(serializer.codec(t.nullable(String)), 'null')).toBe('null');
    await expect(parse(codec, JSON.stringify(sent))).rejects.toMatchObject([{ path: [] }]);
  });

  it('it takes a context among the library options', () => {
    expect(codec['~standard'].validate(sent, { libraryOptions: { context: { prefix: '@' } } })).toMatchObject({
      value: { name: '@ada' },
    });
  });

  it('codec.output validates by serializing', async () => {
    const user = Object.assign(codec.fromPlain(sent), { email: 'hidden' });
    expect(await parse(codec.output, user)).toEqual({ user_name: 'ada', visits: ['2024-06-20T00:00:00.000Z'] });
    await expect(parse(codec.output, { ...user, name: 1 as never })).rejects.toMatchObject([{ path: ['user_name'] }]);
  });

  it.each(TARGETS)('both are Standard JSON Schemas for %s', (target) => {
    const [input, output] = ([codec, codec.output] satisfies StandardJSONSchemaV1[]).map(
      (each) => each['~standard'].jsonSchema,
    );
    const documents = [sent, codec.toPlain(codec.fromPlain(sent))];
    expect(documents.map(validatorOf(input.input({ target }), target))).toEqual([true, false]);
    expect(documents.map(validatorOf(output.output({ target }), target))).toEqual([false, true]);
    expect(input.input({ target })).toEqual(
      serializer.jsonSchema(User, { groups: ['Default'], direction: 'deserialize', target }),
    );
    expect(input.output({ target })).toEqual(codec.jsonSchema({ target }));
  });

  it('a target that it does not know is an error, as the specification asks', () => {
    expect(() => codec['~standard'].jsonSchema.input({ target: 'draft-04' })).toThrow(OptionsError);
  });
});
