import { Expose, Field, Groups, ReadOnly, SerializedName, Since, Until, WriteOnly } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

const FIX = 'Rename one with @SerializedName, or part them with @Since and @Until.';

onBothEngines((serializer) => {
  describe('a stated key', () => {
    it.each(['a.b', '', 'a b', '"]; throw 1; //', '${x}`\\', '\u2028', '0', '__proto__', 'constructor', 'toString'])(
      '%j is one ordinary key',
      (key) => {
        class Odd {
          @SerializedName(key) value!: number;
        }
        const json = `{${JSON.stringify(key)}:1}`;
        expect(serializer.serialize(serializer.deserialize(json, Odd))).toBe(json);
        expect(errorOf(() => serializer.deserialize('{}', Odd)).issues).toMatchObject([
          { path: [key], code: 'required' },
        ]);
      },
    );
  });

  describe('aliases', () => {
    class Paint {
      @SerializedName('color', { aliases: ['colour', ['style', 'hue']] })
      @Field(() => String, { nullable: true })
      color!: string | null;
    }
    const read = (input: object) => serializer.fromPlain(input, Paint, { unknownKeys: 'reject' }).color;

    it('are read, and never written', () => {
      expect([read({ colour: 'red' }), read({ style: { hue: 'red' } })]).toEqual(['red', 'red']);
      expect(serializer.toPlain(serializer.fromPlain({ colour: 'red' }, Paint))).toEqual({ color: 'red' });
    });

    it('give way to the main name, even if that is null, and then to the earlier alias', () => {
      expect(read({ colour: 'alias', color: 'main' })).toBe('main');
      expect(read({ colour: 'alias', color: null })).toBeNull();
      expect(read({ style: { hue: 'second' }, colour: 'first' })).toBe('first');
    });

    it('have their issues at the key that was sent, and a missing one at the main name', () => {
      expect(issuesOf(() => read({ colour: 1 }))).toEqual(['colour type']);
      expect(issuesOf(() => read({ style: { hue: 1 } }))).toEqual(['style.hue type']);
      expect(issuesOf(() => read({}))).toEqual(['color required']);
    });

    it('work under partial and into', () => {
      expect(serializer.fromPlain({ colour: 'red' }, Paint, { partial: true })).toEqual({ color: 'red' });
      expect(serializer.fromPlain({ colour: 'red' }, Paint, { into: new Paint() }).color).toBe('red');
    });
  });

  describe('nested paths', () => {
    class Place {
      @SerializedName(['geo', 'lat']) lat!: number;
      @Field() name: string = '';
      @SerializedName(['geo', 'lng']) lng!: number;
      @SerializedName(['meta', 'by', 'id']) @Field(() => Number, { optional: true, nullable: true }) by?: number | null;
    }
    const json = '{"geo":{"lat":1,"lng":2},"name":"n","meta":{"by":{"id":3}}}';

    it('share the objects on their way', () => {
      const place = serializer.deserialize(json, Place);
      expect(place).toEqual({ lat: 1, lng: 2, name: 'n', by: 3 });
      expect(serializer.serialize(place)).toBe(json);
    });

    it('write no object for fields that are left out', () => {
      expect(serializer.toPlain({ name: 'n', by: null }, { type: Place, nulls: 'omit' })).toEqual({ name: 'n' });
    });

    it('report issues at the whole path', () => {
      const read = (input: object) => issuesOf(() => serializer.fromPlain(input, Place, { unknownKeys: 'reject' }));
      expect(read({})).toEqual(['geo.lat required', 'geo.lng required']);
      expect(read({ geo: { lat: 'x', lng: 2, alt: 3 } })).toEqual(['geo.lat type', 'geo.alt unknown_key']);
    });

    it.each([
      [5, 'geo type'],
      [[], 'geo type'],
      [null, 'geo null'],
    ])('report %j in place of an object once', (geo, issue) => {
      expect(issuesOf(() => serializer.fromPlain({ geo }, Place))).toEqual([issue]);
    });

    it('report what is no object for a field that has a condition, if that holds', () => {
      class Guarded {
        @Expose({ deserialize: (isStaff) => isStaff }) @SerializedName(['geo', 'lat']) lat!: number;
      }
      expect(issuesOf(() => serializer.fromPlain({ geo: 5 }, Guarded, { context: true }))).toEqual(['geo type']);
      expect(serializer.fromPlain({ geo: 5 }, Guarded, { context: false }).lat).toBeUndefined();
    });

    it('patch one key of an object', () => {
      const into = serializer.deserialize(json, Place);
      expect(serializer.fromPlain({ geo: { lng: 9 } }, Place, { into })).toEqual({ lat: 1, lng: 9, name: 'n', by: 3 });
    });

    it('never lead to a prototype', () => {
      class Sly {
        @SerializedName(['__proto__', 'polluted']) a!: number;
        @SerializedName(['constructor', 'name']) b!: string;
      }
      const text = '{"__proto__":{"polluted":1},"constructor":{"name":"x"}}';
      expect(serializer.serialize(serializer.deserialize(text, Sly))).toBe(text);
      expect({}).not.toHaveProperty('polluted');
      expect(issuesOf(() => serializer.deserialize('{}', Sly))).toEqual([
        '__proto__.polluted required',
        'constructor.name required',
      ]);
    });
  });

  describe('two fields on one key', () => {
    it('are reported all at once, whatever gave them the key', () => {
      class Clash {
        @Field() name: string = '';
        @SerializedName('name') title: string = '';
        @Field() geo: string = '';
        @SerializedName(['geo', 'lat']) lat: number = 0;
        @Field() total: number = 0;
        @Field() getTotal(): number {
          return 1;
        }
      }
      expect(errorOf(() => serializer.serialize(new Clash())).problems).toEqual([
        `Clash.name and Clash.title are both at $.name. ${FIX}`,
        `Clash.geo and Clash.lat are both at $.geo.lat. ${FIX}`,
        `Clash.total and Clash.getTotal are both at $.total. ${FIX}`,
      ]);
    });

    it('are a mistake when one is an alias', () => {
      class Clash {
        @Field() mail: string = '';
        @SerializedName('email', { aliases: ['mail'] }) email: string = '';
      }
      expect(errorOf(() => serializer.fromPlain({}, Clash)).problems).toEqual([
        `Clash.mail and Clash.email are both at $.mail. ${FIX}`,
      ]);
    });

    it('are a mistake only in the views that have both', () => {
      class Views {
        @Field() userId: number = 1;
        @Field() userID: number = 2;
        @Groups('short') @SerializedName('text') summary: string = 's';
        @Groups('long') @SerializedName('text') body: string = 'b';
        @Until('2') @SerializedName('n') before: number = 1;
        @Since('2') @SerializedName('n') after: number = 2;
      }
      const problems = (options: object) => errorOf(() => serializer.serialize(new Views(), options)).problems;
      expect(serializer.toPlain(new Views(), { groups: ['Default', 'long'], version: '1' })).toEqual({
        userId: 1,
        userID: 2,
        text: 'b',
        n: 1,
      });
      expect(problems({})).toEqual([`Views.summary and Views.body are both at $.text. ${FIX}`]);
      expect(problems({ groups: [], version: '2' })).toEqual([`Views.before and Views.after are both at $.n. ${FIX}`]);
      expect(problems({ groups: [], naming: 'snake_case' })).toEqual([
        `Views.userId and Views.userID are both at $.user_id. ${FIX}`,
      ]);
    });

    it('may each have it in one direction', () => {
      class Secret {
        @WriteOnly() @SerializedName('key') plain!: string;
        @ReadOnly() @SerializedName('key') masked: string = '***';
      }
      const secret = serializer.fromPlain({ key: 'k' }, Secret);
      expect(secret).toEqual({ plain: 'k', masked: '***' });
      expect(serializer.toPlain(secret)).toEqual({ key: '***' });
    });
  });
});
