import { execFileSync } from 'node:child_process';
import { Field, PreDeserialize, t } from 'classwire';
import { newProject } from '../support/compiled';
import { errorOf, onBothEngines } from '../support/engines';

class Chain {
  @Field(() => Chain, { optional: true }) next?: Chain;
}
class Hooked {
  @PreDeserialize() static keep(plain) {
    return plain;
  }
}

function nest(levels: number, wrap: (inner) => unknown): any {
  let value = wrap(undefined);
  for (let level = 1; level < levels; level++) value = wrap(value);
  return value;
}
const objects = (levels: number) => nest(levels, (next) => (next ? { next } : {}));
const lists = (levels: number) => nest(levels, (inner) => (inner ? [inner] : []));
const TOO_DEEP = /more than 512 levels of nesting \(limits\.depth\)/;

onBothEngines((serializer, make) => {
  describe.each([
    ['instances', Chain, objects],
    ['untyped objects', t.unknown, objects],
    ['untyped lists', t.unknown, lists],
  ])('the depth of %s', (_, type, build) => {
    test('is limited on input', () => {
      expect(serializer.serialize(serializer.deserialize(JSON.stringify(build(512)), type))).toBe(
        JSON.stringify(build(512)),
      );
      for (const levels of [513, 200_000]) {
        expect(errorOf(() => serializer.fromPlain(build(levels), type)).issues).toMatchObject([
          { code: 'limit', message: expect.stringMatching(TOO_DEEP) },
        ]);
      }
    });

    test.each(['toPlain', 'serialize', 'serializeToBytes'] as const)('is limited in %s', (call) => {
      for (const options of [{ type }, {}]) {
        expect(serializer[call](build(512), options)).toBeDefined();
        expect(() => serializer[call](build(513), options)).toThrow(TOO_DEEP);
      }
    });
  });

  test('an input that contains itself meets the depth limit, with hooks too', () => {
    const loop: any = {};
    loop.next = loop;
    for (const type of [Chain, Hooked, t.unknown]) expect(() => serializer.fromPlain(loop, type)).toThrow(TOO_DEEP);
  });

  test('a depth that the stack cannot reach is still a clear error', () => {
    const deep = make({ limits: { depth: Infinity } });
    expect(errorOf(() => deep.fromPlain(objects(200_000), Chain)).issues).toMatchObject([{ code: 'limit' }]);
    expect(errorOf(() => deep.serialize(objects(200_000)))).toMatchObject({
      name: 'SerializationError',
      message: expect.stringMatching(/lower limits\.depth/),
    });
  });

  test('the size of a document is counted in bytes, as text too', () => {
    const small = make({ limits: { size: 11 } });
    for (const as of [String, (text) => Buffer.from(text)]) {
      expect(small.deserialize(as('"é€🏔"'), String)).toBe('é€🏔');
      expect(errorOf(() => small.deserialize(as('"é€🏔a"'), String)).issues).toEqual([
        { path: [], code: 'limit', message: 'the document has more than 11 bytes (limits.size)' },
      ]);
    }
  });

  test('a document may have 64 MiB by default', () => {
    const full = Buffer.alloc(64 * 2 ** 20 + 1, ' ').fill('1', 0, 1);
    expect(serializer.deserialize(full.subarray(0, -1), Number)).toBe(1);
    expect(() => serializer.deserialize(full, Number)).toThrow(/limits\.size/);
  });

  test('checking stops at the limit of issues', () => {
    let reads = 0;
    const items = Array.from({ length: 1000 }, () => ({
      get next() {
        return ++reads;
      },
    }));
    expect(errorOf(() => serializer.fromPlain(items, [Chain])).issues).toHaveLength(100);
    expect(reads).toBe(100);
    expect(errorOf(() => make({ limits: { issues: 1 } }).fromPlain(items, [Chain])).issues).toHaveLength(1);
  });

  test('too many digits are one issue among the others, and none under an ignored key', () => {
    const long = '9'.repeat(1001);
    const type = t.object({ id: BigInt, name: String });
    expect(serializer.deserialize(`{"id":1,"name":"a","other":${long}}`, type)).toEqual({ id: 1n, name: 'a' });
    const { issues } = errorOf(() => serializer.deserialize(`{"id":${long},"name":1}`, type));
    expect(issues.map(({ code }) => code)).toEqual(['limit', 'type']);
  });

  test('brackets in the strings of a long document are no levels', () => {
    const texts = ['\\', '"' + '[{'.repeat(2 ** 20), '\\"['];
    expect(serializer.deserialize(JSON.stringify(texts), [String])).toEqual(texts);
  });

  test.each([(digits) => `{"n":-${digits}}`, (digits) => `{"n":"${digits}"}`])(
    'the digits of a bigint are limited (%#)',
    (document) => {
      expect(String(serializer.deserialize(document('9'.repeat(1000)), t.record(BigInt)).n)).toMatch(/^-?9{1000}$/);
      expect(errorOf(() => serializer.deserialize(document('9'.repeat(1001)), t.record(BigInt))).issues).toEqual([
        { path: ['n'], code: 'limit', message: 'more than 1000 digits (limits.digits)' },
      ]);
    },
  );
});

describe('under a capped heap', () => {
  function run(program: string): any {
    const prelude = `
      const { Serializer, defineModel, t } = require('classwire');
      class User { name = 'a'; }
      defineModel(User, { fields: { name: { type: () => String, since: '1' } } });
      const serializer = new Serializer();
      const memory = () => (gc(), gc(), process.memoryUsage());`;
    const flags = ['--expose-gc', '--max-old-space-size=192', '-e', prelude + program];
    return JSON.parse(execFileSync(process.execPath, flags, { cwd: newProject(), encoding: 'utf8' }));
  }

  test('hostile documents get their error', () => {
    const codes = run(`
      const codeOf = (text, type) => serializer.tryDeserialize(text, type).error.issues.at(-1).code;
      console.log(JSON.stringify([
        codeOf('['.repeat(500000) + ']'.repeat(500000), t.unknown),
        codeOf('['.repeat(500000) + '12345678901234567890' + ']'.repeat(500000), [BigInt]),
        codeOf('[' + '0,'.repeat(2000000) + '0]', [User]),
        codeOf('"' + '9'.repeat(20000000) + '"', BigInt),
        codeOf('9'.repeat(20000000), BigInt),
        codeOf('"' + '9'.repeat(20000000) + '"', Date),
      ]));`);
    expect(codes).toEqual(['limit', 'type', 'type', 'limit', 'limit', 'value']);
  });

  test('a hundred thousand versions and groups do not grow the heap', () => {
    const [early, late] = run(`
      const serve = (from, to) => {
        for (let n = from; n < to; n++) serializer.serialize(new User(), { version: '1.' + n, groups: ['Default', 'g' + n] });
        return memory().heapUsed;
      };
      console.log(JSON.stringify([serve(0, 10000), serve(10000, 100000)]));`);
    expect(late - early).toBeLessThan(4 * 2 ** 20);
  });

  test('a huge result leaves no huge buffer behind', () => {
    const kept = run(`
      serializer.serializeToBytes(Array(3000).fill('x'.repeat(10000)));
      setTimeout(() => console.log(memory().arrayBuffers));`);
    expect(kept).toBeLessThan(5 * 2 ** 20);
  });
});
