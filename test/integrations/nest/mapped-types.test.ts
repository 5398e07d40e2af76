import { ApiProperty } from '@nestjs/swagger';
import { Exclude as ExcludeAll, Expose } from 'class-transformer';
import { IsDefined, IsEmail, IsOptional } from 'class-validator';
import {
  Accessor,
  Exclude,
  ExclusionPolicy,
  Field,
  Groups,
  Migration,
  ReadOnly,
  Serializable,
  SerializedName,
  Since,
  Type,
  WriteOnly,
} from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { IntersectionType, OmitType, PartialType, PickType } from 'classwire/nest';
import { issuesOf, onBothEngines } from '../../support/engines';

class Entity {
  @ReadOnly() id: number = 1;
  @Groups('staff') note: string = '';
}

@Serializable({ naming: 'snake_case', name: 'Person' })
class User extends Entity {
  constructor(@SerializedName('login') readonly userName: string) {
    super();
  }
  @Groups('admin') override note: string = 'none';
  @ApiProperty({ description: 'Where to write.' }) @IsEmail() @Field() emailAddress!: string;
  @Since('2') @Type(() => [String]) tags!: string[];
  @WriteOnly() password!: string;
  @Exclude() hash = 'h';
  @Field() get shout(): string {
    return `${this.userName}!`;
  }
}

@Serializable({ naming: 'snake_case' })
class Paging {
  @Field() pageSize = 20;
}

const row = { id: 5, note: 'n', userName: 'ada', emailAddress: 'a@example.com', tags: [], password: 'p', hash: 'h' };

onBothEngines((serializer, make) => {
  const validating = make({ plugins: [classValidator()] });

  describe('PartialType', () => {
    class UpdateUser extends PartialType(User) {}

    it('requires nothing, and still checks types and constraints', () => {
      expect(validating.deserialize({}, UpdateUser)).toBeInstanceOf(UpdateUser);
      expect(issuesOf(() => validating.deserialize({ login: 1, tags: [2] }, UpdateUser))).toEqual([
        'login type',
        'tags.0 type',
      ]);
      expect(issuesOf(() => validating.deserialize({ email_address: 'no' }, UpdateUser))).toEqual([
        'email_address constraint',
      ]);
    });

    it('sets no field that the original protects', () => {
      const input = { id: 9, note: 'x', hash: 'x', tags: ['x'], login: 'bo' };
      const read = serializer.deserialize(input, UpdateUser, { version: '1', groups: ['Default', 'staff'] });
      expect({ ...read }).toEqual({ id: 1, note: 'none', hash: 'h', userName: 'bo' });
    });

    it('takes no null and no property that the original refuses, in the types made from it too', () => {
      class Profile {
        @ApiProperty() @Field() name!: string;
        @IsDefined() @IsEmail() @Field() email!: string;
        @IsOptional() @Field() motto?: string;
        @IsEmail() backup!: string;
        @ApiProperty() isAdmin?: boolean;
      }
      class Extended extends PartialType(Profile) {
        @IsOptional() other?: string;
      }
      const picked = PickType(PartialType(Profile), ['name', 'email', 'motto', 'backup', 'isAdmin']);
      for (const type of [PartialType(Profile), Extended, picked, PartialType(PartialType(Profile))]) {
        const empty = { motto: null, backup: null };
        expect({ ...validating.deserialize({ ...empty, isAdmin: true }, type) }).toEqual(empty);
        expect(issuesOf(() => validating.deserialize({ name: null, email: null }, type))).toEqual([
          'name null',
          'email null',
        ]);
      }
    });

    it("is Nest's own for a class without classwire's decorators", () => {
      class Profile {
        @ApiProperty() name!: string;
        @IsEmail() email!: string;
      }
      const data = { name: 'ada', email: null };
      expect({ ...validating.deserialize(data, PartialType(Profile)) }).toEqual(data);
    });

    it('writes what the original writes, getters included', () => {
      expect(serializer.serialize(row, { type: UpdateUser })).toBe(serializer.serialize(row, { type: User }));
      expect(serializer.toPlain(row, { type: UpdateUser })).toMatchObject({ shout: 'ada!' });
    });

    it('leaves the original as it was', () => {
      expect(issuesOf(() => serializer.deserialize({}, User))).toContain('login required');
    });

    it("keeps Swagger's metadata", () => {
      expect(Reflect.getMetadata('swagger/apiModelProperties', UpdateUser.prototype, 'emailAddress')).toMatchObject({
        description: 'Where to write.',
        required: false,
      });
    });
  });

  it('PickType keeps the named fields alone, still required', () => {
    class Login extends PickType(User, ['userName', 'password']) {}
    expect(issuesOf(() => validating.deserialize({}, Login))).toEqual(['login required', 'password required']);
    expect(serializer.toPlain(row, { type: Login })).toEqual({ login: 'ada' });
  });

  it('OmitType drops the named fields, which a subclass may declare anew', () => {
    class Import extends OmitType(User, ['id', 'emailAddress', 'tags', 'password']) {
      @Field() id!: string;
    }
    const read = validating.deserialize({ id: 'x', login: 'bo', email_address: 'no' }, Import);
    expect({ ...read }).toEqual({ id: 'x', userName: 'bo', note: 'none', hash: 'h' });
  });

  it('IntersectionType joins fields and defaults, and mapped types nest', () => {
    class Search extends IntersectionType(PartialType(PickType(User, ['userName'])), Paging) {}
    const search: { userName?: string; pageSize: number } = serializer.deserialize({ login: 'bo' }, Search);
    expect({ ...search }).toEqual({ userName: 'bo', pageSize: 20 });
    expect(issuesOf(() => serializer.deserialize({ page_size: 'x' }, Search))).toEqual(['page_size type']);
  });

  it('a dropped property stays hidden where undecorated ones are written', () => {
    @ExclusionPolicy('none')
    class Open {
      name = 'ada';
      secret = 's';
    }
    class Account {
      @Expose() name = 'ada';
      @IsEmail() secret = 's';
    }
    const withPlugins = make({ plugins: [classValidator(), classTransformer()] });
    for (const cls of [Open, Account]) {
      for (const type of [OmitType(cls, ['secret']), PickType(cls, ['name'])]) {
        for (const value of [new cls(), { ...new cls() }, new type()]) {
          expect(withPlugins.toPlain(value, { type })).toEqual({ name: 'ada' });
        }
      }
    }
  });

  it("a class that class-transformer's @Exclude() has closed stays closed", () => {
    @ExcludeAll()
    class Account {
      @Expose() name = 'ada';
      secret = 's';
    }
    class Summary extends PickType(Account, ['name', 'secret']) {}
    const summary = Object.assign(new Summary(), { other: 'o' });
    expect(make({ plugins: [classTransformer()] }).toPlain(summary)).toEqual({ name: 'ada' });
  });

  it('the methods of an @Accessor come along', () => {
    class Tag {
      @Accessor({ set: 'rename' }) name!: string;
      rename(name: string) {
        this.name = name.trim();
      }
    }
    expect(serializer.deserialize({ name: ' a ' }, PartialType(Tag)).name).toBe('a');
  });

  it('a migration, or two ways of naming, are refused', () => {
    @Migration({ until: '1', shape: () => Paging, up: () => new Modern(), down: () => new Paging() })
    class Modern {
      @Field() size = 1;
    }
    expect(() => serializer.deserialize({}, PartialType(Modern))).toThrow('Modern has a @Migration');
    expect(() => serializer.deserialize({}, IntersectionType(Entity, Paging))).toThrow('differ in "naming"');
  });
});
