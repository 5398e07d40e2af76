import { Expose, Field, Groups, OptionsError, Serializer, Since, t } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

class User {
  @Field() firstName: string = 'a';
  @Groups('admin') email: string = 'e';
  @Since('2') nickname: string = 'n';
  @Expose({ serialize: (_, context) => context === 'owner' }) phone: string = 'p';
}

onBothEngines((serializer, make) => {
  const keys = (target: Serializer, options?) => Object.keys(target.toPlain(new User(), options) as object).join();

  test("the constructor's options are defaults, which undefined leaves in force", () => {
    const api = make({ groups: ['Default'], version: '1', naming: 'snake_case', context: 'owner' });
    expect(keys(api)).toBe('first_name,phone');
    expect(keys(api, { groups: undefined, version: undefined, context: undefined })).toBe('first_name,phone');
    expect(keys(api, { groups: '*', version: 2, context: null })).toBe('first_name,email,nickname');
  });

  test('options are read afresh on every call, even from the same object', () => {
    const options = { groups: ['admin'] };
    expect(keys(serializer, options)).toBe('email');
    options.groups[0] = 'Default';
    expect(keys(serializer, options)).toBe('firstName,nickname');
    options.groups.push('admin');
    expect(keys(serializer, options)).toBe('firstName,email,nickname');
  });

  test('a group that is named like an option is not taken for it', () => {
    expect(keys(serializer, { groups: ['Default'], version: '1' })).toBe('firstName');
    expect(keys(serializer, { groups: ['Default', 'version', '1'] })).toBe('firstName,nickname');
  });

  test('options may be an instance with getters', () => {
    class ForGuests {
      get groups() {
        return ['Default'];
      }
    }
    expect(keys(serializer, new ForGuests())).toBe('firstName,nickname');
  });

  test('views stay right when there are more than the cache keeps', () => {
    for (let round = 0; round < 600; round++) {
      expect(keys(serializer, { version: `1.${round}`, groups: ['Default'] })).toBe('firstName');
      expect(keys(serializer, { groups: ['admin'] })).toBe('email');
    }
  });

  test('indent gives pretty output', () => {
    expect(serializer.serialize({ a: [1] }, { indent: 2 })).toBe('{\n  "a": [\n    1\n  ]\n}');
    expect(serializer.serialize([1], { indent: '\t' })).toBe('[\n\t1\n]');
  });

  test('unknown keys are ignored or rejected, and missing ones rejected or ignored', () => {
    class Point {
      @Field() x!: number;
    }
    expect({ ...serializer.fromPlain({ x: 1, admin: true }, Point) }).toEqual({ x: 1 });
    expect(issuesOf(() => serializer.fromPlain({ admin: true }, Point, { unknownKeys: 'reject' }))).toEqual([
      'x required',
      'admin unknown_key',
    ]);
    expect(serializer.fromPlain({}, Point, { missingKeys: 'ignore' })).toEqual(new Point());
  });

  test('a codec is free functions, bound to a type and options, that still take context and into', async () => {
    const { deserialize, tryDeserialize, deserializeAsync, fromPlain, serialize, serializeToBytes, toPlain } =
      serializer.codec(User, { groups: ['Default'], version: 1 });
    const user = deserialize('{"firstName":"b","email":"x"}');
    expect(user).toEqual(Object.assign(new User(), { firstName: 'b' }));
    expect(await deserializeAsync('{"firstName":"b"}')).toEqual(user);
    await expect(deserializeAsync('{')).rejects.toThrow(/ends too soon/);
    expect(tryDeserialize('[]').ok).toBe(false);
    expect(fromPlain({ firstName: 'c' }, { into: user })).toBe(user);
    expect(serialize(user, { context: 'owner' })).toBe('{"firstName":"c","phone":"p"}');
    expect(Buffer.from(serializeToBytes(user)).toString()).toBe('{"firstName":"c"}');
    expect([user].map(toPlain)).toEqual([{ firstName: 'c' }]);
    expect(() => serialize(user, { groups: ['admin'] } as any)).toThrow(/"groups" is not an option/);
  });

  test('inputs are never changed', () => {
    const input = Object.freeze({ list: Object.freeze([Object.freeze({ firstName: 'b', other: 1 })]) });
    expect(serializer.fromPlain(input, t.record([User])).list[0].firstName).toBe('b');
  });
});

test.each([
  [{ grups: ['a'] }, '"grups" is not an option. Did you mean "groups"?'],
  [{ groups: 'admin' }, /Groups must be '\*' or a list/],
  [{ groups: null }, /Groups must be/],
  [{ version: 'latest' }, /"latest" is not a version/],
  [{ version: '1.x' }, /is not a version/],
  [{ naming: 'snake' }, /"naming" must be "snake_case"/],
  [{ naming: () => 1 }, '"naming" gave 1 for "firstName", not a string.'],
  [{ nulls: true }, '"nulls" must be "keep" or "omit", not true.'],
  [{ indent: 'x' }, /"indent" must be/],
  [{ format: 'xml' }, /"format" must be a format/],
  [{ limits: {} }, '"limits" is an option of new Serializer(), not of a call.'],
  [{ type: 'User' }, /The call's type is wrong/],
  [User, 'The options must be an object, not a function. To name a type, pass { type }.'],
])('a bad option of a call is an OptionsError, every time (%#)', (options: any, message) => {
  const serializer = new Serializer();
  expect(errorOf(() => serializer.serialize(new User(), options))).toBeInstanceOf(OptionsError);
  expect(() => serializer.serialize(new User(), options)).toThrow(message);
});

test.each([
  [{ engine: 'fast' }],
  [{ limits: { dept: 1 } }],
  [{ limits: { size: 0 } }],
  [{ hooks: { preSerialise() {} } }],
  [{ into: {} }],
  [{ types: [t.int] }],
  [{ plugins: [() => ({})] }],
  [{ versions: ['x'] }],
  [{ versions: ['1'], version: '2' }],
])('a bad option of the constructor is an OptionsError at once (%#)', (options: any) => {
  expect(() => new Serializer(options)).toThrow(OptionsError);
});

test('an option of a call says so when it is given to the constructor', () => {
  expect(() => new Serializer({ partial: true } as any)).toThrow(
    '"partial" is an option of a call, not of new Serializer().',
  );
});

test('a codec refuses null for its options', () => {
  expect(() => new Serializer().codec(User).serialize(new User(), null as any)).toThrow(OptionsError);
});

test('only published versions are served, in any spelling', () => {
  const api = new Serializer({ versions: ['1.0', '2.0'] });
  expect(api.toPlain(new User(), { version: 'v2' })).toHaveProperty('nickname');
  expect(() => api.toPlain(new User(), { version: '1.5' })).toThrow(
    '"1.5" is not a published version. Use "1.0" or "2.0".',
  );
});
