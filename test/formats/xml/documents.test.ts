import { Field, SerializationError, Serializer, t } from 'classwire';
import { xml } from 'classwire/xml';
import { errorOf, issuesOf } from '../../support/engines';
import { DECLARATION, read, serializer, write } from './support';

describe('strings', () => {
  it('names the character that cannot be written', () => {
    const error = errorOf(() => write({ notes: ['ok', 'a\u0001b'] }));
    expect(error).toBeInstanceOf(SerializationError);
    expect(error.message).toBe('$.notes[1]: XML cannot hold the character U+0001');
  });
});

describe('output', () => {
  it('is one line, unless it is indented', () => {
    expect(serializer.serialize({ a: [1], b: [] })).toBe(`${DECLARATION}<result><a><entry>1</entry></a><b/></result>`);
    expect(write({ a: [1] }, { indent: 2 })).toBe('\n<result>\n  <a>\n    <entry>1</entry>\n  </a>\n</result>');
  });
});

describe('syntax', () => {
  it.each([
    ['<r>\n  <secret></r>', 'this end tag does not match the open element (line 2, column 14)'],
    ['<r><secret>', 'the document ends inside an element (line 1, column 11)'],
    ['', 'document must contain a root element (line 1, column 1)'],
    ['<r/><r/>', 'documents may contain only one root (line 1, column 7)'],
    ['<secret:r/>', 'unbound namespace prefix (line 1, column 11)'],
    ['<r secret="1" secret="2"/>', 'duplicate attribute (line 1, column 26)'],
    ['<r>a & b;</r>', 'an "&" starts no reference; write it as &amp; (line 1, column 6)'],
    ['<r><a>?a=1&b=2</a>\n</r>', 'an "&" starts no reference; write it as &amp; (line 1, column 11)'],
    ['<r>\r\n<a b="R&D"/>&amp;</r>', 'an "&" starts no reference; write it as &amp; (line 2, column 8)'],
    ['<r><![CDATA[&]]><!-- & -->&lt;</a>', 'this end tag does not match the open element (line 1, column 34)'],
    ['<r>\u0001</r>', 'disallowed character (line 1, column 4)'],
    ['<r>&#1;</r>', 'malformed character entity (line 1, column 7)'],
    ['<r>\uD800a</r>', 'disallowed character (line 1, column 4)'],
  ])('refuses %j with its position, and does not quote it', (document, message) => {
    expect(errorOf(() => read(document, t.unknown)).issues).toMatchObject([{ path: [], code: 'syntax', message }]);
  });

  it.each(['xmlns', 'xmlns:p'])('bounds the URI in %s, which every name repeats', (name) => {
    const declaring = (length: number) => `<r ${name}="${'u'.repeat(length)}">1</r>`;
    expect(read(declaring(1000), Number)).toBe(1);
    expect(() => read(declaring(1001), Number)).toThrow('the URI of a namespace has more than 1000 characters');
  });

  it('refuses a document that is cut anywhere', () => {
    const whole = serializer.serialize({ a: ['x', 1] });
    for (let end = 0; end < whole.length; end++)
      expect(issuesOf(() => read(whole.slice(0, end), t.unknown))).toEqual(['syntax']);
  });

  it.each([
    ['an internal entity', '<!DOCTYPE r [<!ENTITY e "hello">]><r>&e;</r>'],
    ['nested entities', '<!DOCTYPE r [<!ENTITY a "x"><!ENTITY e "&a;&a;">]><r a="&e;"/>'],
    ['an external entity', `<!DOCTYPE r [<!ENTITY e SYSTEM "file://${__dirname}/fixtures/pom.xml">]><r>&e;</r>`],
    ['an entity named as a member of Object', '<r>&constructor;</r>'],
  ])('does not expand %s', (_, document) => {
    expect(errorOf(() => read(document, String)).issues).toMatchObject([
      { code: 'syntax', message: expect.stringContaining('no other entity') },
    ]);
  });

  it('stops at the depth limit, even inside an element that no field reads', () => {
    class Flat {
      @Field() a: number = 1;
    }
    const nested = (count: number) => '<x>'.repeat(count) + '</x>'.repeat(count);
    expect(read(nested(513), Flat)).toEqual({ a: 1 });
    for (const count of [514, 200_000]) expect(issuesOf(() => read(nested(count), Flat))).toEqual(['limit']);
  });
});

describe('encodings', () => {
  const bytes = (encoding: string, ...content: number[]) =>
    Buffer.concat([
      Buffer.from(`<?xml version="1.0" encoding="${encoding}"?><r>`),
      Buffer.from(content),
      Buffer.from('</r>'),
    ]);

  it.each([
    ['windows-1252', [0x80, 0x93, 0x9f, 0xe9], '€“Ÿé'],
    ['ISO-8859-1', [0x80, 0xe9], '€é'],
    ['latin1', [0x93, 0x81, 0x94], '“\x81”'],
    ['GBK', [0xd1, 0xa7], '学'],
    ...['ISO-8859-1', 'windows-1251', 'US-ASCII', 'Shift_JIS', 'GBK', 'UTF-16', 'utf-32'].map(
      (stale): [string, number[], string] => [stale, [...Buffer.from('Zoë €')], 'Zoë €'],
    ),
    ['ISO-8859-15', [0xa4], '€'],
    ['KOI8-R', [0xc4, 0xc1], 'да'],
    ['Shift_JIS', [0x93, 0xfa], '日'],
    ['US-ASCII', [0x61], 'a'],
  ])('reads %s', (encoding, content, text) => {
    expect(read(bytes(encoding, ...content), String)).toBe(text);
  });

  it.each([
    ['UTF-8', [0xe9], 'is not valid UTF-8'],
    ['US-ASCII', [0xe9], 'is not valid US-ASCII'],
    ['windows-1252', [0x81], 'is not valid WINDOWS-1252'],
    ['Shift_JIS', [0x93], 'is not valid SHIFT_JIS'],
    ['EBCDIC-CP-US', [], 'not supported'],
    ['UTF-16', [0xe9], 'is not valid UTF-8'],
  ])('refuses bytes that cannot be read as %s', (encoding, content, words) => {
    expect(errorOf(() => read(bytes(encoding, ...content), String)).issues).toMatchObject([
      { code: 'encoding', message: expect.stringContaining(words) },
    ]);
  });

  it('reads a declaration after blank lines, and still counts them', () => {
    const late = (content: string) => `\r\n \r\n<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<r>${content}</r>`;
    const text = late('é');
    const utf16 = Buffer.from(text, 'utf16le');
    for (const document of [text, Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`), utf16]) {
      expect(read(document, String)).toBe('é');
    }
    expect(errorOf(() => read(late('</x>'), String)).issues).toMatchObject([{ code: 'syntax', line: 4 }]);
  });

  it('holds the size limit in a declared encoding', () => {
    const document = bytes('ISO-8859-1', 0xe9);
    const readWithin = (size: number) =>
      new Serializer({ format: xml(), limits: { size } }).deserialize(document, String);
    expect(readWithin(document.length)).toBe('é');
    expect(issuesOf(() => readWithin(document.length - 1))).toEqual(['limit']);
  });
});
