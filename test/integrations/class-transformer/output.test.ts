import 'reflect-metadata';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import { IsEmail } from 'class-validator';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { onBothEngines } from '../../support/engines';
import { Entity, sameOutputFor } from './same-output';

class Author extends Entity {
  @Exclude() declare password: string;
  @Expose({ groups: ['admin'] }) declare email: string;
}

const author = () => ({ name: 'Ada', password: 'secret', email: 'ada@example.com' });

onBothEngines((_, make) => {
  const serializer = make({ plugins: [classValidator(), classTransformer()] });
  const expectSame = sameOutputFor(serializer);

  it('writes undecorated properties, in their order, but not excluded or grouped ones', () => {
    expectSame(() => new Author(author()));
    expect(serializer.serialize(new Author({ z: 1, ...author(), a: null }))).toBe('{"z":1,"name":"Ada","a":null}');
  });

  it('writes undecorated and validator-only classes, and what they hold', () => {
    class Contact extends Entity {
      @IsEmail() declare email: string;
    }
    const nested = () => ({
      deep: [{ by: new Author(author()) }],
      at: new Date(0),
      ids: new Set([1]),
      map: new Map([['a', 1]]),
    });
    expectSame(() => new Entity(nested()));
    expectSame(() => ({ data: [new Contact({ email: 1, ...nested() })], total: 1 }));
  });

  it('hides what an instance in a Map hides, where class-transformer forgets to', () => {
    const holder = new Entity({ map: new Map([['a', new Author(author())]]) });
    expect(instanceToPlain(holder).map.a).toHaveProperty('password');
    expect(serializer.toPlain(holder)).toEqual({ map: { a: { name: 'Ada' } } });
  });

  it('writes getters and methods only if they are exposed', () => {
    class Person {
      first = 'Ada';
      @Expose() get greeting() {
        return `Hello ${this.first}`;
      }
      @Transform(({ value }) => value) @Type(() => String) get unexposed() {
        return 'secret';
      }
      @Expose() getInitial(length = 1) {
        return this.first.slice(0, length);
      }
      @Expose({ name: 'shout' }) toUpper() {
        return this.first.toUpperCase();
      }
    }
    expect(expectSame(() => new Person())).toEqual({
      first: 'Ada',
      greeting: 'Hello Ada',
      getInitial: 'A',
      shout: 'ADA',
    });
  });

  it('follows the value where the declaration is wrong', () => {
    class Row extends Entity {
      @Expose() declare price: number;
      @Expose() declare meta: Date;
    }
    expectSame(() => new Row({ price: '12.50', meta: { a: 1 } }));
  });

  it('converts scalars under @Type', () => {
    class Row extends Entity {
      @Type(() => Number) declare prices: number[];
      @Type(() => String) declare id: string;
      @Type(() => Boolean) declare flag: boolean;
      @Type(() => Date) declare at: Date;
    }
    expectSame(() => new Row({ prices: ['1.5', 2, null], id: { toString: () => 'x' }, flag: 1, at: '2024-06-20' }));
  });

  it('writes plain objects as the class of @Type, in any collection', () => {
    class Post extends Entity {
      @Type(() => Author) declare one: Author;
      @Type(() => Author) declare grid: Author[][];
      @Type(() => Author) declare set: Set<Author>;
      @Type(() => Author) declare map: Map<string, Author>;
      @Type((help) => (help!.object.kind === 'author' ? Author : Entity)) declare chosen: object;
    }
    for (const kind of ['author', 'other']) {
      const held = () => ({
        one: author(),
        grid: [[author()]],
        set: new Set([author()]),
        map: new Map([['a', author()]]),
      });
      expectSame(() => new Post({ ...held(), kind, chosen: author() }));
    }
    expectSame(() => new Post({ one: 7, grid: null }));
  });

  it('shows no more of a subclass than the class of @Type does', () => {
    @Exclude()
    class Summary extends Entity {
      @Expose() declare name: string;
    }
    class Detail extends Summary {
      @Expose() declare email: string;
    }
    class Editor extends Author {
      @Expose() override email: string = 'ada@example.com';
      @Expose() get token() {
        return 'secret';
      }
    }
    class Post extends Entity {
      @Type(() => Summary) declare summary: Summary;
      @Type(() => Author) declare author: Author;
    }
    const plain = expectSame(() => new Post({ summary: new Detail(author()), author: new Editor(author()) }));
    expect(plain).toEqual({ summary: { name: 'Ada' }, author: { name: 'Ada' } });
  });

  it('writes the tag of a discriminator, unless the class is closed', () => {
    class Photo extends Entity {}
    class Portrait extends Photo {
      @Exclude() declare sitter: string;
    }
    @Exclude()
    class Scan extends Photo {
      @Expose() declare id: number;
    }
    const discriminator = {
      property: 'kind',
      subTypes: [
        { name: 'portrait', value: Portrait },
        { name: 'scan', value: Scan },
      ],
    };
    class Album extends Entity {
      @Type(() => Photo, { discriminator }) declare cover: Photo;
      @Type(() => Photo, { discriminator }) declare photos: Photo[];
    }
    const cover = new Portrait({ id: 1, sitter: 'Ada' });
    serializer.serialize(new Album({ cover }));
    expect(cover).not.toHaveProperty('kind');
    expectSame(
      () =>
        new Album({
          cover: new Portrait({ ...cover }),
          photos: [new Portrait({ id: 2 }), new Scan({ id: 3, dpi: 9 })],
        }),
    );
  });

  it('tells a transform what class-transformer would', () => {
    class Told extends Entity {
      @Transform(({ value, key, obj, type, options }) =>
        [value, key, obj.other, type, options.groups, options.version].join(),
      )
      declare value: string;
      @Transform(() => 'made up') declare absent: string;
      @Expose() @Transform(({ obj }) => new Author({ ...author(), name: obj.other })) declare computed: string;
    }
    expectSame(() => new Told({ value: null, other: 'x' }));
  });
});
