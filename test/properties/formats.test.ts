import { Field, t, Type } from 'classwire';
import { xml, XmlAttribute, XmlElement, XmlValue } from 'classwire/xml';
import fc from 'fast-check';
import { make, read, serializer } from '../formats/xml/support';
import { errorOf, onBothEngines } from '../support/engines';
import { runs } from './support/runs';

describe('strings in XML', () => {
  class Value {
    @XmlValue({ cdata: false }) value: string = '-';
  }
  class Texts {
    @Field() cdata: string = '';
    @XmlElement({ cdata: false }) text: string = '';
    @XmlAttribute() attribute: string = '';
    @Field() inner: Value = new Value();
    @Type(() => t.record(Number)) keys: Record<string, number> = {};
  }
  const PLACES: [string, (text: string) => Partial<Texts>, (text: string) => string[]][] = [
    ['CDATA', (cdata) => ({ cdata }), () => ['cdata']],
    ['text', (text) => ({ text }), () => ['text']],
    ['an attribute', (attribute) => ({ attribute }), () => ['attribute']],
    ['an @XmlValue', (value) => ({ inner: make(Value, { value }) }), () => ['inner', 'value']],
    ['a key', (key) => ({ keys: { [key]: 1 } }), (key) => ['keys', key]],
  ];
  const awkward = fc.constantFrom(
    ...'<>&"\' \t\n\r]\u0085\u2028\uFEFF\uFFFD😀',
    ']]>',
    '\r\n',
    '&amp;',
    '<![CDATA[',
    '-->',
  );
  const forbidden = fc.constantFrom('\0', '\x1b', '\uD800', '\uDFFF', '\uFFFE', '\uFFFF');
  const unit = fc.oneof(
    { arbitrary: awkward, weight: 20 },
    { arbitrary: fc.string({ unit: 'binary', maxLength: 2 }), weight: 8 },
    forbidden,
  );
  const isHeld = (point: number) =>
    point >= 0x20
      ? (point < 0xd800 || point > 0xdfff) && point !== 0xfffe && point !== 0xffff
      : [9, 10, 13].includes(point);

  it.each(PLACES)('survive a round trip in %s, or are refused with their path', (_, valuesOf, pathOf) => {
    const property = fc.property(fc.string({ unit }), fc.constantFrom(0, 2), (text, indent) => {
      const value = make(Texts, valuesOf(text));
      const trip = () => read(serializer.serializeToBytes(value, { indent }), Texts);
      if ([...text].every((each) => isHeld(each.codePointAt(0)!))) expect(trip()).toEqual(value);
      else expect(errorOf(trip)).toMatchObject({ name: 'SerializationError', path: pathOf(text) });
    });
    fc.assert(property, runs(400));
  });
});

describe.each([
  ['JSON', undefined],
  ['XML', xml()],
])('%s', (_, format) => {
  onBothEngines((engine) => {
    const trip = (data: unknown) =>
      engine.deserialize(engine.serialize(data, { type: t.unknown, format }), t.unknown, { format });

    it('keeps any JSON whole in t.unknown', () => {
      const word = fc.oneof(
        fc.string(),
        fc.constantFrom('entry', '_key', '_kind', '1', 'true', ' ', '@a', '#text', 'a'),
      );
      const { value } = fc.letrec((tie) => ({
        value: fc.oneof(
          { maxDepth: 3 },
          word,
          fc.integer(),
          fc.boolean(),
          fc.constant(null),
          fc.array(tie('value'), { maxLength: 3 }),
          fc.dictionary(word, tie('value'), { maxKeys: 3 }),
        ),
      }));
      fc.assert(
        fc.property(value, (data) => void expect(trip(data)).toEqual(data)),
        runs(300),
      );
    });
  });
});
