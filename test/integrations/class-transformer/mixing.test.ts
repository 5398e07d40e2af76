import 'reflect-metadata';
import { spawnSync } from 'node:child_process';
import Ajv from 'ajv/dist/2020';
import { ObjectId } from 'bson';
import * as ct from 'class-transformer';
import { IsString } from 'class-validator';
import {
  Exclude,
  ExclusionPolicy,
  Field,
  Groups,
  OptionsError,
  SerializationError,
  SerializedName,
  Since,
  Type,
} from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { onBothEngines } from '../../support/engines';

onBothEngines((_, make) => {
  const serializer = make({ plugins: [classValidator(), classTransformer()] });

  it('hides what either library hides', () => {
    class User {
      name = 'Ada';
      @ct.Exclude() @Field() password: string = 'secret';
      @ct.Expose() @Exclude() token: string = 'secret';
      @ct.Expose({ groups: ['admin'] }) @SerializedName('e_mail') email: string = 'e';
      @ct.Expose() @Groups('staff') note: string = 'n';
      @ct.Expose({ name: 'nick_name' }) @Since('2') nick: string = 'a';
    }
    const keys = (options: object) => Object.keys(serializer.toPlain(new User(), options) as object);
    expect(keys({ groups: ['Default'], version: '1' })).toEqual(['name']);
    expect(keys({ groups: ['admin'] })).toEqual(['name', 'e_mail', 'nick_name']);
    expect(keys({ groups: '*' })).toEqual(['name', 'note', 'nick_name']);
    const user = serializer.deserialize({ password: 'x', token: 'x', e_mail: 'x' }, User);
    expect(user).toStrictEqual(new User());
  });

  it('keeps an excluded class closed, to every decorator but its own @Expose, and in its subclasses', () => {
    @ct.Exclude()
    @ExclusionPolicy('none')
    class Closed {
      constructor(@Field() readonly parameter: string = 'secret') {}
      @ct.Expose() id: number = 1;
      @Field() declared: string = 'secret';
      undecorated = 'secret';
    }
    class Child extends Closed {
      @Field() added: string = 'secret';
      @IsString() validated: string = 'secret';
    }
    expect(serializer.toPlain([new Closed(), new Child()])).toEqual([{ id: 1 }, { id: 1 }]);
    const sent = { parameter: 'x', declared: 'x', undecorated: 'x', added: 'x', validated: 'x' };
    expect(serializer.deserialize(sent, Child)).toStrictEqual(new Child());
  });

  it("leaves a class that has moved over to classwire's rules, whatever it extends", () => {
    class Bare {
      internal = 'secret';
    }
    class Moved extends Bare {
      @Field() id: number = 1;
      @IsString() password: string = 'secret';
    }
    @ExclusionPolicy('all')
    class Strict extends Bare {
      @ct.Expose() id: number = 1;
    }
    class Holder {
      @ct.Type(() => Moved) row: object = { id: 2, password: 'secret' };
      @Type(() => [Strict]) @ct.Type(() => Bare) list = [new Strict()];
    }
    expect(serializer.toPlain([new Moved(), new Holder()])).toEqual([{ id: 1 }, { row: { id: 2 }, list: [{ id: 1 }] }]);
  });

  it("writes only the exposed members of a subclass that has the policy 'all'", () => {
    class Open {
      @ct.Expose() id: number = 1;
      @IsString() password: string = 'secret';
    }
    @ExclusionPolicy('all')
    class Strict extends Open {}
    expect(serializer.toPlain(new Strict())).toEqual({ id: 1 });
  });

  it('hides the same in a row and in a subclass that are written as a type', () => {
    class User {
      @IsString() name!: string;
      @ct.Exclude() password!: string;
      @ct.Expose({ groups: ['admin'] }) email!: string;
    }
    class Anonymous extends User {
      @ct.Exclude() override name: string = 'secret';
    }
    const row = { name: 'Ada', password: 'secret', email: 'secret', column: 'secret' };
    expect(serializer.toPlain([row, new Anonymous()], { type: [User] })).toEqual([{ name: 'Ada' }, {}]);
  });

  it('honours toJSON on an undecorated class, and refuses the insides of a built-in one', () => {
    const id = new ObjectId();
    expect(serializer.toPlain({ id })).toEqual({ id: id.toHexString() });
    class Failure extends Error {
      query = 'secret';
    }
    expect(() => serializer.toPlain(new Failure())).toThrow(SerializationError);
  });

  it('describes what it reads and writes', () => {
    class Tag {
      @ct.Expose() label: string = 'a';
    }
    class Post {
      @ct.Expose({ name: 'post_id' }) id: number = 1;
      @ct.Type((_) => Tag) tags: Tag[] = [new Tag()];
      @ct.Exclude() draft: string = 'secret';
    }
    for (const direction of ['serialize', 'deserialize'] as const) {
      const schema = serializer.jsonSchema(Post, { direction });
      const accepts = new Ajv({ strict: false }).compile(schema);
      expect(JSON.stringify(schema)).not.toContain('draft"');
      expect(
        [serializer.toPlain(new Post()), { post_id: 'x' }, { tags: [{ label: 1 }] }].map((data) => accepts(data)),
      ).toEqual([true, false, false]);
    }
  });
});

it('refuses options, instead of ignoring one that hides', () => {
  expect(() => Reflect.apply(classTransformer, undefined, [{ strategy: 'excludeAll' }])).toThrow(OptionsError);
});

it('refuses to start when the decorators write to another storage than the one it reads', () => {
  const program = `
    require('class-transformer');
    delete require.cache[require.resolve('class-transformer/cjs/storage')];
    require('classwire/class-transformer').classTransformer();`;
  const { stderr } = spawnSync(process.execPath, ['-r', 'ts-node/register/transpile-only', '-e', program]);
  expect(String(stderr)).toContain('OptionsError: class-transformer is loaded twice');
}, 60_000);
