// What `t.unknown` and inlined records keep is written back as it came.
import { Field, Groups, Inline, SerializedName, t, Type } from 'classwire';
import { xml, XmlAttribute, XmlList, XmlRoot } from 'classwire/xml';
import { onBothEngines } from '../../support/engines';
import { DECLARATION, XSI } from './support';

type Data = Record<string, unknown>;

onBothEngines((_, makeSerializer) => {
  const serializer = makeSerializer({ format: xml() });
  const write = (value: unknown, options = {}) => serializer.serialize(value, options).slice(DECLARATION.length);

  @XmlRoot('task')
  class Task {
    @XmlAttribute() @Field({ optional: true }) name?: string;
    @Field({ optional: true }) id?: number;
    @Inline() @Type(() => t.record(t.unknown)) rest: Data = {};
  }

  describe.each([
    ['attributes', '<task rev="2" mode="a b"><id>1</id><step on="true">go</step></task>'],
    ['repeated elements, in their order', '<task><a>1</a><id>1</id><b/><a>x</a><a><c>1</c><c>2</c></a></task>'],
    [
      'xml:lang',
      '<task xml:lang="ga"><t xml:lang="en">Tea</t><t xml:lang="fr">Thé</t><u xml:lang="de"><v>1</v></u></task>',
    ],
    [
      'namespaces',
      '<task xmlns:x="urn:x" x:at="1"><x:id>2</x:id><o xmlns="urn:o"><p>1</p><q xmlns="">2</q></o></task>',
    ],
    ['xsi:type', `<task ${XSI} xmlns:s="urn:s"><n xsi:type="s:int">1</n><m xsi:nil="true"/></task>`],
    ['text beside elements', '<task><p>One <b>big</b> <i>hot</i> cup &amp; more</p><c><![CDATA[<raw>]]></c></task>'],
    ['lists and keyed entries', '<task><l><entry xml:lang="en">a</entry></l><m><entry _key="a b">1</entry></m></task>'],
    ['an element with the name of an attribute', '<task name="a"><name>b</name></task>'],
  ])('%s', (_name, text) => {
    it('come back from an inlined record', () => {
      expect(write(serializer.deserialize(text, Task))).toBe(text);
    });

    it('come back from t.unknown', () => {
      expect(write(serializer.deserialize(text, t.unknown), { type: t.unknown })).toBe(text);
    });
  });

  it('comes back from fields, lists and maps of t.unknown', () => {
    class Holder {
      @Type(() => t.unknown) one: unknown;
      @SerializedName(['in', 'deep']) @Type(() => t.unknown) deep: unknown;
      @XmlList({ entry: 'n', inline: true }) @Type(() => [t.unknown]) list: unknown[] = [];
      @Type(() => t.record(t.unknown)) map: Data = {};
    }
    const text =
      '<result><one xml:lang="en">1</one><in><deep a="1"><b>1</b><b>2</b></deep></in><n>1</n><n xml:lang="fr">2</n>' +
      '<map><entry _key="k" xml:lang="de">3</entry></map></result>';
    expect(write(serializer.deserialize(text, Holder))).toBe(text);
  });

  it('leaves no trace in the value', () => {
    const { rest } = serializer.deserialize('<task r="1" xml:lang="en"><a xml:lang="fr">x</a><a>y</a></task>', Task);
    expect(rest).toStrictEqual({ '@r': 1, a: ['x', 'y'] });
    expect(Reflect.ownKeys(rest)).toEqual(['@r', 'a']);
  });

  it('follows what the program changes, adds and deletes', () => {
    const task = serializer.deserialize(
      '<task r="1" s="2"><a xml:lang="en">x</a><b>1</b><b>2</b><c>3</c></task>',
      Task,
    );
    task.rest = { '@r': 5, a: ['y', 'z'], b: [2], d: 4 };
    expect(write(task)).toBe('<task r="5"><a xml:lang="en">y</a><a>z</a><b>2</b><d>4</d></task>');
  });

  it('writes a value that no longer fits its attribute so that it reads back', () => {
    const task = serializer.deserialize('<task r="1"/>', Task);
    task.rest['@r'] = { deep: true };
    expect(serializer.deserialize(write(task), Task)).toEqual(task);
  });

  it("moves elements of the class's namespace with the class", () => {
    const task = serializer.deserialize('<task xmlns="urn:t"><id>1</id><a><b>2</b></a></task>', Task);
    expect(write(task)).toBe('<task><id>1</id><a><b>2</b></a></task>');
  });

  it('never brings back what is out of view', () => {
    class Guarded {
      @Groups('admin') @XmlAttribute() @SerializedName('xml:lang') language: string = 'en';
      @Groups('open') @Inline() @Type(() => t.record(t.unknown)) rest: Data = {};
    }
    const text = '<r xml:lang="fr" xml:base="b"><a>1</a></r>';
    const guarded = serializer.deserialize(text, Guarded, { groups: ['open'] });
    expect(write(guarded, { groups: ['open'] })).toBe('<result xml:base="b"><a>1</a></result>');
    expect(write(guarded, { groups: ['admin'] })).toBe('<result xml:lang="en"/>');
  });

  it('leaves alone a value that did not come from XML', () => {
    expect(write({ '@id': 1, a: [2] }, { type: t.unknown })).toBe(
      '<result><entry _key="@id">1</entry><a><entry>2</entry></a></result>',
    );
  });
});
