import {
  ClassSerializerInterceptor as NestInterceptor,
  Body,
  Controller,
  Get,
  Logger,
  NotFoundException,
  ParseArrayPipe,
  Post,
  UseInterceptors,
} from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import { OmitType as NestOmitType } from '@nestjs/swagger';
import { ObjectId } from 'bson';
import * as ct from 'class-transformer';
import Decimal from 'decimal.js';
import {
  Exclude,
  ExclusionPolicy,
  Field,
  Groups,
  SerializedName,
  Since,
  t,
  Transform,
  Type,
  WriteOnly,
} from 'classwire';
import { Accepts, ClassSerializerInterceptor, Returns } from 'classwire/nest';
import { errorOf, onBothEngines } from '../../../support/engines';
import { serve } from './serve';

class User {
  @SerializedName('user_name') name: string = 'ada';
  @Groups('admin') notes: string = 'late';
  @WriteOnly() password: string = 'secret';
  token = 'undecorated';
}
const shown = { user_name: 'ada' };

onBothEngines((serializer, make) => {
  const write = (value: unknown, options = {}, own = serializer): any =>
    new ClassSerializerInterceptor(new Reflector(), { serializer: own }).serialize(value as object, options);

  test('a moved instance obeys its decorators wherever it is, under every option', () => {
    class Holder {
      user = new User();
      @ct.Expose() get list() {
        return [new User()];
      }
      @ct.Transform(() => new Map([['a', new User()]])) made = 0;
      @ct.Type(() => Object) vague = new User();
    }
    const expected = { user: shown, list: [shown], made: { a: shown }, vague: shown };
    expect(write({ data: [new Holder()] })).toEqual({ data: [expected] });
    for (const options of [{ ignoreDecorators: true }, { strategy: 'exposeAll' }, { excludeExtraneousValues: true }]) {
      expect(write([new User()], options)).toEqual([shown]);
    }
  });

  test("under the policy 'none', a moved class keeps its undecorated properties", () => {
    @ExclusionPolicy('none')
    class Device {
      name = 'phone';
      @WriteOnly() key: string = 'secret';
    }
    expect(write(new Device())).toEqual({ name: 'phone' });
  });

  test("groups default to ['Default'], named groups replace that, and `version` is the view's", () => {
    class Item {
      @Field() id: number = 1;
      @Since('1.5') added: number = 2;
    }
    expect(write(new User(), { groups: ['admin'] })).toEqual({ notes: 'late' });
    expect(write(new User(), { groups: ['Default', 'admin'] })).toEqual({ ...shown, notes: 'late' });
    expect([1, 1.5].map((version) => write(new Item(), { version }))).toEqual([{ id: 1 }, { id: 1, added: 2 }]);
  });

  test('the options that hide hold inside a moved class too', () => {
    class Child {
      @ct.Expose() a = 1;
      _b = 2;
    }
    class Mixed {
      @Field() id: number = 1;
      @ct.Expose() child = new Child();
      @ct.Expose() meta = { _key: 'k', size: 3 };
      _internal = 4;
    }
    const child = { a: 1 };
    expect(write(new Mixed(), { excludePrefixes: ['_'] })).toEqual({ id: 1, child, meta: { size: 3 } });
    expect(write(new Mixed(), { strategy: 'excludeAll' })).toEqual({ id: 1, child, meta: {} });
    expect(write(new Mixed(), { excludeExtraneousValues: true })).not.toHaveProperty('_internal');
  });

  test('a date stays a Date, unless its type spells it', () => {
    class Event {
      @Field() at: Date = new Date(0);
      @Type(() => t.date('date')) day = new Date(0);
      @Type(() => t.map(Date, t.delimited(Date))) byTime = new Map([[new Date(0), [new Date(0)]]]);
    }
    const text = new Date(0).toISOString();
    expect(write(new Event())).toEqual({ at: new Date(0), day: '1970-01-01', byTime: { [text]: text } });
  });

  test('a condition on a class leaves its instance out of a list', () => {
    @Exclude({ serialize: () => true })
    class Draft {
      @Field() id: number = 1;
    }
    expect([write([new Draft(), null]), write({ list: [new Draft()] })]).toEqual([[null], { list: [] }]);
  });

  test('`enableCircularCheck` leaves out an object around a moved one', () => {
    class Member {
      @Field() id: number = 1;
      @Type(() => t.unknown) team: unknown;
    }
    const team = { members: [new Member()] };
    team.members[0].team = team;
    expect(write(team, { enableCircularCheck: true })).toEqual({ members: [{ id: 1 }] });
  });

  describe('a moved instance that is written as another class keeps hidden', () => {
    class Open {}
    @ct.Exclude()
    class Asking {
      @ct.Expose({ name: 'password' }) pass?: string;
      @ct.Expose() password?: string;
      @ct.Expose() token?: string;
    }
    class Wrapper {
      @ct.Type(() => Open) open = new User();
      @ct.Type(() => Asking) asking = new User();
    }
    const json = (value: unknown) => JSON.parse(JSON.stringify(value));
    const expected = { open: { name: 'ada' }, asking: { token: 'undecorated' } };

    test('under @Type', () => expect(json(write(new Wrapper()))).toEqual(expected));

    test('under `type`', () => {
      expect(json([Open, Asking].map((type) => write(new User(), { type })))).toEqual(Object.values(expected));
      expect(json(write({ ...new Wrapper() }, { type: Wrapper }))).toEqual(expected);
    });

    test('what a transform masks', () => {
      class Card {
        @Transform({ serialize: () => '****' }) number: string = '4111';
      }
      expect(write(new Card(), { type: Open })).toEqual({});
    });
  });

  test('a row is written as a moved `type`, after the input transforms of class-transformer', () => {
    class Mixed {
      @ct.Transform(({ value }) => `${value}!`, { toClassOnly: true }) name!: string;
      @Exclude() password!: string;
    }
    const row = { name: 'ada', password: 'p', notes: 'n', other: 1 };
    expect(write([row], { type: User })).toEqual([shown]);
    expect(write(row, { type: Mixed })).toEqual({ name: 'ada!', notes: 'n', other: 1 });
  });

  test("the serializer's custom types and `requireTypes` hold", () => {
    class Money {
      cents = 5;
    }
    const types = [t.custom({ for: Money, wire: String, serialize: () => '0.05', deserialize: () => new Money() })];
    expect(write({ price: new Money() }, {}, make({ types }))).toEqual({ price: '0.05' });
    expect(errorOf(() => write({ id: 1 }, {}, make({ requireTypes: true }))).message).toMatch(/requireTypes/);
  });

  test('what it cannot keep hidden is refused', () => {
    class Public extends NestOmitType(User, ['token']) {}
    expect(errorOf(() => write(Object.assign(new Public(), new User()))).message).toMatch(/from User by one of Nest/);
    expect(errorOf(() => write(new User(), {}, make({ cycles: 'preserve' }))).message).toMatch(/cannot give ids/);

    const transformerPackage = { classToPlain: (value) => ({ ...value, by: 'fork' }) } as never;
    const forked = new ClassSerializerInterceptor(new Reflector(), { transformerPackage });
    expect(forked.serialize({ id: 1 }, {})).toEqual({ id: 1, by: 'fork' });
    expect(errorOf(() => forked.serialize({ user: new User() }, {})).message).toMatch(/"transformerPackage"/);
  });
});

describe('where class-transformer leaks or corrupts a value, the drop-in does not:', () => {
  class Person {
    name = 'ada';
    @ct.Exclude() password = 'secret';
  }
  class Named {}
  class Secretive extends Named {
    @ct.Exclude() password = 'secret';
  }
  @ct.Exclude()
  class Closed {
    password = 'secret';
  }
  class Holder {
    @ct.Type(() => Named) named?: Named;
    @ct.Type(() => Object) vague?: object;
  }
  const id = '0123456789abcdef01234567';

  test.each<[string, unknown, object, unknown]>([
    ['an instance in a Map', { all: new Map([['a', new Person()]]) }, {}, { all: { a: { name: 'ada' } } }],
    [
      'an instance under @Type(() => Object)',
      Object.assign(new Holder(), { vague: new Person() }),
      {},
      { vague: { name: 'ada' } },
    ],
    ['a subclass under @Type', Object.assign(new Holder(), { named: new Secretive() }), {}, { named: {} }],
    ['a subclass of a class with @Exclude()', new (class extends Closed {})(), {}, {}],
    [
      'an id, a decimal and a URL',
      [{ id: new ObjectId(id), price: new Decimal('1.5'), url: new URL('http://a.example') }],
      {},
      [{ id, price: '1.5', url: 'http://a.example/' }],
    ],
    ['an id under `type`', { id: new ObjectId(id) }, { type: Named }, { id }],
  ])('%s', (_, value, options, expected) => {
    const textBy = (cls: typeof NestInterceptor) => {
      try {
        return JSON.stringify(new cls(new Reflector()).serialize(value as object, options));
      } catch (error) {
        return String(error);
      }
    };
    expect(textBy(NestInterceptor)).not.toBe(JSON.stringify(expected));
    expect(textBy(ClassSerializerInterceptor)).toBe(JSON.stringify(expected));
  });
});

test('a subclass that inherits @Exclude() is named once, with what it keeps back', () => {
  @ct.Exclude()
  class Base {
    @ct.Expose() id = 1;
  }
  class Admin extends Base {
    level = 9;
  }
  const warnings: string[] = [];
  Logger.overrideLogger({ log() {}, error() {}, warn: (text) => void warnings.push(text) });
  const values = [new Base(), new Admin(), new Admin()];
  expect(new ClassSerializerInterceptor(new Reflector()).serialize(values, {})).toEqual(Array(3).fill({ id: 1 }));
  expect(warnings).toEqual([
    expect.stringMatching(/^Admin extends a class with @Exclude\(\), so it goes out without level\./),
  ]);
});

describe('in an application', () => {
  const providers = [{ provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }];

  test('promises are awaited, and an HttpException in one is the answer', async () => {
    class Poster {
      @ct.Transform(async ({ value }) => `${value}?signed`) image = 'owl';
      owner = Promise.resolve(new User());
    }
    class Page {
      constructor(private readonly isFound: boolean) {}
      @Type(() => Number) async getViews() {
        if (this.isFound) return 3;
        throw new NotFoundException();
      }
    }
    @Controller()
    class Zoo {
      @Get() all() {
        return [new Poster(), new Page(true)];
      }
      @Get('missing') missing() {
        return { page: new Page(false) };
      }
      @Get('cycle') cycle() {
        const link: any = {};
        return Object.assign(link, { next: Promise.resolve(link) });
      }
    }
    const { send } = await serve({ controllers: [Zoo], providers });
    expect(await send('/')).toEqual([200, [{ image: 'owl?signed', owner: shown }, { views: 3 }]]);
    expect([(await send('/missing'))[0], (await send('/cycle'))[0]]).toEqual([404, 500]);
  });

  test("@Returns gives rows a type, and what would get round classwire's decorators is refused", async () => {
    @Controller()
    class Users {
      @Get() @Returns(() => [User]) rows() {
        return [{ ...new User() }];
      }
      @Get('inside') @UseInterceptors(NestInterceptor) inside() {
        return new User();
      }
      @Get('outside') @UseInterceptors(NestInterceptor, ClassSerializerInterceptor) outside() {
        return new User();
      }
      @Post('array') array(@Body(new ParseArrayPipe({ items: User })) users: User[]) {
        return users;
      }
      @Post('accepts') @Accepts(() => [User]) accepts(@Body() users: User[]) {
        return users;
      }
    }
    const { send, log } = await serve({ controllers: [Users], providers });
    expect([await send('/'), await send('/outside')]).toEqual([
      [200, [shown]],
      [200, shown],
    ]);
    const refused = [await send('/inside'), await send('/array', []), await send('/accepts', [])];
    expect(refused.map(([status]) => status)).toEqual([500, 500, 500]);
    expect(log).toEqual([
      expect.stringMatching(/Users.inside: Nest's own ClassSerializerInterceptor would show/),
      expect.stringMatching(/Users.array: ParseArrayPipe does not know/),
      expect.stringMatching(/Users.accepts: .*Import ClasswireModule/),
    ]);
  });
});
