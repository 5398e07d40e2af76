// Data that is not quite where its class expects it is read, or is an issue that names the cause. It is never lost.
import { Discriminator, Field, Groups, Inline, SerializedName, t, Type } from 'classwire';
import {
  xml,
  XmlAttribute,
  XmlDiscriminator,
  XmlElement,
  XmlKeyValuePairs,
  XmlList,
  XmlMap,
  XmlNamespace,
  XmlRoot,
} from 'classwire/xml';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';
import { DECLARATION, make, XSI } from './support';

onBothEngines((_, makeSerializer) => {
  const serializer = makeSerializer({ format: xml() });
  const write = (value: object) => serializer.serialize(value).slice(DECLARATION.length);
  const messageOf = (text: string, cls: new () => object) => errorOf(() => serializer.deserialize(text, cls)).message;

  class Wrapped {
    @XmlList({ entry: 'song' }) @Type(() => [String]) songs: string[] = [];
  }
  class Flat {
    @Field({ optional: true }) title?: string;
    @XmlList({ entry: 'song', inline: true }) @Type(() => [String]) songs: string[] = [];
  }

  describe('a missing wrapper', () => {
    it('is done without, for a list and for a map', () => {
      class Scores {
        @XmlMap({ entry: 'score', keyAttribute: 'of' }) @Type(() => t.record(Number)) scores = {};
      }
      const options = { unknownKeys: 'reject' } as const;
      expect(serializer.deserialize('<r><song>a</song><song>b</song></r>', Wrapped, options).songs).toEqual(['a', 'b']);
      expect(serializer.deserialize('<r><score of="a">1</score></r>', Scores, options).scores).toEqual({ a: 1 });
    });

    it('is an issue if the items could be those of another list', () => {
      class Two extends Wrapped {
        @Groups('admin') @XmlList({ entry: 'song' }) @Type(() => [String]) banned: string[] = [];
      }
      expect(() => serializer.deserialize('<r><song>a</song></r>', Two, { groups: ['Default'] })).toThrow(
        '$.songs: expected the element <songs> around <song>',
      );
    });

    it('never takes the element of a member that is out of view, or one that a record keeps', () => {
      class Hiding extends Wrapped {
        @Groups('admin') song: string = '';
      }
      class Open extends Wrapped {
        @Inline() @Type(() => t.record(String)) rest = {};
      }
      const text = '<r><song>a</song></r>';
      expect(serializer.deserialize(text, Hiding, { groups: ['Default'] })).toEqual({ songs: [], song: '' });
      expect(serializer.deserialize(text, Open)).toEqual({ songs: [], rest: { song: 'a' } });
    });

    it('does not let an item of attributes pass for an empty list', () => {
      class Link {
        @XmlAttribute() href!: string;
      }
      class Page {
        @Type(() => [Link]) link!: Link[];
      }
      expect(messageOf('<r><link href="a"/></r>', Page)).toContain("@XmlList({ entry: 'link', inline: true })");
      expect(serializer.deserialize('<r><link count="0"/></r>', Page).link).toEqual([]);
    });
  });

  describe('an extra wrapper', () => {
    it("is read if it has the field's key", () => {
      expect(serializer.deserialize('<r><songs><song>a</song></songs></r>', Flat).songs).toEqual(['a']);
    });

    it('is an issue under any other name', () => {
      expect(messageOf('<r><album><song>a</song></album></r>', Flat)).toContain(
        '$.album: expected <song> with no element around it',
      );
      const foreign = '<r><songs><x:all xmlns:x="urn:x"><song>a</song></x:all></songs></r>';
      expect(messageOf(foreign, Wrapped)).toContain('expected the element <song>');
    });

    it('is not seen in an element that holds other things too', () => {
      expect(serializer.deserialize('<r><ad><by>x</by><song>a</song></ad></r>', Flat).songs).toEqual([]);
    });
  });

  describe('an unexpected namespace', () => {
    @XmlNamespace('urn:music')
    class Spaced extends Flat {}

    it.each([
      ['<m:r xmlns:m="urn:music"><song>a</song></m:r>', Spaced, 'is in no namespace; expected <song> in urn:music'],
      ['<m:r xmlns:m="urn:music"><title>a</title></m:r>', Spaced, 'is in no namespace; expected <title> in urn:music'],
      ['<r><title/><song xmlns="urn:x">a</song></r>', Flat, '{urn:x}song'],
      ['<r xmlns:x="urn:x"><x:song>a</x:song><x:song>b</x:song></r>', Flat, 'expected <song> in no namespace'],
      ['<r><songs xmlns="urn:x"><song>a</song></songs></r>', Wrapped, '{urn:x}songs'],
      ['<r><songs xmlns:x="urn:x"><x:song>a</x:song></songs></r>', Wrapped, '{urn:x}song'],
    ])('is named in %s', (text, cls, words) => {
      expect(messageOf(text, cls)).toContain(words);
    });

    it('is named for a required element, and for the keys of a map', () => {
      class Needy {
        @Field() count!: number;
        @XmlKeyValuePairs() @Type(() => t.record(String)) sizes = {};
      }
      const text = '<r xmlns:x="urn:x"><x:count>1</x:count><sizes><s xmlns="urn:y">1</s></sizes></r>';
      expect(issuesOf(() => serializer.deserialize(text, Needy))).toEqual([
        'sizes.{urn:y}s unknown_key',
        '{urn:x}count unknown_key',
        'count required',
      ]);
    });

    it('is ignored in an extension, with or without the declared element beside it', () => {
      const read = (content: string) => serializer.deserialize(`<r xmlns:x="urn:x">${content}</r>`, Flat);
      expect(read('<x:song>b</x:song><song>a</song><x:title>t</x:title>')).toEqual({ songs: ['a'] });
      expect(read('<title>t</title><x:song>b</x:song>')).toEqual({ title: 't', songs: [] });
      const among = '<r><songs><page xmlns="urn:x"/><song>a</song></songs></r>';
      expect(serializer.deserialize(among, Wrapped).songs).toEqual(['a']);
    });
  });

  describe('values in attributes', () => {
    class Suite {
      @XmlMap({ entry: 'p', keyAttribute: 'name', valueAttribute: 'value' })
      @Type(() => t.record(t.nullable(t.union(Number, String))))
      all: Record<string, unknown> = {};
    }

    it('are written and read with valueAttribute, and what an attribute cannot hold is content', () => {
      const suite = make(Suite, { all: { a: 'x"\n', b: 2, c: '3', d: null } });
      expect(write(suite)).toBe(
        '<result><all><p name="a" value="x&quot;&#10;"/><p name="b" value="2"/>' +
          `<p name="c" _kind="string"><![CDATA[3]]></p><p ${XSI} name="d" xsi:nil="true"/></all></result>`,
      );
      expect(serializer.deserialize(write(suite), Suite, { unknownKeys: 'reject' })).toEqual(suite);
    });

    it('are an issue if the attribute is another, or the entry has content too', () => {
      const text = '<r><all><p name="a" val="1"/><p name="b" value="1">2</p></all></r>';
      expect(issuesOf(() => serializer.deserialize(text, Suite))).toEqual(['all.a required', 'all.b value']);
    });

    it('are not read as empty strings without it', () => {
      class Plain extends Wrapped {
        @XmlMap({ entry: 'p', keyAttribute: 'name' }) @Type(() => t.record(String)) all = {};
      }
      expect(messageOf('<r><all><p name="a" value="1"/></all></r>', Plain)).toContain('valueAttribute');
      expect(messageOf('<r><songs><song value="a"/></songs></r>', Plain)).toContain('the attribute "value"');
      expect(serializer.deserialize('<r><all><p name="a"/></all></r>', Plain).all).toEqual({ a: '' });
    });

    it('need a map of text, and an attribute of their own', () => {
      class Wrong {
        @XmlMap({ valueAttribute: 'v' }) @Type(() => t.record([String])) lists = {};
        @XmlMap({ keyAttribute: 'v', valueAttribute: 'v' }) @Type(() => t.record(String)) same = {};
      }
      expect(() => write(new Wrong())).toThrow(
        /Wrong.lists has a valueAttribute.*\n.*Wrong.same has the valueAttribute/,
      );
    });
  });

  describe('xsi:type', () => {
    @XmlNamespace('urn:shapes', 's')
    @XmlDiscriminator({ attribute: true })
    @Discriminator('xsi:type', () => ({ 's:Disc': Disc, Box }), { fallback: () => Blob })
    abstract class Shape {}
    class Disc extends Shape {}
    class Box extends Shape {}
    class Blob extends Shape {}
    const classOf = (declarations: string, type: string) =>
      serializer.deserialize(`<r ${XSI} ${declarations}><entry xsi:type="${type}"/></r>`, [Shape])[0].constructor;

    it.each([
      ['xmlns:q1="urn:shapes"', 'q1:Disc', Disc],
      ['xmlns="urn:shapes"', ' Disc ', Disc],
      ['', 's:Disc', Disc],
      ['xmlns:s="urn:other"', 's:Disc', Blob],
      ['xmlns:q1="urn:other"', 'q1:Disc', Blob],
      ['xmlns:q1="urn:any"', 'q1:Box', Box],
    ])('matches by URI: %s %s', (declarations, type, cls) => {
      expect(classOf(declarations, type)).toBe(cls);
    });

    it('reads back as it was written', () => {
      expect(serializer.deserialize(write([new Disc(), new Box()]), [Shape])).toStrictEqual([new Disc(), new Box()]);
    });
  });

  describe('a space-separated list', () => {
    @XmlRoot('path')
    class Path {
      @XmlAttribute() @Type(() => t.delimited(Number, ' ')) box: number[] = [];
      @Type(() => t.delimited(String, ' ')) steps: string[] = [];
      @SerializedName('plain') @XmlElement({ cdata: false }) @Type(() => t.delimited(String, ' ')) escaped: string[] =
        [];
    }

    it('may have any white space between its items', () => {
      const text = '<path box=" 0  1\n2"><steps><![CDATA[\n a  b\n]]></steps><plain>\r\n\tc\td\n  e </plain></path>';
      expect(serializer.deserialize(text, Path)).toEqual({
        box: [0, 1, 2],
        steps: ['a', 'b'],
        escaped: ['c', 'd', 'e'],
      });
    });

    it('reads back with items that are empty or hold white space', () => {
      const items = ['a\tb', '', 'c'];
      const path = make(Path, { steps: items, escaped: items });
      expect(write(path)).toContain('<steps><![CDATA[a\tb  c]]></steps>');
      expect(serializer.deserialize(write(path), Path)).toEqual(path);
    });
  });
});
