import { DefinitionError, Field, loadModels, SerializedName, t, Transform, Type } from 'classwire';
import { xml } from 'classwire/xml';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

const coerce = true;

onBothEngines((serializer) => {
  const read = (input, type): any => serializer.fromPlain(input, type, { coerce });
  const parse = (text: string, type): any => serializer.deserialize(text, type, { coerce });
  const form = (query: string, type): any => read(new URLSearchParams(query), type);

  test.each([
    ['TRUE', Boolean, true],
    [' False ', Boolean, false],
    ['on', Boolean, true],
    ['off', Boolean, false],
    [' 42\t', Number, 42],
    ['+007', t.int, 7],
    [' +9007199254740993 ', BigInt, 9007199254740993n],
    ['3.3333333333333333', Number, 10 / 3],
    ['0.66666666666666666667', Number, 2 / 3],
    ['1678179901.123456789', t.date('unix'), new Date(1678179901123)],
    [[], t.record(Number), {}],
    [[], t.map(String, Number), new Map()],
    [{ 2: '7', 0: '4' }, [Number], [4, 7]],
    [{ 0: '4' }, [t.record(Number)], [{ 0: 4 }]],
    ['[draft]', [String], ['[draft]']],
    ['["a"]', [t.json([String])], [['a']]],
  ])('%j is read only under coerce (%#)', (input, type, expected) => {
    expect(read(input, type)).toEqual(expected);
    expect(issuesOf(() => serializer.fromPlain(input, type))).toHaveLength(1);
  });

  test.each([
    ['12345678901234567.89', Number, 'more digits'],
    ['1.000000000000000001', Number, 'more digits'],
    ['3.3333333333333333', t.int, 'a fraction'],
    ['4 2', Number, 'got a string'],
    [['a'], t.record(String), 'got a list'],
    ['["a","b"]', [String], 'spells one'],
    ['[1, 2]', t.set(String), 'spells one'],
    ['{a,b}', [String], 'spells one'],
  ])('%j is refused (%#)', (input, type, cause) => {
    expect(errorOf(() => read(input, type)).message).toContain(cause);
  });

  test("a bare number becomes the string that was sent, whatever the document's other numbers", () => {
    const texts = [
      '1.10',
      '1.1',
      '0.00000001',
      '1e3',
      '-0',
      '12345678901234567890',
      '9007199254740992',
      '0.1234567890123456789',
    ];
    expect(parse(`{"a":[${texts}],"b":2.50}`, t.record([String]))).toEqual({ a: texts, b: ['2.50'] });
    expect(parse('{"a":"[1.50]","b":"[1.5]"}', t.record(t.json([String])))).toEqual({ a: ['1.50'], b: ['1.5'] });
    expect(parse('[1.10,1.1]', [t.enum(['1.1', '1.10'])])).toEqual(['1.10', '1.1']);
  });

  test('a ticked box is true beside its hidden input, in either order', () => {
    class Terms {
      @Field() agreed: boolean = false;
    }
    const agreed = (query: string) => form(query, Terms).agreed;
    expect(['agreed=0&agreed=1', 'agreed=true&agreed=false', 'agreed=&agreed=on'].map(agreed)).toEqual([
      true,
      true,
      true,
    ]);
    expect(read(['0', '1'], t.literal(true))).toBe(true);
    expect(['agreed=0', ''].map(agreed)).toEqual([false, false]);
    expect(issuesOf(() => agreed('agreed=0&agreed=0'))).toEqual(['agreed type']);
  });

  test('a blank is null only where the key is required and may be null', () => {
    class Task {
      @Field(() => Date, { nullable: true }) due!: Date | null;
      @Field(() => Number, { nullable: true }) rank: number | null = 3;
      @Field(() => Number, { nullable: true, optional: true }) cost?: number | null;
      @Field(() => String, { nullable: true }) note!: string | null;
    }
    expect(form('due=&rank=&cost=&note=', Task)).toEqual({ due: null, rank: 3, note: '' });
    expect(issuesOf(() => form('note=', Task))).toEqual(['due required']);
  });

  describe('t.coerce', () => {
    class Reading {
      @Type(() => t.coerce(t.int)) page = 1;
      @Field(() => t.coerce([Number]), { nullable: true }) values!: number[] | null;
      @Field({ optional: true }) strict?: number;
    }

    test('converts its own field and no other', () => {
      expect(serializer.deserialize('{"page":"","values":"2.5"}', Reading)).toEqual({ page: 1, values: [2.5] });
      expect(serializer.deserialize('{"page":"3","values":""}', Reading)).toEqual({ page: 3, values: null });
      expect(issuesOf(() => serializer.fromPlain({ values: [], strict: '1' }, Reading))).toEqual(['strict type']);
      const text = '<r><page>+2</page><values><entry>1</entry></values></r>';
      expect(serializer.deserialize(text, Reading, { format: xml() })).toEqual({ page: 2, values: [1] });
    });

    test("converts a row's value on output, also for a transform", () => {
      class Row {
        @Transform({ serialize: (price: number) => price + 1 }) @Type(() => t.coerce(Number)) price!: number;
      }
      expect(serializer.toPlain({ price: '1.5' }, { type: Row })).toEqual({ price: 2.5 });
    });

    test('has the schema of its type, and a spelling in mapping files', () => {
      class Mapped {}
      loadModels({ Mapped: { fields: { n: { type: { coerce: 'number' } } } } }, { Mapped });
      expect(serializer.fromPlain({ n: '1' }, Mapped)).toEqual({ n: 1 });
      expect(serializer.jsonSchema(Mapped).properties).toEqual({ n: { type: 'number' } });
    });

    test('refuses a class, whose fields it would not reach', () => {
      expect(errorOf(() => serializer.codec(t.coerce([Reading])))).toBeInstanceOf(DefinitionError);
    });
  });

  describe('nullAsAbsent', () => {
    class Team {
      @Field() name!: string;
      @Type(() => [String]) tags: string[] = ['new'];
      @Field(() => Team, { optional: true }) parent?: Team;
      @Field(() => String, { nullable: true }) motto: string | null = 'go';
      @SerializedName(['meta', 'size']) size: number = 0;
    }
    const options = { nullAsAbsent: true };

    test('null leaves a default or an optional field alone, and stays null where that is allowed', () => {
      const sent = { name: 'a', tags: null, parent: null, motto: null, meta: null };
      expect(serializer.fromPlain(sent, Team, options)).toEqual({ name: 'a', tags: ['new'], motto: null, size: 0 });
      expect(issuesOf(() => serializer.fromPlain(sent, Team))).toHaveLength(3);
    });

    test('a required field and an item are still issues', () => {
      expect(issuesOf(() => serializer.fromPlain({ name: null, tags: [null] }, Team, options))).toEqual([
        'name required',
        'tags.0 null',
      ]);
    });

    test('a patch changes nothing for it', () => {
      const into = Object.assign(new Team(), { name: 'a' });
      expect(serializer.fromPlain({ name: null, motto: null }, Team, { ...options, into })).toMatchObject({
        name: 'a',
        motto: null,
      });
      expect(serializer.fromPlain({ name: null }, Team, { ...options, partial: true })).toEqual({});
    });
  });

  test.each(['+/+/AA==', '+/+/AA', '-_-_AA', '-_-_AA==', '+/+/\r\nAA==\n', 'data:image/png;base64,+/+/AA=='])(
    '%j is base64',
    (text) => {
      expect([...serializer.fromPlain(text, Uint8Array)]).toEqual([251, 255, 191, 0]);
    },
  );

  test.each([' /+/AA==', '+_+_AA', 'A', 'data:text/plain,abcd'])('%j is not', (text) => {
    expect(issuesOf(() => serializer.fromPlain(text, Uint8Array))).toEqual(['value']);
  });
});
