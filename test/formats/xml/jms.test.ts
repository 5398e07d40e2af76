// Documents as JMS Serializer spells them, and the differences that docs/from-jms-xml.md lists.
import { Discriminator, ExclusionPolicy, Field, SerializedName, SkipWhenEmpty, t, Type } from 'classwire';
import { XmlAttribute, XmlAttributeMap, XmlElement, XmlKeyValuePairs, XmlList, XmlMap, XmlRoot } from 'classwire/xml';
import { issuesOf } from '../../support/engines';
import { make, read, write, XSI } from './support';

const JMS = { naming: 'snake_case', nulls: 'omit', missingKeys: 'ignore', cycles: 'omit' } as const;

it('writes strings as CDATA and other scalars as text, and reads numbers and dates as JMS spells them', () => {
  @ExclusionPolicy('none')
  class Sample {
    firstText = 'a]]>b';
    @XmlElement({ cdata: false }) raw = '<&';
    empty = '';
    ratio = 2;
    isOn = false;
    at = new Date(0);
  }
  expect(write(new Sample(), JMS)).toBe(
    '<result><first_text><![CDATA[a]]]]><![CDATA[>b]]></first_text><raw>&lt;&amp;</raw><empty><![CDATA[]]></empty>' +
      '<ratio>2</ratio><is_on>false</is_on><at><![CDATA[1970-01-01T00:00:00.000Z]]></at></result>',
  );
  const document = '<result><ratio>3.0</ratio><at><![CDATA[1970-01-01T02:00:01+02:00]]></at></result>';
  expect(read(document, Sample, JMS)).toMatchObject({ ratio: 3, at: new Date(1000) });
});

it('inherits a root name, and still reads the default one that JMS gives a subclass', () => {
  @XmlRoot('parent')
  class Parent {
    @Field() n = 1;
  }
  class Child extends Parent {}
  expect(write(new Child())).toBe('<parent><n>1</n></parent>');
  expect(read('<result><n>2</n></result>', Child)).toEqual({ n: 2 });
  expect(issuesOf(() => read('<other/>', Child))).toEqual(['type']);
});

it('leaves out an empty list only when told to, and reads it back either way', () => {
  class Lists {
    @XmlList() @Type(() => [Number]) kept!: number[];
    @XmlList() @SkipWhenEmpty() @Type(() => [Number]) skipped!: number[];
  }
  expect(write(make(Lists, { kept: [], skipped: [] }))).toBe('<result><kept/></result>');
  expect(read('<result/>', Lists)).toEqual({ kept: [], skipped: [] });
  expect(read('<result/>', Lists, JMS)).toEqual({});
});

it('refuses the maps in which JMS has lost keys', () => {
  class Maps {
    @Type(() => t.record(Number)) bare = {};
    @XmlMap() @Type(() => t.record(Number)) keyed = {};
    @XmlKeyValuePairs() @Type(() => t.record(Number)) pairs = {};
  }
  const document =
    '<r><bare><entry>1</entry></bare><keyed><entry _key="a">1</entry></keyed><pairs><entry>1</entry><entry>2</entry></pairs></r>';
  expect(issuesOf(() => read(document, Maps))).toEqual(['bare.0 required', 'pairs.entry value']);
});

it('writes untyped attributes, and takes "@name" but not "element/@name"', () => {
  class Tag {
    @XmlAttributeMap() @Type(() => t.unknown) others = { a: 'x', b: true };
    @SerializedName('@id') id = 7;
    @XmlAttribute() none = null;
  }
  class Sibling {
    @SerializedName('name/@lang') lang = 'en';
  }
  expect(write(new Tag())).toBe('<result a="x" b="true" id="7"/>');
  expect(() => write(new Sibling())).toThrow('Sibling.lang has the key "name/@lang", which is no XML name');
});

it('writes a tag first, and reads one that comes last', () => {
  @Discriminator('kind', () => ({ car: Car }))
  abstract class Vehicle {}
  class Car extends Vehicle {
    @Field() doors = 4;
  }
  expect(write(new Car())).toBe('<result><kind><![CDATA[car]]></kind><doors>4</doors></result>');
  expect(read('<result><doors>2</doors><kind><![CDATA[car]]></kind></result>', Vehicle)).toStrictEqual(
    make(Car, { doors: 2 }),
  );
});

it('reads a nil whose prefix is declared on the root, and a DOCTYPE as text', () => {
  const document = `<!DOCTYPE r><r ${XSI}><entry xsi:nil="true"/><entry><![CDATA[<!DOCTYPE html>]]></entry></r>`;
  expect(read(document, [t.nullable(String)])).toEqual([null, '<!DOCTYPE html>']);
});

it('drops a back-reference from a field and from a list', () => {
  @ExclusionPolicy('none')
  class Ring {
    id = 1;
    next = this;
    list = [this];
  }
  expect(write(new Ring(), JMS)).toBe('<result><id>1</id><list/></result>');
});
