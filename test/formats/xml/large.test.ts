// Documents, lists and texts that are long enough to be written in parts.
import { Field, Inline, t, Type } from 'classwire';
import { xml, XmlAttribute, XmlElement, XmlKeyValuePairs, XmlList, XmlNamespace } from 'classwire/xml';
import { errorOf, onBothEngines } from '../../support/engines';
import { DECLARATION, make } from './support';

const COUNT = 1500;
const many = <Item>(item: (index: number) => Item, length = COUNT) => Array.from({ length }, (_, index) => item(index));

onBothEngines((_, makeSerializer) => {
  const format = xml({ cdata: false });
  const serializer = makeSerializer({ format });
  const write = (value: unknown, options = {}) => serializer.serialize(value, options).slice(DECLARATION.length);

  describe('a long list or map', () => {
    class Report {
      @XmlList({ entry: 'line', inline: true }) @Type(() => [String]) lines: string[] = [];
      @Field() footer: string = 'end';
    }

    it('is written in order and indented, with what follows it', () => {
      const lines = many((index) => `\n  <line>${index}</line>`).join('');
      expect(write(make(Report, { lines: many(String) }), { indent: 2 })).toBe(
        `\n<result>${lines}\n  <footer>end</footer>\n</result>`,
      );
    });

    it('may hold long lists', () => {
      const inner = `<entry>${many((index) => `<entry>${index}</entry>`).join('')}</entry>`;
      const lists = many(() => many(Number), 3);
      expect(write(lists, { type: [[Number]] })).toBe(`<result>${inner.repeat(3)}</result>`);
    });

    it('may have a name of its own for each entry', () => {
      class Sizes {
        @XmlKeyValuePairs() @Type(() => t.record(Number)) of = Object.fromEntries(many((at) => [`k${at}`, at]));
      }
      expect(write(new Sizes())).toBe(`<result><of>${many((at) => `<k${at}>${at}</k${at}>`).join('')}</of></result>`);
    });

    it('stays in the namespace of its class, and uses a prefix that a later attribute declares', () => {
      class Row {
        @XmlElement({ namespace: 'urn:b' }) cell: number = 1;
      }
      @XmlNamespace('urn:a')
      class Table {
        @XmlList({ entry: 'row', inline: true }) @Type(() => [Row]) rows = many(() => new Row());
        @XmlAttribute({ namespace: 'urn:b' }) id: number = 7;
      }
      const rows = '<row><ns1:cell>1</ns1:cell></row>'.repeat(COUNT);
      expect(write([new Table()], { type: [Table] })).toBe(
        `<result><entry xmlns="urn:a" xmlns:ns1="urn:b" ns1:id="7">${rows}</entry></result>`,
      );
    });

    it('reports its own fault before that of a later field', () => {
      const report = make(Report, { lines: [...many(String), '\x01'], footer: '\x02' });
      expect(errorOf(() => write(report))).toMatchObject({ name: 'SerializationError', path: ['lines', COUNT] });
    });

    it('calls a getter once, even if the document fails', () => {
      let calls = 0;
      class Counted {
        @Type(() => [String]) get lines(): string[] {
          calls++;
          return [...many(String), '\x01'];
        }
      }
      expect(errorOf(() => write(new Counted())).path).toEqual(['lines', COUNT]);
      expect(calls).toBe(1);
    });

    it('is held to limits.depth in its last item', () => {
      class Nested {
        @XmlList({ entry: 'part', inline: true }) @Type(() => [String]) before = many(String);
        @XmlElement({ markup: true }) @Type(() => [String]) texts = [...many(String), '<a><b/></a>'];
      }
      const within = (depth: number) => makeSerializer({ format, limits: { depth } }).serialize(new Nested());
      expect(within(4)).toContain('<entry><a><b/></a></entry>');
      expect(errorOf(() => within(3)).path).toEqual(['texts', COUNT]);
    });

    it('reads back from t.unknown', () => {
      const data = { rows: many((id) => ({ id, code: String(id), tags: [] })) };
      expect(serializer.deserialize(serializer.serialize(data, { type: t.unknown }), t.unknown)).toEqual(data);
    });

    it('keeps its place among the elements that an inlined record has kept', () => {
      class Job {
        @XmlList({ entry: 'arg', inline: true }) @Type(() => [Number]) args: number[] = [];
        @Inline() @Type(() => t.record(t.unknown)) rest: Record<string, unknown> = {};
      }
      const args = many((index) => `<arg>${index}</arg>`).join('');
      const text = `<result>${args}<note>a</note>${args}</result>`;
      expect(write(serializer.deserialize(text, Job))).toBe(text);
    });
  });

  describe('long text', () => {
    class Note {
      @XmlAttribute() title: string = '';
      @Field() body: string = '';
    }
    const filler = 'tea '.repeat(50);

    it.each([
      ['', '', ''],
      ['&', '&amp;', '&amp;'],
      ['<', '&lt;', '&lt;'],
      ['>', '&gt;', '&gt;'],
      ['\r', '&#13;', '&#13;'],
      ['"', '&quot;', '"'],
      ['\t', '&#9;', '\t'],
      ['\n', '&#10;', '\n'],
    ])('spells %j as short text does', (character, inAttribute, inText) => {
      expect(write(make(Note, { title: filler + character, body: filler + character }))).toBe(
        `<result title="${filler}${inAttribute}"><body>${filler}${inText}</body></result>`,
      );
    });

    it('is checked to its end', () => {
      const body = `${filler}😀\n`.repeat(300);
      expect(write(make(Note, { body }))).toContain(body);
      expect(errorOf(() => write(make(Note, { body: `${body}\uD83D` }))).message).toContain('U+D83D');
    });
  });
});
