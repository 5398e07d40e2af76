// Compares the byte encoder with JSON.stringify.
import { Field, Serializer, t } from 'classwire';

export class Sample {
  @Field({ optional: true }) text?: string;
  @Field({ optional: true }) number?: number;
  @Field({ optional: true }) date?: Date;
  @Field(() => [t.nullable(Boolean)], { optional: true }) flags?: (boolean | null)[];
  @Field(() => t.bigint('number'), { optional: true }) big?: bigint;
  @Field(() => t.unknown, { optional: true }) free?: unknown;
  @Field(() => [Sample], { optional: true }) children?: Sample[];
}
export const sample = (values: Partial<Sample>) => Object.assign(new Sample(), values);

/** Text that no byte writer has touched: indented output always comes from `JSON.stringify`, which escapes line breaks. */
function reference(value: unknown, options: any): string {
  const indented = interpreter.serialize(value, { indent: 1, ...options });
  return options.indent ? indented : indented.split('\n').map(compactLine).join('');
}
const compactLine = (line: string) => line.replace(/^ +/, '').replace(/^("[^"\\]*(?:\\.[^"\\]*)*":) /s, '$1');
const interpreter = new Serializer({ engine: 'interpret' });

export const sameBytesFor = (serializer: Serializer) =>
  function expectSameBytes(value: unknown, options = {}): void {
    const bytes = Buffer.from(serializer.serializeToBytes(value, options));
    const text = reference(value, options);
    const expected = Buffer.from(text);
    if (serializer.serialize(value, options) !== text) expect(serializer.serialize(value, options)).toBe(text);
    if (!bytes.equals(expected)) expect(bytes.toString('latin1')).toBe(expected.toString('latin1'));
  };
