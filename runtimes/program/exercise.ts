// The program that every runtime runs. It uses only what they all have.
import { Field, Groups, SerializedName, Serializer, t, Type, type SerializerOptions } from 'classwire';
import { deserializeStream } from 'classwire/stream';
import { xml } from 'classwire/xml';

class Line {
  @Field(() => String) sku!: string;
  @Field() quantity = 1;
}

class Order {
  constructor(
    @Type(() => BigInt) readonly id: bigint,
    @SerializedName('placed_at') @Type(() => Date) readonly placed: Date,
    @Type(() => t.enum(['open', 'paid'])) readonly status: 'open' | 'paid' = 'open',
  ) {}

  @Type(() => [Line]) lines: Line[] = [];
  @Type(() => Uint8Array) seal!: Uint8Array;
  @Groups('staff') @Field(() => String, { optional: true }) note?: string;
}

const ORDER =
  '{"id":9007199254740993,"placed_at":"2024-06-20 10:00:00","lines":[{"sku":"é😀"}],"seal":"AQID","note":"x"}';

export async function exercise(engine: SerializerOptions['engine']) {
  const serializer = new Serializer({ engine, groups: ['Default'] });
  const issuesOf = (input: string | Uint8Array) => {
    const result = serializer.tryDeserialize(input, Order);
    return result.ok ? [] : result.error.issues.map(({ path, code }) => [...path, code].join(' '));
  };
  try {
    const order = serializer.deserialize(new TextEncoder().encode(ORDER), Order);
    const asXml = serializer.serialize(order, { format: xml() });
    const streamed = [];
    const body = new Response('{"sku":"a"}\n{"sku":"b"}\n').body!;
    for await (const line of deserializeStream(serializer.codec(Line), body)) streamed.push(line.sku);
    return {
      isInstance: order instanceof Order && order.lines[0] instanceof Line,
      text: serializer.serialize(order),
      bytes: new TextDecoder().decode(serializer.serializeToBytes(order)),
      throughXml: serializer.serialize(serializer.deserialize(asXml, Order, { format: xml() })),
      streamed,
      query: serializer.fromPlain(new URLSearchParams('sku=a&quantity=3'), Line, { coerce: true }).quantity,
      issues: ['{"id":"x","lines":[{}],"seal":""}', '{"id":', new Uint8Array([0x22, 0xff, 0x22])].flatMap(issuesOf),
      required: serializer.jsonSchema(Order, { direction: 'deserialize' }).required,
    };
  } catch (error) {
    return String(error);
  }
}

export async function exerciseAll() {
  return { interpret: await exercise('interpret'), auto: await exercise('auto'), generate: await exercise('generate') };
}
