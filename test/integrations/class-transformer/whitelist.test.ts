import 'reflect-metadata';
import { Expose, plainToInstance, Transform, Type, type ClassTransformOptions } from 'class-transformer';
import * as cv from 'class-validator';
import { Field } from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { issuesOf, onBothEngines } from '../../support/engines';
import { whitelisted } from '../../support/whitelisted';

class Note {
  declare text: string;
  get length(): number {
    return this.text.length;
  }
  shout(): string {
    return this.text.toUpperCase();
  }
}

class Tag {
  @cv.MinLength(2) label!: string;
}

onBothEngines((_, make) => {
  const serializer = make({ plugins: [classValidator(), classTransformer()] });

  function expectSame<Value extends object>(cls: new () => Value, data: object, options?: ClassTransformOptions) {
    const json = JSON.stringify(data);
    const value = serializer.deserialize(json, cls) as Value;
    expect(value).toStrictEqual(whitelisted(cls, json, options));
    return value;
  }

  function refusalOf(cls: new () => object, data: object): string[] {
    expect(whitelisted(cls, JSON.stringify(data))).toBeUndefined();
    return issuesOf(() => serializer.deserialize(data, cls));
  }

  describe('a class without decorators', () => {
    const discriminator = { property: 'kind', subTypes: [{ name: 'note', value: Note }] };

    it('gets every key under @Type, but for its methods, getters and prototype', () => {
      class Board {
        @cv.IsArray() @Type(() => Note) notes!: Note[];
        @cv.Allow() @Type((help) => (help!.object.notes ? Note : Object)) chosen?: object;
        @cv.Allow() @Type(() => Object, { discriminator }) tagged?: object;
      }
      const note = JSON.parse('{"text":"a","more":[{}],"length":9,"shout":1,"constructor":1,"__proto__":{"x":1}}');
      const board = expectSame(Board, { notes: [note], chosen: note, tagged: { kind: 'note', text: 'b' } });
      expect([board.notes[0].shout(), Object.keys(board.notes[0])]).toEqual(['A', ['text', 'more']]);
      expect(serializer.toPlain(board)).toMatchObject({ notes: [{ text: 'a' }], tagged: { text: 'b' } });
    });

    it('gets no key under @ValidateNested', () => {
      class Board {
        @cv.ValidateNested({ each: true }) @Type(() => Note) notes?: Note[];
        @cv.ValidateNested() declared?: Note;
        @cv.ValidateNested() @Type(() => Object) free?: object;
        @cv.ValidateNested() @Type((help) => (help!.object.notes ? Note : Object)) chosen?: object;
        @cv.ValidateNested() @Type(() => Object, { discriminator }) tagged?: object;
        @Field({ optional: true }) @cv.ValidateNested() @Type(() => Note) moved?: Note;
      }
      const note = { kind: 'note', text: 'a' };
      const data = { notes: [note], declared: note, free: note, chosen: note, tagged: note, moved: note };
      expect(JSON.stringify(expectSame(Board, data))).not.toContain('text');
      expect(
        issuesOf(() => serializer.deserialize({ declared: { text: 'a' } }, Board, { unknownKeys: 'reject' })),
      ).toEqual(['declared.text unknown_key']);
    });

    it('is refused with an issue if its constructor throws', () => {
      class Strict {
        constructor(text: string) {
          text.trim();
        }
      }
      class Holder {
        @Type(() => Strict) strict?: Strict;
      }
      expect(issuesOf(() => serializer.deserialize({ strict: {} }, Holder))).toEqual(['strict rejected']);
    });
  });

  it('refuses scalars and null under @ValidateNested, where its condition holds', () => {
    class Board {
      @cv.IsOptional() isStrict?: boolean;
      @cv.ValidateNested() note?: Note;
      @cv.ValidateNested({ each: true }) @Type(() => Note) notes?: Note[];
      @cv.ValidateNested({ each: true }) @Type(() => Number) ids?: number[];
      @cv.ValidateIf((board) => board.isStrict) @cv.ValidateNested() @Type(() => Tag) tag?: Tag | null;
      @cv.ValidateIf((board) => board.isStrict) @cv.ValidateNested() other?: Note;
    }
    expect(refusalOf(Board, { note: 'a', notes: [{}, null, 1] })).toEqual([
      'note type',
      'notes.1 null',
      'notes.2 type',
    ]);
    expect(refusalOf(Board, { note: null })).toEqual(['note null']);
    expect(refusalOf(Board, { ids: [1] })).toEqual(['ids constraint']);
    expect(refusalOf(Board, { isStrict: true, tag: null, other: 1 })).toEqual(['tag constraint', 'other constraint']);
    expectSame(Board, { isStrict: false, tag: null, other: 1, ids: [] });
  });

  it('builds the set or map that is declared, whatever @Type names', () => {
    class Pantry {
      @cv.Allow() @Type(() => Set) spices?: Set<string>;
      @cv.Allow() @Type(() => Object) jars?: Set<object>;
      @cv.Allow() @Type(() => Map) weights?: Map<string, number>;
      @cv.Allow() @Type(() => Map) prices?: Record<string, number>;
      @cv.Allow() @Type(() => String) @Transform(({ value }) => value) herbs?: Set<string>;
    }
    expectSame(Pantry, { spices: ['a', 'a'], jars: [{ a: 1 }], weights: { a: 1 }, prices: { a: 2 }, herbs: [1] });
  });

  it('keeps the instances that a transform builds at any depth, and checks them', () => {
    const tags = (labels: (string | null)[]) => labels.map((label) => label && plainToInstance(Tag, { label }));
    class Index {
      @cv.IsObject() @Transform(({ value }) => ({ all: tags(value), at: new Date(0) })) pages?: Record<string, unknown>;
    }
    expectSame(Index, { pages: ['ab', null] });
    expect(issuesOf(() => serializer.deserialize({ pages: ['a'] }, Index))).toEqual(['pages.all.0.label constraint']);
  });

  it('strips what a transform builds under @ValidateNested, and below that', () => {
    class Filter {
      @cv.ValidateNested() @Type(() => Tag) tag?: Tag;
      @cv.Allow() @Type(() => Tag) loose?: Tag;
    }
    class Search {
      @cv.IsArray()
      @cv.ValidateNested({ each: true })
      @Transform(({ value }) => plainToInstance(Filter, JSON.parse(value)))
      filters!: Filter[];
    }
    const tag = { label: 'ab', isAdmin: true };
    const { filters } = expectSame(Search, { filters: JSON.stringify([{ tag, loose: tag, owner: 1 }]) });
    expect(filters).toEqual([{ tag: { label: 'ab' }, loose: tag }]);
  });

  it('leaves the default of an absent key to a transform that looks at nothing else', () => {
    class Settings {
      @cv.IsInt() @Expose() @Transform(({ value }) => Math.floor(value)) size: number = 20;
      @cv.IsBoolean() @Expose() @Transform(({ obj, key }) => obj[key] === 'true') isOpen: boolean = true;
      @cv.IsString()
      @Expose({ name: 'sort_by' })
      @Transform(({ value }) => `${value}!`)
      @Transform(({ value }) => value.trim())
      sort: string = 'name';
    }
    const options = { exposeDefaultValues: true };
    expect({ ...expectSame(Settings, {}, options) }).toEqual({ size: 20, isOpen: true, sort: 'name' });
    expectSame(Settings, { size: 1.5, isOpen: 'no', sort_by: ' age ' }, options);
  });

  it('replaces that default with what a transform makes of anything else', () => {
    class Bill {
      @cv.IsInt() net!: number;
      @cv.IsInt() @Expose() @Transform(({ value, obj }) => value ?? obj.net * 2) gross: number = 0;
      @cv.IsString() @Expose() @Transform(() => 'new') @Transform(({ value }) => `${value}!`) state: string = '';
    }
    expect({ ...expectSame(Bill, { net: 2 }) }).toEqual({ net: 2, gross: 4, state: 'new!' });
  });

  it('believes the constraints where no value of the declared type could pass them', () => {
    class Form {
      @cv.IsNotEmptyObject() labels!: string[];
      @cv.IsEnum({ Red: 'red' }) colour!: string[];
      @cv.IsIn(['7d', '30d']) since!: Date;
      @cv.IsInt({ each: true }) ids!: string;
      @cv.IsArray() @Type(() => Number) pages!: number;
      @cv.IsArray({ each: true }) @Type(() => Number) grid!: number[][];
      @cv.IsObject() @cv.ValidateNested() @Type(() => Tag) tag!: Tag[];
      @cv.IsUUID(undefined, { each: true }) @Type(() => Tag) tags!: Tag[];
    }
    const [tag, tags] = [{ label: 'ab' }, ['7c9e6679-7425-40de-944b-e07fc1f90ae7']];
    expectSame(Form, {
      labels: { a: 1 },
      colour: 'red',
      since: '7d',
      ids: [1],
      pages: ['1'],
      grid: [['2']],
      tag,
      tags,
    });
  });

  it('takes the values of @Type beside those of constraints that a @ValidateIf may waive', () => {
    const isText = (_: object, value: unknown) => typeof value === 'string';
    class Post {
      @cv.ValidateIf(isText) @cv.IsUUID() @Type(() => Tag) tag!: Tag | string;
      @cv.ValidateIf(isText) @cv.IsString() @Type(() => Tag) tags!: Tag[];
    }
    expectSame(Post, { tag: { label: 'ab' }, tags: [{ label: 'ab' }] });
    expectSame(Post, { tag: '7c9e6679-7425-40de-944b-e07fc1f90ae7', tags: 'all' });
  });
});
