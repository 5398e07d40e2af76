import { DefinitionError, Field, Inline, Serializable, SerializedName, t, Type } from 'classwire';
import {
  XmlAttribute,
  XmlAttributeMap,
  XmlDiscriminator,
  XmlElement,
  XmlList,
  XmlMap,
  XmlNamespace,
  XmlRoot,
  XmlValue,
} from 'classwire/xml';
import { errorOf } from '../../support/engines';
import { read, serializer, write } from './support';

function problemsOf(cls: new () => object): readonly string[] {
  const error = errorOf(() => read('<r/>', cls));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(errorOf(() => write(new cls())).problems).toEqual(error.problems);
  return error.problems;
}

it('reports bad arguments and misplaced decorators', () => {
  @XmlRoot('a b')
  @XmlNamespace('urn:a', 'xmlns')
  class A {
    @XmlList({ entries: 'n' } as never) @Type(() => [Number]) list = [];
    @XmlElement({ cdata: 'no' as never }) text: string = '';
  }
  expect(problemsOf(A)).toEqual([
    'A: In @XmlNamespace, "prefix" must be an XML name other than "xml" and "xmlns", not "xmlns".',
    'A: In @XmlRoot, "name" must be an XML name, such as "item" or "atom:link", not "a b".',
    'A.list: In @XmlList, "entries" is not an option. Use "entry" or "inline".',
    'A.text: In @XmlElement, "cdata" must be true or false, not "no".',
  ]);
});

it('reports every decorator that does not fit its field, at once', () => {
  class A {
    @XmlAttribute() @XmlElement() both: number = 1;
    @XmlList() @Type(() => t.record(Number)) list = {};
    @XmlMap() @Type(() => [Number]) map = [];
    @XmlAttributeMap() @Type(() => t.record([Number])) attributes = {};
    @XmlElement() @Inline() @Type(() => t.record(Number)) rest = {};
    @XmlAttribute() @Type(() => [Number]) ids = [];
  }
  expect(problemsOf(A)).toEqual([
    'A.both has @XmlElement and @XmlAttribute. Keep one.',
    'A.list has @XmlList, which needs a list, a set or a tuple. For keys, use @XmlMap.',
    'A.map has @XmlMap, which needs a t.map or a t.record. For a list, use @XmlList.',
    'A.attributes has @XmlAttributeMap, but an attribute holds only text. Use @XmlKeyValuePairs.',
    'A.rest is @Inline, so it has no place of its own for @XmlElement to describe. Remove one.',
    'A.ids is an attribute, which holds only text. Make it an element, or use t.delimited or t.json.',
  ]);
});

it('reports keys that XML cannot spell, and still writes them as JSON', () => {
  class A {
    @SerializedName('first name') name: number = 1;
    @SerializedName('dc:title') title: number = 1;
    @XmlAttribute() xmlns: string = '';
  }
  expect(problemsOf(A)).toEqual([
    'A.name has the key "first name", which is no XML name. Rename it with @SerializedName.',
    `A.title uses the prefix "dc". Add @XmlNamespace(uri, 'dc') to the class.`,
    'A.xmlns is the attribute "xmlns", which is reserved. Use @XmlNamespace.',
  ]);
  expect(serializer.toPlain(new A())).toEqual({ 'first name': 1, 'dc:title': 1, xmlns: '' });
});

it('reports two fields in one place, through @Inline too', () => {
  class Part {
    @Field() item: number = 1;
  }
  class A {
    @XmlList({ entry: 'item', inline: true }) @Type(() => [Number]) items = [];
    @Inline() part: Part = new Part();
  }
  class B {
    @XmlValue() text: string = '';
    @Field() other: number = 1;
  }
  expect(problemsOf(A)).toEqual(['A.items and Part.item are both the element <item>. Rename or move one.']);
  expect(problemsOf(B)).toEqual([
    'B.text is an @XmlValue, so there can be no element beside it. Make B.other an @XmlAttribute.',
  ]);
});

it('reports class decorators that conflict or do nothing', () => {
  @XmlRoot('a')
  @XmlRoot('b')
  @XmlNamespace('urn:a')
  @XmlNamespace('urn:b')
  @XmlDiscriminator({ attribute: true })
  class A {}
  @XmlRoot('id')
  @Serializable({ transparent: true })
  class Id {
    @Field() value: number = 1;
  }
  expect(problemsOf(A)).toEqual([
    'A has two @XmlNamespace without a prefix. Give each a prefix of its own.',
    'A has two @XmlRoot. Remove one.',
    'A has @XmlDiscriminator but no tag to place. Add @Discriminator, or remove it.',
  ]);
  expect(() => read('<id>1</id>', Id)).toThrow('Id is transparent, so it has no element of its own.');
});

it('reports a mistake when a codec is made', () => {
  class A {
    @XmlMap() count: number = 1;
  }
  expect(() => serializer.codec(A)).toThrow('A.count has @XmlMap');
});

test('an XML decorator without its parentheses is refused at once', () => {
  expect(() => (XmlAttribute as any)({}, 'id', undefined)).toThrow('@XmlAttribute needs parentheses.');
});
