import 'reflect-metadata';
import { ObjectId } from 'bson';
import { Exclude, Expose, plainToInstance, Transform, Type, type ClassTransformOptions } from 'class-transformer';
import {
  IsArray,
  IsInt,
  IsOptional,
  IsString,
  Max,
  MinLength,
  registerDecorator,
  ValidateNested,
} from 'class-validator';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

class Tag {
  @Expose() @MinLength(2) label!: string;
}

const ORDERS = [
  ['class-validator', () => [classValidator(), classTransformer()]],
  ['class-transformer', () => [classTransformer(), classValidator()]],
] as const;

onBothEngines((_, make) => {
  describe.each(ORDERS)('and %s first', (_, plugins) => {
    const serializer = make({ plugins: plugins() });

    function expectSame<Value>(
      cls: new () => Value,
      data: object,
      { groups, version }: ClassTransformOptions = {},
    ): Value {
      const json = JSON.stringify(data);
      const value = serializer.deserialize(json, cls, { groups, version: version?.toString() });
      expect(value).toStrictEqual(plainToInstance(cls, JSON.parse(json) as object, { groups, version }));
      return value as Value;
    }

    it('reads names, groups, versions and directions', () => {
      @Exclude()
      class Account {
        @Expose({ name: 'user_name' }) name?: string;
        @Expose({ groups: ['admin'] }) role?: string;
        @Expose({ since: 1.5, until: 2 }) fax?: string;
        @Expose({ toPlainOnly: true }) id?: number;
        @Expose({ toClassOnly: true }) password?: string;
        @Expose() @Exclude({ toClassOnly: true }) balance?: number;
        @IsOptional() @IsString() unexposed?: string;
      }
      const data = {
        user_name: 'ada',
        name: 'x',
        role: 'r',
        fax: 'f',
        id: 1,
        password: 'p',
        balance: 2,
        unexposed: 'u',
      };
      for (const view of [{ groups: ['admin'] }, { groups: ['x'] }, { version: 1 }, { version: 1.5 }, { version: 2 }]) {
        expectSame(Account, data, view);
      }
      expect({ ...expectSame(Account, data) }).toEqual({ name: 'ada', fax: 'f', password: 'p' });
      expectSame(Account, { user_name: null });
    });

    it('converts to the class of @Type, in the declared collection', () => {
      class Post {
        @Type(() => Number) page?: number;
        @Type(() => String) code?: string;
        @Type(() => Boolean) flag?: boolean;
        @Type(() => Date) dates?: Date[];
        @Type() tag?: Tag;
        @Type(() => Tag) list?: Tag[];
        @Type(() => Tag) set?: Set<Tag>;
        @Type(() => Tag) map?: Map<string, Tag>;
        @Type(() => Tag) vague?: Tag[] | Tag | null;
        @Type((help) => (help!.object.page ? Tag : Object)) chosen?: object;
      }
      const tag = { label: 'ab' };
      expectSame(Post, { page: '42', code: 7, flag: 1, dates: ['2024-06-20T10:00:00Z', 5], tag, chosen: tag });
      expectSame(Post, { list: [tag], set: [tag], map: { a: tag }, vague: [tag], tag: null, chosen: tag });
      expectSame(Post, { vague: tag });
      expect(
        issuesOf(() => serializer.deserialize({ page: '4x', list: [[tag]], chosen: { label: '' } }, Post)),
      ).toEqual(['page type', 'list.0 type', 'chosen.label constraint']);
      expect(serializer.deserialize({ flag: 'false' }, Post).flag).toBe(false);
    });

    it('lets constraints decide presence and whether a union is a list', () => {
      class Query {
        @Expose() @Type(() => Number) @IsInt() page!: number;
        @IsOptional() @IsArray() @ValidateNested({ each: true }) @Type(() => Tag) tags?: Tag[] | null;
      }
      expect(issuesOf(() => serializer.deserialize({ tags: { label: 'ab' } }, Query))).toEqual([
        'page required',
        'tags type',
      ]);
      expectSame(Query, { page: '1', tags: null });
    });

    it('runs transforms on the raw value, in order, before any check', () => {
      class Base {
        @Transform(({ value }) => `${value}a`) @Transform(({ value }) => `${value}b`) text?: string;
      }
      class Query extends Base {
        @Transform(({ value }) => `${value}c`, { groups: ['c'] }) override text?: string = undefined;
        @Transform(({ value }) => value.split(',')) @IsString({ each: true }) @IsOptional() words?: string[];
        @Type(() => Number) @Transform(({ value }) => value + 1) @Max(10) @IsOptional() next?: number;
        @Type(() => Date) @Transform(({ value }) => value.getUTCFullYear()) year?: number;
        @Expose() @Transform(({ obj, key, type }) => `${key} ${type} ${obj.text}`) told?: string;
        @Expose() @Transform(() => 'never', { toPlainOnly: true }) kept?: string;
      }
      expectSame(Query, { text: '', words: 'a,b', next: '1', year: '2024-06-20', kept: 'k' }, { groups: ['c'] });
      expectSame(Query, { text: '' });
      expect(issuesOf(() => serializer.deserialize({ words: 1, next: '10' }, Query))).toEqual([
        'words rejected',
        'next constraint',
      ]);
    });

    it('keeps what a transform builds, and still checks it', () => {
      class Link {
        @Type(() => ObjectId) @Transform(({ value }) => new ObjectId(value)) id?: ObjectId;
        @Transform(({ value }) => new Set(value)) kinds?: Set<string>;
        @Transform(({ value }) => plainToInstance(Tag, JSON.parse(value))) tags?: Tag[];
      }
      expectSame(Link, { id: 'a'.repeat(24), kinds: ['a'], tags: '[{"label":"ab"}]' });
      expect(issuesOf(() => serializer.deserialize({ tags: '[{"label":"a"}]' }, Link))).toEqual([
        'tags.0.label constraint',
      ]);
    });

    it('does not read again an instance that a transform has built', () => {
      class Part {
        @Expose({ name: 'part_no' }) @Transform(({ value }) => value + 1) number!: number;
        @Type(() => Tag) tag?: Tag;
      }
      class Upload {
        @Transform(({ value }) => plainToInstance(Part, JSON.parse(value))) part?: Part;
      }
      expect(expectSame(Upload, { part: '{"part_no":1}' }).part!.number).toBe(2);
      const part = '{"part_no":1,"tag":{"label":""}}';
      expect(issuesOf(() => serializer.deserialize({ part }, Upload))).toEqual(['part.tag.label constraint']);
    });

    it('leaves a value alone whose declared class has no fields', () => {
      class Bare {}
      class Document {
        @Expose() id?: ObjectId;
        @IsOptional() meta?: Bare;
      }
      class Validated {
        @IsOptional() meta?: Bare;
      }
      expectSame(Document, { id: 'a', meta: { a: 1 } });
      expectSame(Validated, { meta: { a: 1 } });
    });

    it('does not let a transform change a key that a patch leaves out', () => {
      class Settings {
        @Expose() @Transform(({ value }) => value ?? 'light') theme!: string;
      }
      const into = serializer.deserialize({ theme: 'dark' }, Settings);
      expect(serializer.deserialize({}, Settings).theme).toBe('light');
      expect(serializer.deserialize({}, Settings, { into }).theme).toBe('dark');
      expect(serializer.deserialize({}, Settings, { partial: true })).toEqual({});
    });

    it.each([false, true])('picks a subtype by its discriminator, with keepDiscriminatorProperty: %s', (keep) => {
      class Photo {
        @Expose() id!: number;
      }
      class Portrait extends Photo {
        @MinLength(2) sitter!: string;
      }
      const discriminator = { property: 'kind', subTypes: [{ name: 'portrait', value: Portrait }] };
      class Album {
        @Type(() => Photo, { discriminator, keepDiscriminatorProperty: keep }) cover?: Photo;
        @Type(() => Photo, { discriminator, keepDiscriminatorProperty: keep }) photos?: Photo[];
        @Type(() => Object, { discriminator }) loose?: object;
      }
      const portrait = Object.freeze({ kind: 'portrait', id: 1, sitter: 'Ada' });
      expectSame(Album, { cover: portrait, photos: [portrait, { id: 2 }], loose: portrait });
      expect(serializer.fromPlain({ cover: portrait }, Album, { unknownKeys: 'reject' }).cover).toBeInstanceOf(
        Portrait,
      );
      const bad = { photos: [{ ...portrait, sitter: '' }], loose: { kind: 'constructor' } };
      expect(issuesOf(() => serializer.deserialize(bad, Album))).toEqual([
        'photos.0.sitter constraint',
        'loose.kind discriminator',
      ]);
    });

    it("runs the validator of a class itself, at the object's path", () => {
      const validator = { validate: (_, facts) => Boolean(facts.object.email || facts.object.phone) };
      const Reachable = (target) => registerDecorator({ target, propertyName: undefined!, validator });
      @Exclude()
      @Reachable
      class Contact {
        @Expose() @IsOptional() email?: string | null;
        @Expose() @IsOptional() phone?: string;
      }
      class Employee extends Contact {
        @Expose() @IsOptional() desk?: string;
      }
      class Team {
        @Type(() => Employee) members!: Employee[];
      }
      const contact = expectSame(Contact, { email: 'e', phone: 'p' });
      expect(serializer.toPlain(contact)).toEqual({ email: 'e', phone: 'p' });
      expect(errorOf(() => serializer.deserialize({ members: [{ phone: 'p' }, {}] }, Team)).issues).toEqual([
        { path: ['members', 1], code: 'constraint', message: 'Employee is not valid' },
      ]);

      const into = serializer.deserialize({ email: 'e' }, Contact, { unknownKeys: 'reject' });
      expect(issuesOf(() => serializer.deserialize({ email: null }, Contact, { into }))).toEqual(['constraint']);
      expect(serializer.deserialize({ phone: 'p' }, Contact, { into })).toEqual({ email: 'e', phone: 'p' });
      expect(serializer.deserialize({}, Contact, { partial: true })).toStrictEqual({});
      for (const direction of ['serialize', 'deserialize'] as const) {
        expect(Object.keys(serializer.jsonSchema(Contact, { direction }).properties!)).toEqual(['email', 'phone']);
      }
    });

    it('lets @Type choose by newObject, and refuses what it then finds no class for', () => {
      class Note {
        @Expose() text!: string;
        @Exclude() secret?: string;
      }
      class Entry {
        @Expose() kind!: string;
        @Type((help) => (help!.newObject.kind === 'note' ? Note : Tag)) content!: Note | Tag;
      }
      const entry = expectSame(Entry, { kind: 'note', content: { text: 't', secret: 's' } });
      entry.content = { text: 't', secret: 's' };
      expect(serializer.toPlain(entry)).toEqual({ kind: 'note', content: { text: 't' } });

      class Page {
        @Exclude() itemClass = Tag;
        @Type((help) => help!.newObject.itemClass) items!: Tag[];
      }
      expect(issuesOf(() => serializer.deserialize({ items: [{ label: '' }] }, Page))).toEqual(['items rejected']);
    });

    it('sets neither undecorated nor excluded properties, and keeps defaults', () => {
      class User {
        constructor(partial?: Partial<User>) {
          Object.assign(this, partial);
        }
        @IsString() name!: string;
        @Expose() limit: number = 20;
        @Exclude() @IsOptional() role?: string;
        isAdmin = false;
      }
      const user = serializer.deserialize({ name: 'Ada', role: 'root', isAdmin: true }, User);
      expect(user).toStrictEqual(new User({ name: 'Ada' }));
    });
  });
});
