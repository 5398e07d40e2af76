// How strings are spelt: as markup, as CDATA or as escaped text.
import { Field, t, Type } from 'classwire';
import { xml, XmlAttribute, XmlElement, XmlNamespace, XmlValue } from 'classwire/xml';
import { errorOf, onBothEngines } from '../../support/engines';
import { DECLARATION, make } from './support';

onBothEngines((_, makeSerializer) => {
  const serializer = makeSerializer({ format: xml() });
  const write = (value: unknown, options = {}) => serializer.serialize(value, options).slice(DECLARATION.length);

  class Post {
    @XmlElement({ markup: true }) body: string = '';
  }

  describe('markup', () => {
    it('is called what it is in a field that takes only text', () => {
      class Plain {
        @Field() body!: string;
      }
      expect(errorOf(() => serializer.deserialize('<r><body>a <b>c</b></body></r>', Plain)).message).toBe(
        '$.body: expected a string, got markup (child elements); to read it as a string, add @XmlElement({ markup: true })',
      );
    });

    it.each([
      '',
      ' 1 ',
      'One <b class="x">big</b> <i>hot</i> cup &amp; <br/>',
      '<p><b>no</b><i>text</i></p>',
      '<div xmlns="http://www.w3.org/1999/xhtml" xml:lang="en"><s:svg xmlns:s="urn:s" s:w="1"/></div>',
    ])('is written and read as it is, whatever the indentation: %j', (body) => {
      const text = write(make(Post, { body }), { indent: 2 });
      expect(text).toBe(`\n<result>\n  <body>${body}</body>\n</result>`.replace('<body></body>', '<body/>'));
      expect(serializer.deserialize(text, Post, { unknownKeys: 'reject' }).body).toBe(body);
    });

    it("declares the prefixes that it inherits, and leaves out its element's namespace", () => {
      const text = '<r xmlns="urn:r" xmlns:h="urn:h"><body><h:p><![CDATA[<]]><!-- c --><b/></h:p></body></r>';
      expect(serializer.deserialize(text, Post).body).toBe('<h:p xmlns:h="urn:h">&lt;<b/></h:p>');
    });

    it('may be an @XmlValue beside attributes', () => {
      @XmlNamespace('urn:feed')
      class Content {
        @XmlAttribute() type: string = 'xhtml';
        @XmlValue({ markup: true }) value: string = 'a <b>c</b> d';
      }
      const text = '<result xmlns="urn:feed" type="xhtml">a <b>c</b> d</result>';
      expect(write(new Content())).toBe(text);
      expect(serializer.deserialize(text.replace('>c<', '>e<'), Content).value).toBe('a <b>e</b> d');
    });

    it.each([
      '</body><admin>true</admin><body>',
      '</m><m>',
      '</m><!--',
      '<b>',
      '<![CDATA[',
      '<?xml version="1.0"?>',
      '<!DOCTYPE a>',
      'a & b',
      '&nbsp;',
      '<x:a/>',
    ])('cannot break out of its element with %s', (body) => {
      expect(errorOf(() => write(make(Post, { body })))).toMatchObject({
        name: 'SerializationError',
        message: expect.stringContaining('$.body: this markup is not well formed'),
      });
    });

    it('counts towards the depth limit', () => {
      const body = '<a>'.repeat(512) + '</a>'.repeat(512);
      expect(() => write(make(Post, { body }))).toThrow('limits.depth');
    });

    it('needs a string', () => {
      class Wrong {
        @XmlElement({ markup: true }) count: number = 1;
      }
      expect(() => write(new Wrong())).toThrow('Wrong.count has markup: true, which needs a string');
    });
  });

  describe('cdata: false', () => {
    it('escapes every string of a format, unless its field says otherwise', () => {
      class Note {
        @Field() plain: string = 'a<b';
        @Type(() => t.unknown) any: unknown = { list: ['&'] };
        @XmlElement({ cdata: true }) raw: string = '<';
      }
      expect(write(new Note(), { format: xml({ cdata: false }) })).toBe(
        '<result><plain>a&lt;b</plain><any><list><entry>&amp;</entry></list></any><raw><![CDATA[<]]></raw></result>',
      );
    });

    it('is checked like any option', () => {
      expect(() => xml({ cdta: false } as never)).toThrow('Did you mean "cdata"?');
    });
  });

  it.each(['€', '😀', 'a⁰', 'ሀ'])('puts the key %s, which older parsers take for no name, in an attribute', (key) => {
    expect(write({ [key]: 1, é日: 2 })).toBe(`<result><entry _key="${key}">1</entry><é日>2</é日></result>`);
    expect(serializer.deserialize(`<r><${key}>1</${key}></r>`, t.unknown)).toEqual({ [key]: 1 });
  });
});
