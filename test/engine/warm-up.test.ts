// Under `engine: 'auto'`, a class is interpreted until it is used often.
import { Discriminator, Field, PostDeserialize, Serializable, Serializer } from 'classwire';

/** Whether the caller was called by generated code. */
const isGenerated = () => /classwire\/generated/.test(new Error().stack!.split('\n').slice(3, 5).join());

function probes() {
  const seen = { read: false, written: false };
  class Probe {
    constructor(@Field() readonly id: number) {
      seen.read = isGenerated();
    }
    @Field() get double(): number {
      seen.written = /classwire\/generated\/\d+\/\w+Probe/.test(new Error().stack!);
      return this.id * 2;
    }
  }
  return { seen, Probe };
}

test.each(['serialize', 'serializeToBytes', 'toPlain'] as const)('many calls of %s end in generated code', (call) => {
  const { seen, Probe } = probes();
  const serializer = new Serializer();
  for (let id = 0; id < 1000; id++) {
    const written = serializer[call](serializer.deserialize(`{"id":${id}}`, Probe));
    expect(call === 'toPlain' ? written : JSON.parse(`${Buffer.from(written)}`)).toEqual({ id, double: id * 2 });
    if (id === 10) expect(seen).toEqual({ read: false, written: false });
  }
  expect(seen).toEqual({ read: true, written: true });
});

test('one long list is enough', () => {
  const { seen, Probe } = probes();
  const serializer = new Serializer();
  const items = Array.from({ length: 1000 }, (_, id) => ({ id, double: id * 2 }));
  const text = serializer.serialize(serializer.deserialize(JSON.stringify(items), [Probe]), { type: [Probe] });
  expect([text, seen]).toEqual([JSON.stringify(items), { read: true, written: true }]);
});

test('a codec compiles at once', () => {
  const { seen, Probe } = probes();
  const codec = new Serializer().codec(Probe);
  expect([codec.serialize(codec.deserialize('{"id":1}')), seen]).toEqual([
    '{"id":1,"double":2}',
    { read: true, written: true },
  ]);
});

test('a class with "create" is read by generated code', () => {
  let isByGenerated = false;
  @Serializable({ create: ({ id }) => ((isByGenerated = /generated/.test(new Error().stack!)), new Made(id)) })
  class Made {
    constructor(@Field() readonly id: number) {}
  }
  expect([new Serializer().codec(Made).deserialize('{"id":1}'), isByGenerated]).toEqual([new Made(1), true]);
});

test('no effect is lost or repeated when a class changes engines in the middle of a document', () => {
  const log: number[] = [];
  @Discriminator('kind', () => ({ branch: Branch, leaf: Leaf }))
  abstract class Part {
    @Field() id!: number;
    @PostDeserialize() note() {
      log.push(this.id);
    }
  }
  class Leaf extends Part {}
  class Branch extends Part {
    @Field(() => [Part]) parts!: Part[];
  }
  let count = 0;
  const grow = (levels: number): object => {
    if (levels === 0) return { kind: 'leaf', id: count++ };
    const parts = [grow(levels - 1), grow(levels - 1)];
    return { kind: 'branch', id: count++, parts };
  };
  const text = JSON.stringify(grow(10));
  const serializer = new Serializer();
  expect(serializer.serialize(serializer.deserialize(text, Part))).toBe(text);
  expect(log).toEqual(Array.from({ length: count }, (_, id) => id));
});
