import 'reflect-metadata';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import * as cv from 'class-validator';
import { DefinitionError, Field, Groups, OptionsError, ReadOnly, SerializedName, t, Type } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

class Address {
  @cv.Length(2, 2) country!: string;
}

onBothEngines((_, make) => {
  const serializer = make({ plugins: [classValidator()] });

  it('reads only the properties that have a decorator, with their presence', () => {
    class Profile {
      @cv.IsString() name!: string;
      @cv.IsOptional() @cv.IsString() bio?: string | null;
      @cv.IsInt() limit = 20;
      @cv.Allow() extra: unknown;
      isAdmin = false;
    }
    const profile = serializer.deserialize({ name: 'Ada', bio: null, extra: { a: [1] }, isAdmin: true }, Profile);
    expect(profile).toStrictEqual(Object.assign(new Profile(), { name: 'Ada', bio: null, extra: { a: [1] } }));
    expect(issuesOf(() => serializer.deserialize({ bio: 1, limit: null }, Profile))).toEqual([
      'name required',
      'bio type',
      'limit null',
    ]);
    expect(serializer.deserialize({}, Profile, { missingKeys: 'ignore' }).limit).toBe(20);
    expect(serializer.deserialize({ name: 'Ada' }, Profile, { groups: ['admin'] }).name).toBe('Ada');
  });

  it('declares nothing for output', () => {
    class Login {
      @Field() @cv.IsEmail() email: string = 'ada@example.com';
      @cv.MinLength(8) password: string = 'in the clear';
    }
    expect(serializer.toPlain(new Login())).toEqual({ email: 'ada@example.com' });
    expect(errorOf(() => serializer.serialize(new Address())).message).toMatch(/Address has no fields/);
  });

  it('takes item types from each, and coerces to them', () => {
    class Search {
      @cv.IsInt({ each: true }) ids!: number[];
      @cv.IsOptional() @cv.IsArray() @cv.IsString({ each: true }) tags?: string[] | null;
      @cv.IsOptional() @cv.IsString({ each: true }) kinds?: Set<string>;
    }
    const search = serializer.fromPlain(new URLSearchParams('ids=1&ids=2&tags=a&kinds=b'), Search, { coerce: true });
    expect({ ...search }).toEqual({ ids: [1, 2], tags: ['a'], kinds: new Set(['b']) });
    expect(issuesOf(() => serializer.deserialize({ ids: [1, 'x'] }, Search))).toEqual(['ids.1 type']);
  });

  it('believes a constraint over a declaration that it contradicts', () => {
    class Booking {
      @cv.IsDateString() at!: Date;
      @cv.IsNumberString() seats!: number;
      @cv.IsDate() until!: Date;
    }
    const booking = serializer.deserialize({ at: '2024-06-20', seats: '2', until: '2024-06-21' }, Booking);
    expect({ ...booking }).toEqual({ at: '2024-06-20', seats: '2', until: new Date('2024-06-21') });
  });

  it('checks nested instances without @ValidateNested, at the keys that were sent', () => {
    class Customer {
      @SerializedName('e_mail', { aliases: ['mail'] }) @cv.IsEmail() email!: string;
      @Type(() => [Address]) addresses!: Address[];
      @cv.IsDefined() homeAddress!: Address;
    }
    const input = { mail: 'x', addresses: [{ country: 'GB' }, { country: 'G' }], home_address: { country: '' } };
    expect(issuesOf(() => serializer.deserialize(input, Customer, { naming: 'snake_case' })).sort()).toEqual([
      'addresses.1.country constraint',
      'home_address.country constraint',
      'mail constraint',
    ]);
  });

  it('refuses @ValidateNested on a list of no class, which would check nothing', () => {
    class Order {
      @cv.ValidateNested({ each: true }) addresses!: Address[];
    }
    const error = errorOf(() => serializer.deserialize({ addresses: [] }, Order));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(/Order.addresses has @ValidateNested but no class/);
  });

  it("leaves presence and the view to classwire's decorators", () => {
    class Member {
      constructor(@Field({ optional: true }) readonly nick?: string) {}
      @Type(() => t.nullable(String)) @cv.IsEmail() email!: string | null;
      @ReadOnly() @cv.IsUUID() id!: string;
      @Groups('admin') @cv.Min(1) rank!: number;
    }
    cv.MinLength(3)(Member.prototype, 'nick');
    const read = (data: object) => serializer.deserialize(data, Member, { groups: ['Default'] });
    expect({ ...read({ email: null, id: 'x', rank: 0 }) }).toEqual({ email: null });
    expect(issuesOf(() => read({ nick: 'a', email: 'a' }))).toEqual(['nick constraint', 'email constraint']);
  });

  it('does not read a property whose constraints are all outside the validation groups', () => {
    class Account {
      @cv.IsString({ groups: ['staff'] }) role?: string;
    }
    const api = make({ plugins: [classValidator({ groups: ['public'] })] });
    expect(api.deserialize({ role: 'admin' }, Account).role).toBeUndefined();
  });

  it('keeps a value that looks like a token as text, and explains a constraint that has no message', () => {
    class Note {
      @cv.IsEmail({}, { message: 'not $value' }) text!: string;
      @cv.ValidateBy({ name: 'never', validator: { validate: () => false } }) other!: string;
    }
    const { issues } = errorOf(() => serializer.deserialize({ text: '$target $&', other: '' }, Note));
    expect(issues.map(({ message }: Error) => message)).toEqual(['not $target $&', 'other is not valid']);
  });

  it('puts constraints in the schema, which then agrees with deserialize', () => {
    enum Size {
      Small,
      Large,
    }
    class Product {
      @cv.Length(2, 5) @cv.IsNotEmpty() @cv.Matches(/^[a-z]+$/) @cv.Contains('a') code!: string;
      @cv.IsInt() @cv.Min(1) @cv.Max(9) count!: number;
      @cv.IsOptional() @cv.IsEmail() contact?: string;
      @cv.IsOptional() @cv.IsEnum(Size) size?: Size;
      @cv.IsOptional() @cv.IsEnum(Size, { each: true }) sizes?: Size[];
      @cv.ArrayNotEmpty() @cv.ArrayUnique() @cv.MaxLength(2, { each: true }) tags!: string[];
      @cv.ValidateIf((product) => product.count > 5) @cv.MinLength(3) reason?: string;
      @cv.IsOptional() @cv.Matches(/^x$/i) @cv.NotEquals('x') mark?: string;
    }
    const schema = serializer.jsonSchema(Product, { direction: 'deserialize' });
    const ajv = new Ajv({ strict: false });
    addFormats(ajv);
    const good = { code: 'ab', count: 1, tags: ['a'] };
    const valid = [{}, { contact: null }, { size: null }, { size: 1 }, { reason: 'a' }, { mark: 'X' }, { mark: null }];
    // prettier-ignore
    const invalid = [
      { code: 'a' }, { code: 'aB' }, { code: 'bb' }, { code: undefined }, { count: 1.5 }, { count: 10 }, { contact: 'a' },
      { size: 2 }, { sizes: [null] }, { tags: [] }, { tags: ['a', 'a'] }, { tags: ['abc'] }, { mark: 'x' },
    ];
    for (const change of [...valid, ...invalid]) {
      const data = JSON.parse(JSON.stringify({ ...good, ...change }));
      const verdicts = [ajv.validate(schema, data), serializer.tryDeserialize(data, Product).ok];
      expect({ change, verdicts }).toEqual({ change, verdicts: Array(2).fill(valid.includes(change as never)) });
    }
  });
});

it('refuses a misspelt option', () => {
  expect(() => classValidator({ group: ['a'] } as never)).toThrow(OptionsError);
});
