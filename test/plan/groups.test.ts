import { Field, Groups, OptionsError, SerializedName, t, Type, type Options, type Ref } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

class Flags {
  @Field() plain: number = 0;
  @Groups('a') a: number = 0;
  @Groups('b') b: number = 0;
  @Groups('a', 'c') ac: number = 0;
  @Groups('Default') stated: number = 0;
  @Groups('default') lowerCase: number = 0;
  @Groups() empty: number = 0;
}

const ALL = ['plain', 'a', 'b', 'ac', 'stated', 'lowerCase', 'empty'];
const SELECTIONS: [Options['groups'], string[]][] = [
  [undefined, ALL],
  ['*', ALL],
  [['a', '*'], ALL],
  [[], ['plain', 'stated', 'empty']],
  [['Default'], ['plain', 'stated', 'empty']],
  [['default'], ['lowerCase']],
  [['a'], ['a', 'ac']],
  [
    ['c', 'b'],
    ['b', 'ac'],
  ],
  [['a,c'], []],
  [['nobody'], []],
];

class Tree {
  @Field() d: number = 1;
  @Groups('a') a: number = 1;
  @Groups('b') b: number = 1;
  @Groups('Default', 'a', 'b') @Field(() => Tree, { optional: true }) leftKid?: Ref<Tree>;
  @Groups('Default', 'a', 'b') @Field(() => Tree, { optional: true }) right?: Ref<Tree>;
}

const node = (kids: Partial<Tree> = {}) => Object.assign(new Tree(), kids);
const tree = node({ leftKid: node({ right: node() }), right: node({ right: node() }) });

onBothEngines((serializer, make) => {
  describe('groups', () => {
    it.each(SELECTIONS)('%j selects the same fields in both directions', (groups, expected) => {
      const ones = Object.fromEntries(ALL.map((key) => [key, 1]));
      const read = serializer.fromPlain(ones, Flags, { groups });
      expect(ALL.filter((key) => read[key] === 1)).toEqual(expected);
      expect(Object.keys(serializer.toPlain(new Flags(), { groups }) as object)).toEqual(expected);
    });

    it('hide by default when the serializer has them, until a call names others', () => {
      const api = make({ groups: ['Default'] });
      expect(api.toPlain(new Flags())).toEqual({ plain: 0, stated: 0, empty: 0 });
      expect(api.toPlain(new Flags(), { groups: undefined })).toEqual({ plain: 0, stated: 0, empty: 0 });
      expect(api.toPlain(new Flags(), { groups: ['b'] })).toEqual({ b: 0 });
      expect(Object.keys(api.toPlain(new Flags(), { groups: '*' }) as object)).toEqual(ALL);
    });

    it('follow a list that the caller changes between calls', () => {
      const options = { groups: ['a'] };
      expect(serializer.toPlain(new Flags(), options)).toEqual({ a: 0, ac: 0 });
      options.groups[0] = 'b';
      expect(serializer.toPlain(new Flags(), options)).toEqual({ b: 0 });
    });

    it('reach instances in every kind of container', () => {
      const one = new Flags();
      const value = { list: [[one]], set: new Set([one]), map: new Map([['k', one]]), plain: { one } };
      expect(serializer.toPlain(value, { groups: ['b'] })).toEqual({
        list: [[{ b: 0 }]],
        set: [{ b: 0 }],
        map: { k: { b: 0 } },
        plain: { one: { b: 0 } },
      });
    });

    it('leave a field out of view unread, unchecked and not required, under any of its names', () => {
      class Account {
        @Groups('staff') @SerializedName('is_admin', { aliases: ['admin'] }) isAdmin!: boolean;
      }
      const input = { is_admin: 'nonsense', admin: true, isAdmin: true };
      expect(serializer.fromPlain(input, Account, { groups: [] }).isAdmin).toBeUndefined();
      expect(issuesOf(() => serializer.fromPlain({}, Account, { groups: ['staff'] }))).toEqual(['is_admin required']);
      expect(issuesOf(() => serializer.fromPlain(input, Account, { groups: [], unknownKeys: 'reject' }))).toEqual([
        'is_admin unknown_key',
        'admin unknown_key',
        'isAdmin unknown_key',
      ]);
    });

    it('never call a getter that is out of view', () => {
      class Report {
        @Field() id: number = 1;
        @Groups('full') get rows(): number {
          throw new Error('not loaded');
        }
      }
      expect(serializer.toPlain(new Report(), { groups: [] })).toEqual({ id: 1 });
    });

    it('give a constructor parameter that is out of view its default', () => {
      class Member {
        constructor(
          @Groups('staff') readonly role: string = 'guest',
          @Field() readonly name: string,
        ) {}
      }
      expect(serializer.fromPlain({ role: 'root', name: 'ada' }, Member, { groups: [] })).toEqual(
        new Member('guest', 'ada'),
      );
    });

    it('stay on a redeclared field, unless it restates them', () => {
      class Parent {
        @Groups('admin') kept: number = 1;
        @Groups('admin') restated: number = 1;
      }
      class Child extends Parent {
        @SerializedName('renamed') kept: number = 2;
        @Groups('Default') restated: number = 2;
      }
      expect(serializer.toPlain(new Child(), { groups: [] })).toEqual({ restated: 2 });
      expect(serializer.toPlain(new Child(), { groups: ['admin'] })).toEqual({ renamed: 2 });
      expect(serializer.toPlain(new Parent(), { groups: ['admin'] })).toEqual({ kept: 1, restated: 1 });
    });

    it.each([['admin'], [[1]], [null], [[{ right: 'a' }]]])('%j is refused, not taken for no filter', (groups) => {
      expect(() => serializer.serialize(tree, { groups: groups as never })).toThrow(OptionsError);
    });
  });

  describe('groups per direction', () => {
    class Subscription {
      @Groups({ deserialize: ['staff'] }) plan: string = 'free';
      @Groups({ serialize: ['staff'] }) note: string = '';
    }
    const input = { plan: 'pro', note: 'hello' };

    it('put the direction that is not named in Default', () => {
      expect(serializer.toPlain(new Subscription(), { groups: [] })).toEqual({ plan: 'free' });
      expect(serializer.fromPlain(input, Subscription, { groups: [] })).toEqual({ plan: 'free', note: 'hello' });
    });

    it('apply the named groups to their own direction only', () => {
      expect(serializer.toPlain(new Subscription(), { groups: ['staff'] })).toEqual({ note: '' });
      expect(serializer.fromPlain(input, Subscription, { groups: ['staff'] })).toEqual({ plan: 'pro', note: '' });
    });

    it('keep the inherited groups of the direction that a subclass does not name', () => {
      class Stricter extends Subscription {
        @Groups({ deserialize: ['staff'] }) note: string = '';
      }
      expect(serializer.toPlain(new Stricter(), { groups: [] })).toEqual({ plan: 'free' });
      expect(serializer.fromPlain(input, Stricter, { groups: [] }).note).toBe('');
    });

    it('report a misspelt direction', () => {
      class Misspelt {
        @Groups({ serialise: ['staff'] } as never) note: string = '';
      }
      expect(errorOf(() => serializer.serialize(new Misspelt())).problems).toEqual([
        'Misspelt.note: In @Groups, "serialise" is not an option. Did you mean "serialize"?',
      ]);
    });
  });

  describe('groups per path', () => {
    const right = { a: 1, right: { a: 1 } };

    it('keep the top-level groups on other paths, and give Default below an override', () => {
      const plain = serializer.toPlain(tree, { groups: ['a', { leftKid: ['b'] }] });
      expect(plain).toEqual({ a: 1, leftKid: { b: 1, right: { d: 1 } }, right });
    });

    it('give Default to a level that names no group', () => {
      const deep = serializer.toPlain(tree, { groups: ['a', { leftKid: { right: ['b'] } }] });
      expect(deep).toEqual({ a: 1, leftKid: { d: 1, right: { b: 1 } }, right });
      expect(serializer.toPlain(node({ leftKid: node() }), { groups: [{ leftKid: ['b'] }] })).toEqual({
        d: 1,
        leftKid: { b: 1 },
      });
    });

    it('apply at that path only, not wherever the property recurs', () => {
      const value = node({ right: node({ leftKid: node() }) });
      expect(serializer.toPlain(value, { groups: ['a', { leftKid: ['b'] }] })).toEqual({
        a: 1,
        right: { a: 1, leftKid: { a: 1 } },
      });
    });

    it('apply to input', () => {
      const input = { a: 2, b: 2, leftKid: { a: 2, b: 2 } };
      expect(serializer.fromPlain(input, Tree, { groups: ['a', { leftKid: ['b'] }] })).toEqual(
        node({ a: 2, leftKid: node({ b: 2 }) }),
      );
    });

    it('pass through lists, maps and records, whose keys are no properties', () => {
      class Forest {
        @Type(() => [Tree]) list = [node()];
        @Type(() => t.map(String, Tree)) map = new Map([['k', node()]]);
        @Type(() => t.record(Tree)) record = { k: node() };
      }
      const groups = ['Default', { list: ['a'], map: ['b'], record: ['a', 'b'] }];
      expect(serializer.toPlain([new Forest()], { groups })).toEqual([
        { list: [{ a: 1 }], map: { k: { b: 1 } }, record: { k: { a: 1, b: 1 } } },
      ]);
    });

    it('follow the keys of a plain envelope', () => {
      const plain = serializer.toPlain({ data: [node()], meta: node() }, { groups: ['a', { data: ['b'] }] });
      expect(plain).toEqual({ data: [{ b: 1 }], meta: { a: 1 } });
    });

    it('do not bring the named property itself into view', () => {
      expect(serializer.toPlain(tree, { groups: ['nobody', { leftKid: ['b'] }] })).toEqual({});
    });

    it('refuse a name that is no property, such as a key on the wire', () => {
      const error = errorOf(() => serializer.serialize(tree, { naming: 'snake_case', groups: [{ left_kid: ['b'] }] }));
      expect(error).toBeInstanceOf(OptionsError);
      expect(error.message).toBe('In "groups", "left_kid" is no property of Tree. Did you mean "leftKid"?');
    });

    it('refuse a misspelt name at any depth, on every call, even if no value reaches it', () => {
      const groups = ['a', { leftKid: { rihgt: ['b'] } }];
      expect(() => serializer.serialize(node(), { groups })).toThrow(OptionsError);
      expect(() => serializer.serialize(node(), { groups })).toThrow(OptionsError);
      expect(() => serializer.deserialize('{}', Tree, { groups })).toThrow(OptionsError);
    });
  });

  it('takes paths from a variable, where one that is undefined is not named', () => {
    class Tag {
      @Field() id: number = 1;
      @Groups('detail') label: string = 'a';
    }
    class Note {
      @Field() first: Tag = new Tag();
      @Field() second: Tag = new Tag();
    }
    const groups = ['Default', { first: ['detail'] }, { second: undefined }];
    expect(serializer.serialize(new Note(), { groups })).toBe('{"first":{"label":"a"},"second":{"id":1}}');
  });
});
