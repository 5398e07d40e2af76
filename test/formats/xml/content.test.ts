// Content that JSON has no counterpart for: empty elements, and text beside elements.
import { Field, Groups, Inline, SerializedName, t, Type } from 'classwire';
import { xml, XmlAttribute, XmlElement, XmlList, XmlValue } from 'classwire/xml';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';
import { make, XSI } from './support';

const optional = { optional: true };

onBothEngines((_, makeSerializer) => {
  const serializer = makeSerializer({ format: xml() });
  const tripOf = (value: object) => serializer.deserialize(serializer.serialize(value), value.constructor as never);

  describe('empty content', () => {
    class Row {
      @Field(optional) due?: Date;
      @Field(() => t.enum(['a']), optional) kind?: 'a';
      @XmlAttribute() @Field(optional) done?: boolean;
      @SerializedName('rank', { aliases: ['priority'] }) rank: number = 0.5;
      @Field(() => Number, { nullable: true }) price: number | null = 1;
      @Field(optional) note?: string;
    }

    it.each(['', '\n  ', '<![CDATA[]]>'])('such as %j is null or absent, unless it is a string', (text) => {
      const elements = ['due', 'kind', 'priority', 'price'].map((name) => `<${name}>${text}</${name}>`).join('');
      const row = serializer.deserialize(`<r done="">${elements}<note/></r>`, Row, { unknownKeys: 'reject' });
      expect(row).toEqual({ rank: 0.5, price: null, note: '' });
    });

    it('is an issue where a value is needed', () => {
      class Needy {
        @Field() count!: number;
      }
      expect(issuesOf(() => serializer.deserialize('<r><count/></r>', Needy))).toEqual(['count type']);
      expect(serializer.deserialize('<r><count/></r>', Needy, { missingKeys: 'ignore' })).toEqual({});
      expect(serializer.deserialize('<r><entry/></r>', [t.nullable(Date)])).toEqual([null]);
    });

    it('in a patch clears a nullable field, and is never ignored', () => {
      expect(serializer.deserialize('<r><price/></r>', Row, { into: new Row() }).price).toBeNull();
      expect(issuesOf(() => serializer.deserialize('<r><rank/></r>', Row, { into: new Row() }))).toEqual(['rank type']);
      expect(issuesOf(() => serializer.deserialize('<r><rank/></r>', Row, { partial: true }))).toEqual(['rank type']);
    });

    it('is a value of bytes and of a delimited list', () => {
      class Blob {
        @XmlAttribute() @Type(() => t.delimited(String)) tags = ['a'];
        @XmlValue() @Type(() => Uint8Array) data!: Uint8Array;
      }
      const empty = make(Blob, { tags: [], data: new Uint8Array() });
      expect(tripOf(empty)).toEqual(empty);
      expect(serializer.deserialize('<r tags=""/>', Blob)).toEqual(empty);
    });

    it('that a custom type writes reads back, or is refused', () => {
      const slug = t.custom({ wire: String, deserialize: (text) => text, serialize: (text: string) => text });
      class Page {
        @XmlElement({ cdata: false }) @Type(() => slug) path = 'home';
        @XmlAttribute() @Type(() => slug) anchor = 'top';
      }
      expect(tripOf(make(Page, { path: '' }))).toEqual({ path: '', anchor: 'top' });
      expect(() => tripOf(make(Page, { anchor: '' }))).toThrow('$.anchor: this value would be read back as absent');
    });
  });

  describe('text beside elements', () => {
    class Content {
      @XmlValue() value!: string;
    }

    it.each(['Hello <b>big</b> world', '<div xmlns="http://www.w3.org/1999/xhtml">Hello</div>'])(
      'is an issue for an @XmlValue: %s',
      (content) => {
        for (const unknownKeys of ['ignore', 'reject'] as const) {
          expect(errorOf(() => serializer.deserialize(`<r>${content}</r>`, Content, { unknownKeys })).message).toBe(
            '$: expected only text, got elements',
          );
        }
      },
    );

    it('is kept by an inlined record, unless it is within the text', () => {
      class Open extends Content {
        @Inline() @Type(() => t.record(String)) rest: Record<string, string> = {};
      }
      const open = make(Open, { value: 'a', rest: { b: 'c' } });
      expect(tripOf(open)).toEqual(open);
      expect(issuesOf(() => serializer.deserialize('<r>a<b>c</b>d</r>', Open))).toEqual(['type']);
    });

    it('stays in its pieces in t.unknown', () => {
      expect(serializer.deserialize('<r>1<br/>2<br/> </r>', t.unknown)).toEqual({ '#text': [1, 2], br: ['', ''] });
      expect(serializer.deserialize('<r> <b>x</b>a<!-- -->b</r>', t.unknown)).toEqual({ '#text': 'ab', b: 'x' });
    });

    it('does not pass for a nested path whose keys are all absent', () => {
      class Place {
        @SerializedName(['geo', 'lat']) @Field(optional) lat?: number;
      }
      expect(issuesOf(() => serializer.deserialize('<r><geo>51.5</geo></r>', Place))).toEqual(['geo type']);
    });
  });

  it('asks for no XML names within t.json', () => {
    class Stored {
      @SerializedName('$type') type: string = 'a';
    }
    class Row {
      @Type(() => t.json(Stored)) stored = new Stored();
    }
    expect(tripOf(new Row())).toEqual(new Row());
  });

  it('reads base64 that is broken into lines', () => {
    const bytes = serializer.deserialize('<r>\n  aGVs\r\n  bG8=\n</r>', t.nullable(Uint8Array));
    expect(new TextDecoder().decode(bytes!)).toBe('hello');
  });

  it('rejects the unknown attributes of a nil element when asked', () => {
    class Box {
      @Type(() => t.nullable(Number)) size!: number | null;
    }
    const document = `<r ${XSI}><size xsi:nil="true" unit="m"/></r>`;
    expect(issuesOf(() => serializer.deserialize(document, Box, { unknownKeys: 'reject' }))).toEqual([
      'size.@unit unknown_key',
    ]);
  });

  it('merges what is sent under an alias, and implies nothing there', () => {
    class Inner {
      @XmlList({ inline: true }) @Type(() => [Number]) items = [1];
      @Field() size: number = 0;
    }
    class Outer {
      @SerializedName('now', { aliases: ['was'] }) @Field({ merge: true }) inner: Inner = new Inner();
    }
    const { inner } = serializer.deserialize('<r><was><size>2</size></was></r>', Outer, { into: new Outer() });
    expect(inner).toEqual({ items: [1], size: 2 });
  });

  describe('an inlined record', () => {
    class Account {
      @Groups('admin') @XmlAttribute() owner: string = 'root';
      @Groups('admin') @XmlList({ entry: 'role', inline: true }) @Type(() => [String]) roles: string[] = [];
      @Groups('admin') @XmlElement({ namespace: 'urn:x' }) pin: string = '';
      @Inline() @Type(() => t.record(String)) rest: Record<string, string> = {};
    }
    const groups = ['Default'];
    const document = '<r owner="me"><role>admin</role><pin xmlns="urn:x">1</pin><other>a</other></r>';

    it('never takes the attribute or the element of a member that is out of view', () => {
      expect(serializer.deserialize(document, Account, { groups })).toEqual(make(Account, { rest: { other: 'a' } }));
      expect(issuesOf(() => serializer.deserialize(document, Account, { groups, unknownKeys: 'reject' }))).toEqual(
        ['@owner', 'role', '{urn:x}pin'].map((key) => `${key} unknown_key`),
      );
    });

    it('never writes one', () => {
      expect(() => serializer.serialize(make(Account, { rest: { role: 'admin' } }), { groups })).toThrow(
        '$.role: the element <role> belongs to another member',
      );
    });
  });
});
