// What classwire/nest does on every version of Nest when optional packages are missing.
import { outputOf } from '../projects';

const NEST = ['@nestjs/common', '@nestjs/core', '@nestjs/platform-express', 'rxjs'];

export function testPeers(environment: string) {
  const withNestAnd = (names: string[]) =>
    Object.fromEntries([...NEST, ...names].map((name) => [name, `${environment}/node_modules/${name}`]));

  it('makes mapped types with @nestjs/mapped-types alone', () => {
    const program = `
      import { Expose, Type } from 'class-transformer';
      import { IsEmail, IsInt } from 'class-validator';
      import { Field, ReadOnly, SerializedName, Serializer } from 'classwire';
      import { classTransformer } from 'classwire/class-transformer';
      import { classValidator } from 'classwire/class-validator';
      import { IntersectionType, OmitType, PartialType, PickType } from 'classwire/nest';

      class User {
        @ReadOnly() id: number = 1;
        @SerializedName('e_mail') @IsEmail() email: string;
        @Field() password: string;
      }
      class Paging {
        @Expose({ name: 'per_page' }) @Type(() => Number) @IsInt() size: number;
      }
      const api = new Serializer({ plugins: [classValidator(), classTransformer()] });
      function read(data, type) {
        const result = api.tryDeserialize(data, type);
        return result.ok ? result.value : result.error.issues.map(({ path, code }) => path + ' ' + code);
      }
      const all = { id: 9, e_mail: 'a@example.com', password: 'p', per_page: '5' };
      console.log(JSON.stringify([
        read({ id: 9 }, PartialType(User)),
        read({ e_mail: 'no' }, PartialType(User)),
        read({ e_mail: null }, PartialType(User)),
        read(all, PickType(User, ['email'])),
        read(all, OmitType(User, ['email'])),
        read(all, IntersectionType(User, Paging)),
        read({}, IntersectionType(PartialType(User), Paging)),
      ]));`;
    expect(outputOf(withNestAnd(['@nestjs/mapped-types', 'class-validator', 'class-transformer']), program)).toEqual([
      { id: 1 },
      ['e_mail constraint'],
      ['e_mail null'],
      { email: 'a@example.com' },
      { id: 1, password: 'p' },
      { id: 1, email: 'a@example.com', password: 'p', size: 5 },
      ['per_page required'],
    ]);
  });

  it('serves requests with no optional package, and names the one that a call needs', () => {
    const program = `
      import { Body, Controller, Module, Post } from '@nestjs/common';
      import { NestFactory } from '@nestjs/core';
      import { Field, WriteOnly } from 'classwire';
      import * as nest from 'classwire/nest';

      class User {
        @Field() name: string;
        @WriteOnly() password: string;
      }
      @Controller()
      class Users {
        @Post() create(@Body() user: User) {
          return user;
        }
      }
      @Module({ imports: [nest.ClasswireModule.forRoot()], controllers: [Users] })
      class AppModule {}

      function failureOf(name) {
        try {
          nest[name](User, []);
        } catch (error) {
          return String(error);
        }
      }
      NestFactory.create(AppModule, { logger: false }).then(async (app) => {
        await app.listen(0, '127.0.0.1');
        const body = new URLSearchParams({ name: 'ada', password: 'p' });
        const answer = await (await fetch(await app.getUrl(), { method: 'POST', body })).json();
        const names = ['PartialType', 'PickType', 'OmitType', 'IntersectionType', 'createOpenApiDocument'];
        console.log(JSON.stringify([answer, ...names.map(failureOf)]));
        await app.close();
      });`;
    expect(outputOf(withNestAnd([]), program)).toEqual([
      { name: 'ada' },
      ...Array(4).fill(
        "DefinitionError: Mapped types build on Nest's. Install @nestjs/mapped-types or @nestjs/swagger.",
      ),
      'OptionsError: createOpenApiDocument needs @nestjs/swagger. Install it.',
    ]);
  });
}
