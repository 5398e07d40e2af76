import { ForbiddenException, Logger, ValidationPipe as NestPipe } from '@nestjs/common';
import { ApiProperty, PickType as NestPickType } from '@nestjs/swagger';
import * as ct from 'class-transformer';
import * as cv from 'class-validator';
import { Field, Groups, ReadOnly, Serializable, SerializedName, Since, t, Type } from 'classwire';
import { PartialType, ValidationPipe } from 'classwire/nest';
import { onBothEngines } from '../../../support/engines';

class Account {
  @ReadOnly() role: string = 'guest';
  @SerializedName('user_name') @cv.MinLength(2) name!: string;
}

onBothEngines((serializer, make) => {
  const pipeWith = (options = {}) => new ValidationPipe({ serializer, ...options });
  const read = (metatype, value: unknown, options = {}, metadata = {}): Promise<any> =>
    pipeWith(options).transform(value, { type: 'body', metatype, ...metadata });
  const refusalOf = (reading: Promise<unknown>) => reading.then(JSON.stringify, (error) => error.response ?? error);
  const account = { user_name: 'ada', role: 'admin' };
  const guest = Object.assign(new Account(), { name: 'ada' });

  test("it is Nest's pipe, and a class without classwire's decorators gets Nest's result", async () => {
    class Note {
      @cv.IsString() text!: string;
    }
    const body = { text: 'a', other: 1 };
    expect(pipeWith()).toBeInstanceOf(NestPipe);
    expect(await read(Note, body)).toBe(body);
  });

  test('a moved class is an instance even without `transform`, and no protected field is set', async () => {
    expect(await read(Account, account)).toStrictEqual(guest);
  });

  test("issues go through the status and the factory, at the client's keys", async () => {
    class Team {
      @Type(() => [Account]) members!: Account[];
      @Type(() => t.int) size!: number;
    }
    const body = { members: [{ user_name: 'a' }, 5], size: 1.5 };
    expect(await refusalOf(read(Team, body, { errorHttpStatusCode: 422 }))).toEqual({
      statusCode: 422,
      error: 'Unprocessable Entity',
      message: [
        'members.0.name must be longer than or equal to 2 characters',
        'members.1: expected an object, got a number',
        'size: expected an integer, got a fraction',
      ],
    });
    const [members] = await refusalOf(read(Team, body, { exceptionFactory: (errors) => errors }));
    expect(members).toBeInstanceOf(cv.ValidationError);
    expect(members.children[0].children).toMatchObject([{ property: 'user_name', value: 'a' }]);
    expect((await refusalOf(read(Team, [], { exceptionFactory: (errors) => errors })))[0].property).toBe('body');
  });

  describe('a moved class is found', () => {
    class Other {}
    const subTypes = [{ name: 'account', value: Account }];
    test.each<[string, PropertyDecorator]>([
      ['behind @Type', ct.Type(() => Account)],
      ['behind a discriminator', ct.Type(() => Other, { discriminator: { property: 'kind', subTypes } })],
      ['behind a @Type that looks at the input', ct.Type((facts) => (facts?.object.owner.kind ? Account : Other))],
      ['as a declared type', (prototype, key) => Reflect.defineMetadata('design:type', Account, prototype, key)],
    ])('%s', async (_, decorate) => {
      class Shop {}
      cv.Allow()(Shop.prototype, 'owner');
      decorate(Shop.prototype, 'owner');
      class Mall {
        @cv.Allow() @ct.Type(() => Shop) shop!: Shop;
      }
      for (const options of [{}, { transform: true }, { whitelist: true }]) {
        for (const cls of [Mall, PartialType(Mall)]) {
          const { shop } = await read(cls, { shop: { owner: { kind: 'account', ...account } } }, options);
          expect(shop.owner).toStrictEqual(guest);
        }
      }
    });
  });

  describe('moving a class over lets no more be set:', () => {
    class Profile {
      @Field() name: string = '';
      @cv.IsString() bio: string = '';
      @ct.Expose() exposed: string = '';
      @ct.Transform(({ value }) => value) transformed: string = '';
      @cv.IsString() _note: string = '';
      @ApiProperty() plain: string = '';
    }
    const all = { name: 'x', bio: 'x', exposed: 'x', transformed: 'x', _note: 'x', plain: 'x' };

    test.each([
      [{}, 'name bio exposed transformed _note'],
      [{ whitelist: true }, 'name bio _note'],
      [{ whitelist: true, groups: ['other'] }, 'name'],
      [{ transformOptions: { strategy: 'excludeAll' } }, 'name exposed'],
      [{ transformOptions: { excludeExtraneousValues: true } }, 'name exposed'],
      [{ transformOptions: { excludePrefixes: ['_', 'n'] } }, 'bio exposed transformed'],
    ])('%j', async (options, expected) => {
      const profile = await read(Profile, all, options);
      expect(Object.keys(all).filter((key) => profile[key] === 'x')).toEqual(expected.split(' '));
    });

    test('without `whitelist`, one warning names what stays unread', async () => {
      const warnings: string[] = [];
      Logger.overrideLogger({ log() {}, error() {}, warn: (text) => void warnings.push(text) });
      for (const pipe of [pipeWith({ whitelist: true }), pipeWith()]) {
        await Promise.all([1, 2].map(() => pipe.transform(all, { type: 'body', metatype: Profile })));
      }
      expect(warnings).toEqual([expect.stringContaining('Requests cannot set Profile.plain:')]);
    });

    test('a second pipe checks what was sent, and can only take away', async () => {
      const metadata = { type: 'body', metatype: Profile } as const;
      const through = async (...pipes: object[]) =>
        pipes.reduce<Promise<any>>(
          async (value, each) => pipeWith(each).transform(await value, metadata),
          Promise.resolve(all),
        );
      expect(await through({}, { whitelist: true })).toMatchObject({ bio: 'x', exposed: '' });
      expect(await through({ whitelist: true }, {})).toMatchObject({ bio: 'x', exposed: '' });

      const first = await read(Account, account);
      expect(await read(Account, first)).toBe(first);
      const strict = { whitelist: true, forbidNonWhitelisted: true };
      expect((await refusalOf(read(Account, first, strict))).message).toEqual(['property role should not exist']);
    });
  });

  test('`groups` select constraints, and `transformOptions` the view', async () => {
    class Post {
      @Field() @cv.MinLength(3, { groups: ['create'] }) @cv.MaxLength(1, { groups: ['edit'] }) title!: string;
      @Groups('create') pinned: boolean = false;
      @Since('2') rank: number = 0;
    }
    const body = { title: 'abc', pinned: true, rank: 1 };
    expect(await read(Post, body, { groups: ['create'] })).toEqual({ title: 'abc', pinned: false, rank: 1 });
    const transformOptions = { groups: ['Default', 'create'], version: 1 };
    expect(await read(Post, body, { groups: ['create'], transformOptions })).toEqual({ ...body, rank: 0 });
  });

  test('a query is coerced, and a body only under `enableImplicitConversion`', async () => {
    class Search {
      @Field() page!: number;
      @Type(() => [Number]) ids: number[] = [];
    }
    expect(await read(Search, { page: '2', 'ids[]': '4' }, {}, { type: 'query' })).toEqual({ page: 2, ids: [4] });
    expect((await refusalOf(read(Search, { page: '2' }))).statusCode).toBe(400);
    const implicit = { transformOptions: { enableImplicitConversion: true } };
    expect(await read(Search, { page: '2' }, implicit)).toEqual({ page: 2, ids: [] });
    const ids = Object.assign([], { 4_000_000_000: 7 });
    expect(await read(Search, { page: 1, ids })).toEqual({ page: 1, ids: [7] });
  });

  test("a path's key stays text for the next pipe, unless its class is a value object", async () => {
    @Serializable({ transparent: true })
    class Slug {
      constructor(@Field() readonly text: string) {}
    }
    class Row {
      @ReadOnly() id!: number;
    }
    expect(await read(Row, '7', {}, { type: 'param', data: 'id' })).toBe('7');
    expect(await read(Slug, 'a', {}, { type: 'param', data: 'slug' })).toStrictEqual(new Slug('a'));
  });

  test("the pipe's serializer gives naming and types, and an HttpException stays the answer", async () => {
    class Visit {
      @ct.Transform(({ value }) => {
        if (value === 'root') throw new ForbiddenException();
        return value;
      })
      @Field()
      guestName!: string;
    }
    const options = { serializer: make({ naming: 'snake_case' }) };
    expect(await read(Visit, { guest_name: 'ada' }, options)).toEqual({ guestName: 'ada' });
    expect((await refusalOf(read(Visit, { guest_name: 'root' }, options))).statusCode).toBe(403);
  });

  test("a class that one of Nest's mapped types has made from a moved class is refused", async () => {
    class Locked {
      @ReadOnly() role!: string;
    }
    class Update extends NestPickType(Locked, ['role']) {}
    class Wrapper {
      @cv.Allow() @ct.Type(() => Update) update!: Update;
    }
    for (const cls of [Update, Wrapper, PartialType(Update)]) {
      expect(String(await refusalOf(read(cls, { role: 'admin' })))).toMatch(
        /DefinitionError: .* from Locked by one of Nest/,
      );
    }
  });

  test('it is still read by Nest if its source has only fields that constraints check too', async () => {
    class Artist {
      @Field() @cv.IsString() name!: string;
    }
    class Unchecked extends Artist {
      @Field() age!: number;
    }
    expect(await read(NestPickType(Artist, ['name']), { name: 'a' })).toEqual({ name: 'a' });
    expect(String(await refusalOf(read(NestPickType(Unchecked, ['age']), { age: 'a' })))).toMatch(/from Unchecked/);
  });

  test("a subclass's `validate` is called with the instance, and may give other options", async () => {
    class Login {
      @Field() @cv.MinLength(5, { groups: ['strict'] }) name!: string;
    }
    class Strict extends ValidationPipe {
      protected override async validate(login: Login, options?: cv.ValidatorOptions) {
        if (login.name === 'root') return [{ property: 'name', constraints: { reserved: 'name is reserved' } }];
        return super.validate(login, login.name === 'x' ? { ...options, groups: ['strict'] } : options);
      }
    }
    const pipe = new Strict({ serializer, groups: ['other'], whitelist: true });
    const by = (name: string) => pipe.transform({ name }, { type: 'body', metatype: Login });
    expect(await by('ada')).toEqual({ name: 'ada' });
    expect((await refusalOf(by('root'))).message).toEqual(['name is reserved']);
    expect((await refusalOf(by('x'))).message).toEqual(['name must be longer than or equal to 5 characters']);
  });

  test('options that classwire cannot follow are refused for a moved class', async () => {
    const validatorPackage = { validate: async () => [] };
    expect(String(await refusalOf(read(Account, account, { validatorPackage })))).toMatch(/"validatorPackage"/);
    const transformOptions = { targetMaps: [{ target: Account, properties: {} }] };
    expect(String(await refusalOf(read(Account, account, { transformOptions })))).toMatch(/"targetMaps"/);
    expect(await read(Account, account, { validatorPackage: cv, transformerPackage: ct })).toStrictEqual(guest);
  });
});
