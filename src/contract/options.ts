// Opens a schema up into its options: the simple schemas of which a value must meet one.
import type { JsonSchema } from '../converter/converter';
import { getKey, type PlainObject } from '../support/kinds';
import { PREFIX, type Definition, type VersionContract } from './contract';

/** A schema with no reference and no choice, at most one `type`, and `const` in place of `enum`. */
export interface Option {
  readonly schema: JsonSchema;
  /** The class that it came from, if any. */
  readonly definition?: Definition;
}

/** `true` allows every value, and `false` none. */
export type Schema = JsonSchema | boolean;

function typeOf(value: unknown): string {
  if (value === null) return 'null';
  return Number.isInteger(value) ? 'integer' : typeof value;
}

/** Whether a `type` keyword, which may be absent or a list, takes all the values of a type. */
export function takesType(keyword: unknown, type: unknown): boolean {
  return [keyword]
    .flat()
    .some((each) => each === undefined || each === type || (each === 'number' && type === 'integer'));
}

/** Both at once. Lists of demands add up, two patterns both stay, and for any other keyword `outer` speaks. */
function joined(inner: Schema, outer: JsonSchema): Schema {
  if (typeof inner === 'boolean') return inner && outer;
  const both = { ...inner, ...outer };
  for (const keyword of ['required', 'allOf']) {
    if (keyword in inner && keyword in outer) both[keyword] = [inner[keyword], outer[keyword]].flat();
  }
  for (const keyword of ['pattern', 'format']) {
    if (keyword in inner && both[keyword] !== inner[keyword])
      both.allOf = [both.allOf ?? [], { [keyword]: inner[keyword] }].flat();
  }
  return both;
}

export function optionsOf(whole: Schema, { definitions }: VersionContract): Option[] {
  function open(schema: Schema, entered: readonly Definition[]): Option[] {
    if (typeof schema === 'boolean') return schema ? [{ schema: {} }] : [];
    if (typeof schema.$ref === 'string') {
      const { $ref, ...rest } = schema;
      const definition = definitions[$ref.slice(PREFIX.length)];
      return entered.includes(definition) ? [] : open(joined(definition.schema, rest), [...entered, definition]);
    }
    const choice = ['anyOf', 'oneOf', 'enum', 'type'].find((keyword) => Array.isArray(schema[keyword]));
    if (choice !== undefined) {
      const { [choice]: members, ...rest } = schema;
      return (members as unknown[]).flatMap((member) => {
        const option = choice === 'enum' ? { const: member } : choice === 'type' ? { type: member } : member;
        return open(joined(option as Schema, rest), entered);
      });
    }
    // No value meets `{ type: 'string', enum: [0] }`, so it promises nothing.
    if ('const' in schema && !takesType(schema.type, typeOf(schema.const))) return [];
    if (schema.type === 'null') return [{ schema: { type: 'null', const: null } }];
    return [
      { schema: 'const' in schema ? { ...schema, type: typeOf(schema.const) } : schema, definition: entered.at(-1) },
    ];
  }
  return open(whole, []);
}

export function schemasByKey(schema: JsonSchema): Readonly<Record<string, Schema>> {
  return (schema.properties ?? {}) as Record<string, Schema>;
}

export function schemaAtKey(schema: JsonSchema, key: string): Schema | undefined {
  return getKey(schemasByKey(schema) as PlainObject, key) as Schema | undefined;
}

/** The values that a key of an object may hold, if they are few. */
function tagsAt({ schema }: Option, key: string, contract: VersionContract): unknown[] {
  const options = optionsOf(schemaAtKey(schema, key) ?? true, contract);
  return options.every((option) => 'const' in option.schema) ? options.map((option) => option.schema.const) : [];
}

/** For each of several objects, texts that stand for the tags which it alone has. */
export function distinctTagsOf(objects: readonly Option[], contract: VersionContract): string[][] {
  const lists = objects.map((object) =>
    Object.keys(schemasByKey(object.schema)).flatMap((key) =>
      tagsAt(object, key, contract).map((value) => JSON.stringify([key, value])),
    ),
  );
  return lists.map((list) => list.filter((tag) => lists.every((other) => other === list || !other.includes(tag))));
}
