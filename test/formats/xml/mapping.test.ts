import {
  Discriminator,
  Exclude,
  Field,
  Groups,
  Inline,
  Migration,
  SerializedName,
  t,
  Type,
  type Options,
} from 'classwire';
import {
  XmlAttribute,
  XmlAttributeMap,
  XmlDiscriminator,
  XmlElement,
  XmlKeyValuePairs,
  XmlList,
  XmlMap,
  XmlNamespace,
  XmlRoot,
  XmlValue,
} from 'classwire/xml';
import { errorOf, issuesOf } from '../../support/engines';
import { make, read, serializer, write, XSI } from './support';

const STRICT = { unknownKeys: 'reject' } as const;

/** The value is written as exactly this, and reads back. */
function expectSpelling(value: object, document: string, options: Options = {}) {
  expect(write(value, options)).toBe(document);
  expect(read(document, value.constructor, { ...STRICT, ...options })).toStrictEqual(value);
}

describe('attributes and text', () => {
  @XmlRoot('price')
  class Price {
    constructor(
      @XmlAttribute() readonly currency: string,
      @XmlValue() readonly amount: number,
    ) {}
  }

  it('go on constructor parameters, are inherited, and leave JSON alone', () => {
    class Net extends Price {}
    expectSpelling(new Net('E&R', 1.5), '<price currency="E&amp;R">1.5</price>');
    expect(serializer.toPlain(new Price('EUR', 1))).toEqual({ currency: 'EUR', amount: 1 });
  });

  it('are required like any field, and no element stands in for them', () => {
    expect(issuesOf(() => read('<price> <currency>EUR</currency> </price>', Price))).toEqual([
      'type',
      'currency required',
      'amount required',
    ]);
  });

  it('spell null as nothing', () => {
    class Note {
      @XmlAttribute() @Field(() => String, { nullable: true }) lang!: string | null;
      @XmlValue({ cdata: false }) @Field(() => String, { nullable: true }) text!: string | null;
    }
    expectSpelling(make(Note, { lang: null, text: null }), '<result/>');
    expectSpelling(make(Note, { lang: '', text: '' }), '<result lang=""><![CDATA[]]></result>');
  });

  it('may share a name with an element, through a key that starts with @', () => {
    class Twice {
      @SerializedName('@id') key: number = 1;
      @Field() id: number = 2;
    }
    expectSpelling(make(Twice, { key: 3, id: 4 }), '<result id="3"><id>4</id></result>');
  });

  it('take an alias, which is not outranked by an implied null', () => {
    class Renamed {
      @XmlAttribute() @SerializedName('now', { aliases: ['was'] }) @Type(() => t.nullable(Number)) value!:
        number | null;
    }
    expect(read('<r was="1"/>', Renamed)).toEqual({ value: 1 });
  });

  it('refuse a value that would be read back as another', () => {
    class Loose {
      @XmlAttribute() @Type(() => t.union(String, Number)) id: string | number = 1;
      @XmlAttribute() @Type(() => t.delimited(String, ',')) words = ['a'];
      @XmlAttribute() @Type(() => t.bigint('number')) big = 5n;
    }
    expectSpelling(new Loose(), '<result id="1" words="a" big="5"/>');
    expect(() => write(make(Loose, { id: '1' }))).toThrow('$.id: this value would be read back as a number');
    expect(() => write(make(Loose, { words: [' a'] }))).toThrow(
      '$.words: this value would be read back without its outer',
    );
  });
});

describe('lists', () => {
  class Lists {
    @Type(() => [Number]) plain!: number[];
    @XmlList({ entry: 'n' }) @Type(() => [Number]) wrapped!: number[];
    @XmlList({ entry: 'item', inline: true }) @Type(() => [Number]) flat: number[] = [9];
  }

  it('are wrapped or inline, empty ones too', () => {
    expectSpelling(
      make(Lists, { plain: [1], wrapped: [2], flat: [3, 4] }),
      '<result><plain><entry>1</entry></plain><wrapped><n>2</n></wrapped><item>3</item><item>4</item></result>',
    );
    expectSpelling(make(Lists, { plain: [], wrapped: [], flat: [] }), '<result><plain/><wrapped/></result>');
  });

  it('gather scattered inline items, and are empty where JMS leaves them out', () => {
    expect(read('<r><item>1</item><plain/><item>2</item></r>', Lists)).toEqual({
      plain: [],
      wrapped: [],
      flat: [1, 2],
    });
    expect(issuesOf(() => read('<r/>', Lists))).toEqual(['plain required']);
  });

  it('report an item at its index, and lose none to a wrong name', () => {
    expect(
      issuesOf(() => read('<r><plain>1</plain><wrapped><m>1</m></wrapped><item>1</item><item>x</item></r>', Lists)),
    ).toEqual(['wrapped.m unknown_key', 'plain type', 'flat.1 type']);
    expect(issuesOf(() => read('<r>1<entry>2</entry></r>', [Number]))).toEqual(['type']);
  });

  it('reject unknown attributes and extensions when asked, at the root too', () => {
    const document = '<r count="0"><x:page xmlns:x="urn:x"/></r>';
    expect(read(document, [Lists])).toEqual([]);
    expect(issuesOf(() => read(document, [Lists], STRICT))).toEqual(['@count unknown_key', '{urn:x}page unknown_key']);
  });

  it('are left alone by a patch that has no items', () => {
    class Owner {
      @Field({ merge: true }) lists: Lists = make(Lists, { wrapped: [1] });
    }
    expect(read('<r><plain/></r>', Lists, { partial: true } as Options)).toEqual({ plain: [] });
    expect(serializer.deserialize('<r><lists><plain/></lists></r>', Owner, { into: new Owner() }).lists).toEqual({
      plain: [],
      wrapped: [1],
      flat: [9],
    });
  });

  it('are not implied where a condition takes them out of view', () => {
    class Guarded {
      @Exclude({ deserialize: () => true }) @XmlList({ inline: true }) @Type(() => [Number]) items = [1];
    }
    expect(read('<r/>', Guarded, STRICT)).toEqual({ items: [1] });
  });
});

describe('maps', () => {
  class Maps {
    @Type(() => t.record(Number)) bare: Record<string, number> = {};
    @XmlMap({ entry: 'e', keyAttribute: 'id', inline: true }) @Type(() => t.map(t.int, Number)) flat = new Map<
      number,
      number
    >();
    @XmlKeyValuePairs() @Type(() => t.record(Number)) pairs: Record<string, number> = {};
  }

  it('keep every key', () => {
    expectSpelling(
      make(Maps, { bare: { a: 1 }, flat: new Map([[7, 2]]), pairs: { a: 3, 'b c': 4, entry: 5 } }),
      '<result><bare><entry _key="a">1</entry></bare><e id="7">2</e><pairs><a>3</a><entry _key="b c">4</entry><entry>5</entry></pairs></result>',
    );
  });

  it('report a key that is missing or repeated', () => {
    expect(issuesOf(() => read('<r><bare><entry>1</entry></bare><pairs><a>1</a><a>2</a></pairs></r>', Maps))).toEqual([
      'bare.0 required',
      'pairs.a value',
    ]);
  });

  it('take a key that is repeated with the same value', () => {
    expect(read('<r><a>1</a><a>1</a></r>', t.record(Number))).toEqual({ a: 1 });
  });

  it('read a plain object that was written without a type', () => {
    expect(read(serializer.serialize({ a: 1, entry: 2 }), t.record(Number))).toEqual({ a: 1, entry: 2 });
  });

  it('share the key with an attribute of the value, if the two agree', () => {
    class Part {
      @XmlAttribute() id: string = 'a';
    }
    class Parts {
      @XmlMap({ keyAttribute: 'id', inline: true }) @Type(() => t.record(Part)) parts: Record<string, Part> = {};
    }
    expectSpelling(make(Parts, { parts: { b: make(Part, { id: 'b' }) } }), '<result><entry id="b"/></result>');
    expect(errorOf(() => write(make(Parts, { parts: { b: new Part() } }))).path).toEqual(['parts', 'b']);
  });

  describe('of attributes', () => {
    class Input {
      @XmlAttributeMap() @Type(() => t.record(String)) others: Record<string, string> = {};
      @XmlAttribute() @Groups('admin') owner: string = 'root';
    }

    it('hold those that no field has, in view or not', () => {
      expectSpelling(make(Input, { others: { type: 'text' } }), '<result type="text" owner="root"/>');
      expect(read('<r owner="me" a="1"/>', Input, { groups: ['Default'] })).toEqual({
        others: { a: '1' },
        owner: 'root',
      });
    });

    it.each(['owner', 'xmlns', 'a="1" b', 'x:y', '_kind'])('refuse to write the key %s', (key) => {
      expect(errorOf(() => write(make(Input, { others: { [key]: '' } }), { groups: ['Default'] })).path).toEqual([
        'others',
        key,
      ]);
    });
  });
});

describe('namespaces', () => {
  class Inner {
    @Field() n: number = 0;
  }
  @XmlRoot('doc')
  @XmlNamespace('urn:d')
  @XmlNamespace('urn:x', 'x')
  class Doc {
    @Field() a: Inner = new Inner();
    @SerializedName('x:a') b: number = 0;
    @XmlElement({ namespace: 'urn:other' }) c: number = 0;
    @XmlElement({ namespace: '' }) d: Inner = new Inner();
    @XmlAttribute({ namespace: 'urn:x' }) at: number = 0;
  }

  it('are declared by classes, and reach the classes below', () => {
    const [a, d] = [1, 4].map((n) => make(Inner, { n }));
    expectSpelling(
      make(Doc, { a, b: 2, c: 3, d, at: 5 }),
      '<doc xmlns="urn:d" xmlns:x="urn:x" x:at="5"><a><n>1</n></a><x:a>2</x:a><ns1:c xmlns:ns1="urn:other">3</ns1:c><d xmlns=""><ns1:n xmlns:ns1="urn:d">4</ns1:n></d></doc>',
    );
  });

  it('match by URI and not by prefix', () => {
    const document = '<x:doc xmlns:x="urn:d" xmlns:y="urn:x" x:at="1"><y:a>2</y:a><c>3</c></x:doc>';
    expect(read(document, Doc)).toEqual(make(Doc, { b: 2 }));
    expect(issuesOf(() => read(document, Doc, STRICT))).toEqual(['@{urn:d}at unknown_key', '{}c unknown_key']);
    expect(() => read('<doc/>', Doc)).toThrow('$: expected the root element <doc> in urn:d');
  });

  it("of a value's class take in its element, and a subclass adds to its parent's", () => {
    @XmlNamespace('urn:body')
    class Base extends Inner {}
    @XmlNamespace('urn:y', 'y')
    class Payload extends Base {}
    @XmlRoot('s:Envelope')
    @XmlNamespace('urn:s', 's')
    class Envelope {
      @SerializedName(['s:Body', 'payload']) payload!: Payload;
    }
    expectSpelling(
      make(Envelope, { payload: new Payload() }),
      '<s:Envelope xmlns:s="urn:s"><s:Body><payload xmlns="urn:body" xmlns:y="urn:y"><n>0</n></payload></s:Body></s:Envelope>',
    );
  });
});

describe('classes', () => {
  @XmlDiscriminator({ attribute: true })
  @Discriminator('kind', () => ({ car: Car, bike: Bike }))
  abstract class Vehicle {}
  @XmlRoot('car')
  class Car extends Vehicle {
    @XmlAttribute() doors: number = 4;
  }
  class Bike extends Vehicle {
    @XmlList({ entry: 'gear', inline: true }) @Type(() => [Number]) gears!: number[];
  }

  it('are chosen by an attribute, and then use their own decorators', () => {
    expect(write(new Car())).toBe('<car kind="car" doors="4"/>');
    expect(read('<r><entry kind="bike"/><entry kind="car" doors="2"/></r>', [Vehicle], STRICT)).toStrictEqual([
      make(Bike, { gears: [] }),
      make(Car, { doors: 2 }),
    ]);
  });

  it('keep their decorators when inlined, and do not appear from nothing', () => {
    class Garage {
      @Inline() @Field(() => Vehicle, { optional: true }) vehicle?: Vehicle;
    }
    expectSpelling(
      make(Garage, { vehicle: make(Bike, { gears: [1] }) }),
      '<result kind="bike"><gear>1</gear></result>',
    );
    expectSpelling(new Garage(), '<result/>');
  });

  it('never write a key of an inlined record as the element of another member', () => {
    class Open {
      @XmlList({ entry: 'role', inline: true }) @Type(() => [String]) roles = [];
      @Inline() @Type(() => t.record(String)) rest = { role: 'admin' };
    }
    expect(() => write(new Open())).toThrow('$.role: the element <role> belongs to another member');
  });

  it('use the decorators of the old shape in an old version', () => {
    @XmlRoot('old')
    class Old {
      constructor(@XmlAttribute() readonly n: number) {}
    }
    @XmlRoot('new')
    @Migration({ until: '1', shape: () => Old, up: ({ n }: Old) => new Now(n), down: ({ n }: Now) => new Old(n) })
    class Now {
      constructor(@XmlValue() readonly n: number) {}
    }
    expectSpelling(new Now(1), '<old n="1"/>', { version: '1' });
    expectSpelling(new Now(1), '<new>1</new>', { version: '2' });
  });

  it('have ids and references as attributes', () => {
    const car = new Car();
    expect(write([car, car], { cycles: 'preserve' })).toBe(
      '<result><entry kind="car" _id="1" doors="4"/><entry _ref="1"/></result>',
    );
  });

  it('report unknown elements, attributes and text, but not the attributes of XML itself', () => {
    class Small {
      @Field() a: number = 1;
    }
    const document = `<r ${XSI} xsi:schemaLocation="a b" xml:lang="en" x="1">text<a unit="m">1</a><b/></r>`;
    expect(read(document, Small)).toEqual({ a: 1 });
    expect(issuesOf(() => read(document, Small, STRICT))).toEqual(
      ['a.@unit', '@x', '#text', 'b'].map((key) => `${key} unknown_key`),
    );
    expect(issuesOf(() => read('<r><a>1</a><a>2</a></r>', Small))).toEqual(['a value']);
  });
});

describe('scalars', () => {
  const items = (...texts: string[]) => `<r>${texts.map((text) => `<entry>${text}</entry>`).join('')}</r>`;

  it('are read as XML Schema spells them', () => {
    expect(read(items(' 007 ', '+1.0', '.5', '1E3'), [Number])).toEqual([7, 1, 0.5, 1000]);
    expect(read(items(' true ', '1', 'FALSE', '0'), [Boolean])).toEqual([true, true, false, false]);
    expect(read(items(' a <![CDATA[<b>]]>', ''), [String])).toEqual([' a <b>', '']);
  });

  it.each(['', ' ', '12abc', '0x10', '1,5', 'NaN', 'INF', '\u00a01'])('do not take %j for a number', (text) => {
    expect(issuesOf(() => read(items(text), [Number]))).toEqual(['0 type']);
  });

  it('are null by xsi:nil, which must be all there is', () => {
    expect(write([null])).toBe(`<result><entry ${XSI} xsi:nil="true"/></result>`);
    expect(read(`<r ${XSI} xsi:nil="false">1</r>`, t.nullable(Number))).toBe(1);
    expect(issuesOf(() => read(`<r ${XSI} xsi:nil="1">1</r>`, t.nullable(Number)))).toEqual(['value']);
  });

  it('state their kind only where the content would mislead', () => {
    expect(write([1, '1', '01', []], { type: t.unknown })).toBe(
      '<result><entry>1</entry><entry _kind="string"><![CDATA[1]]></entry><entry><![CDATA[01]]></entry><entry _kind="list"/></result>',
    );
  });

  it('keep __proto__ as data', () => {
    expect(Object.keys(read('<r><__proto__><a>1</a></__proto__></r>', t.unknown) as object)).toEqual(['__proto__']);
  });
});
