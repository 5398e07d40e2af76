import { Controller, Get, SerializeOptions } from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import * as ct from 'class-transformer';
import { IsEmail } from 'class-validator';
import { Discriminator, Exclude, ExclusionPolicy, Field, Groups, Transform, Type, WriteOnly } from 'classwire';
import { ClassSerializerInterceptor, Returns } from 'classwire/nest';
import { onBothEngines } from '../../../support/engines';
import { serve } from './serve';

/** A class is named once in a process, so each test has its own. */
const newUser = () => {
  class User {
    @Field() id: number = 1;
    name = 'ada';
    @IsEmail() email: string = 'ada@example.com';
    @WriteOnly() password: string = 'secret';
  }
  return User;
};

const OF_USER = expect.stringMatching(/^Responses do not show User.name or User.email:/);

onBothEngines((serializer) => {
  async function serving(answer: () => unknown, decorate: MethodDecorator = () => undefined) {
    @Controller()
    class Answers {
      @Get() @decorate get() {
        return answer();
      }
    }
    const useFactory = (reflector: unknown) => new ClassSerializerInterceptor(reflector, { serializer });
    const providers = [{ provide: APP_INTERCEPTOR, useFactory, inject: [Reflector] }];
    const { send, log } = await serve({ controllers: [Answers], providers });
    return { log, get: async () => (await send('/'))[1] };
  }

  test('one warning names the properties that a moved class no longer sends', async () => {
    const User = newUser();
    const { get, log } = await serving(() => [new User(), new User()]);
    expect([await get(), await get()]).toEqual(Array(2).fill([{ id: 1 }, { id: 1 }]));
    expect(log).toEqual([
      "Responses do not show User.name or User.email: once a class has a decorator of classwire's, only its fields " +
        "are sent. To keep a property out, say so with classwire's @Exclude(), or @WriteOnly() if requests set it. " +
        'To send it, give it @Field(), or @ReadOnly() if requests must not set it.',
    ]);
  });

  test('a class with nothing but @WriteOnly() is named', async () => {
    class Account {
      name = 'ada';
      @WriteOnly() password: string = 'secret';
    }
    const { get, log } = await serving(() => ({ data: new Account() }));
    expect(await get()).toEqual({ data: {} });
    expect(log).toEqual([expect.stringContaining('do not show Account.name:')]);
  });

  test('a class under @Returns is named', async () => {
    const User = newUser();
    const { get, log } = await serving(
      () => [new User()],
      Returns(() => [User]),
    );
    expect([await get(), log]).toEqual([[{ id: 1 }], [OF_USER]]);
  });

  test('a class inside another is named, once a response holds it', async () => {
    const User = newUser();
    class Team {
      @Type(() => [User]) members: object[] = [];
    }
    const team = new Team();
    const { get, log } = await serving(() => team);
    expect([await get(), log]).toEqual([{ members: [] }, []]);
    team.members.push(new User());
    expect([await get(), log]).toEqual([{ members: [{ id: 1 }] }, [OF_USER]]);
  });

  test('so is one in an undecorated property, in a promise', async () => {
    const User = newUser();
    @ExclusionPolicy('none')
    class Page {
      items = { first: Promise.resolve(new User()) };
    }
    const { get, log } = await serving(() => new Page());
    expect([await get(), log]).toEqual([{ items: { first: { id: 1 } } }, [OF_USER]]);
  });

  test('a property is not dropped until it has a value', async () => {
    class Note {
      @Field() id: number = 1;
      text: string | undefined = undefined;
    }
    const note = new Note();
    const { get, log } = await serving(() => note);
    expect([await get(), log]).toEqual([{ id: 1 }, []]);
    note.text = 'hello';
    expect([await get(), log]).toEqual([{ id: 1 }, [expect.stringContaining('do not show Note.text:')]]);
  });

  test('nothing is said of what a decorator speaks of', async () => {
    const User = newUser();
    class Whole {
      @Field() id: number = 1;
      @Exclude() token = 'secret';
      @Groups('admin') notes: string = 'late';
      @WriteOnly() @Type(() => User) owner = new User();
      @Transform({ serialize: () => 7 }) @Type(() => Number) author: unknown = new User();
    }
    class Mixed {
      name = 'ada';
      @ct.Exclude() token = 'secret';
      @WriteOnly() password: string = 'secret';
    }
    @ExclusionPolicy('all')
    class Closed {
      @Field() id: number = 1;
      token = 'secret';
    }
    @Discriminator('kind', () => ({ cat: Cat }))
    class Pet {}
    class Cat extends Pet {
      kind = 'cat';
    }
    const answer = () => [new Whole(), new Mixed(), new Closed(), new Cat()];
    const { get, log } = await serving(answer, SerializeOptions({ groups: ['Default'] }));
    expect([await get(), log]).toEqual([[{ id: 1, author: 7 }, { name: 'ada' }, { id: 1 }, { kind: 'cat' }], []]);
  });

  class Summary {
    @Field() id!: number;
  }
  test.each([
    ['excludeAll', SerializeOptions({ strategy: 'excludeAll' })],
    ['excludeExtraneousValues', SerializeOptions({ excludeExtraneousValues: true })],
    ['excludePrefixes', SerializeOptions({ excludePrefixes: ['n', 'e'] })],
    ['another class', Returns(() => Summary)],
  ])('nothing is said of what the route leaves out by %s', async (_, decorate) => {
    const User = newUser();
    const { get, log } = await serving(() => new User(), decorate);
    expect([await get(), log]).toEqual([{ id: 1 }, []]);
  });

  test('only the first instance is asked for its keys, and no getter runs twice', async () => {
    const User = newUser();
    let [listings, reads] = [0, 0];
    const ownKeys = (target: object) => (listings++, Reflect.ownKeys(target));
    class Team {
      @Type(() => User) lead = new Proxy(new User(), { ownKeys });
      @Type(() => User) get deputy() {
        reads++;
        return this.lead;
      }
    }
    const { get } = await serving(() => [new Team(), new Team(), new Team()]);
    await get();
    await get();
    expect({ listings, reads }).toEqual({ listings: 1, reads: 6 });
  });
});
