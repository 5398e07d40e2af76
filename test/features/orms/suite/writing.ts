// Entities whose class is known, and their relations, are written in the view.
import { Field } from 'classwire';
import { validatorOf } from '../../../support/ajv';
import type { Context } from '.';
import { ADA, ADA_HIDDEN, BOOKS, COST, EVE } from './library';

class BookCard {
  @Field() title!: string;
}

class AuthorCard {
  @Field() name!: string;
  @Field(() => [BookCard], { optional: true }) books?: BookCard[];
}

const ADMIN = { groups: ['Default', 'admin'] };
const CREDITS = { groups: ['Default', 'credits'] };

export function writing(the: Context) {
  const { api, as, written, orm } = the;
  const author = async (id: number, relations: string[], options = {}) =>
    written(await the.db.load('Author', id, ...relations), { ...as(the.classes.Author), ...options });
  const book = async (relations: string[], options = {}) =>
    written(await the.db.load('Book', 1, ...relations), { ...as(the.classes.Book), ...options });

  describe('writing an entity', () => {
    test('it has its fields, and no hidden or undeclared column', async () => {
      expect(await author(1, [])).toEqual(ADA);
    });

    test('it is the same under its own type, in a list, and under requireTypes', async () => {
      const { Author } = the.classes;
      const ada = await the.db.load('Author', 1, 'books');
      const expected = { ...ADA, books: BOOKS };
      expect(await written(ada, { type: Author })).toEqual(expected);
      expect(await written([ada, ada], as([Author]))).toEqual([expected, expected]);
      expect(await written(ada, { ...as(Author), requireTypes: true })).toEqual(expected);
    });

    test('it has the values that were assigned since it was loaded', async () => {
      const ada = Object.assign(await the.db.load('Author', 1), { name: 'Augusta' });
      expect(await written(ada, as(the.classes.Author))).toEqual({ ...ADA, name: 'Augusta' });
    });

    test('groups reach it and its relations', async () => {
      const books = BOOKS.map((shown) => ({ ...shown, cost: COST }));
      expect(await author(1, ['books'], ADMIN)).toEqual({ ...ADA, email: ADA_HIDDEN.email, books });
      expect(await author(1, ['books'], { groups: ['Default', { books: ADMIN.groups }] })).toEqual({ ...ADA, books });
    });

    test('a version chooses its fields and their names', async () => {
      expect(await author(1, [], { version: '1' })).toEqual({ id: 1, fullName: 'Ada' });
      expect(await author(1, [], { version: '2' })).toEqual(ADA);
    });

    test('under the type of a DTO it has the fields of the DTO', async () => {
      const books = [{ title: 'One' }, { title: 'Two' }];
      expect(await author(1, ['books'], { type: AuthorCard })).toEqual({ name: 'Ada', books });
    });

    test('in a field of a declared envelope it obeys the view', async () => {
      class Page {
        @Field(() => [the.classes.Author]) items!: unknown[];
      }
      const items = [await the.db.load('Author', 1, 'books'), await the.db.load('Author', 2, 'books')];
      expect((await written({ items }, { type: Page })).items).toEqual([
        { ...ADA, books: BOOKS },
        { ...EVE, books: [] },
      ]);
    });

    test.each([
      ['the default view', ['books'], {}, ['id', 'name', 'country', 'books']],
      ['the default view without its relation', [], {}, ['id', 'name', 'country', 'books']],
      ['a group', ['books'], ADMIN, ['id', 'name', 'country', 'email', 'books']],
      ['an old version', ['books'], { version: '1' }, ['id', 'fullName', 'books']],
    ])('it fits the schema of %s', async (_, relations, view, keys) => {
      const schema = api.jsonSchema(the.classes.Author, view);
      expect(Object.keys(schema.properties!)).toEqual(keys);
      const output = await author(1, relations, view);
      expect(validatorOf(schema)(output)).toBe(true);
      expect(Object.keys(output)).toEqual(keys.filter((key) => key !== 'books' || relations.length > 0));
    });
  });

  describe('writing a relation', () => {
    test('a loaded to-many relation is a list', async () => {
      expect(await author(1, ['books'])).toEqual({ ...ADA, books: BOOKS });
    });

    test('a loaded relation without items is an empty list', async () => {
      expect(await author(2, ['books'])).toEqual({ ...EVE, books: [] });
    });

    test('a loaded to-one relation is its entity', async () => {
      expect(await book(['author'], CREDITS)).toEqual({ ...BOOKS[0], author: ADA });
    });

    test('a to-many relation that is not loaded is absent from a DTO, whether or not the field is optional', async () => {
      class Bibliography {
        @Field() name!: string;
        @Field(() => [BookCard]) books!: BookCard[];
      }
      expect(await author(1, [], { type: AuthorCard })).toEqual({ name: 'Ada' });
      expect(await author(1, [], { type: Bibliography })).toEqual({ name: 'Ada' });
    });

    test(`a to-one relation that is not loaded is ${orm.hasStubs ? 'its id in an object' : 'absent'}`, async () => {
      expect(await book([], CREDITS)).toEqual({ ...BOOKS[0], ...(orm.hasStubs && { author: { id: 1 } }) });
    });

    test('a relation that points back is cut or referred to, as `cycles` says', async () => {
      const ada = await the.db.load('Author', 1, 'books');
      // Only MikroORM fills both sides by itself.
      for (const child of ada.books) if (child.author !== ada) child.author = ada;
      const options = { ...as(the.classes.Author), ...CREDITS };
      expect(await written(ada, { ...options, cycles: 'omit' })).toEqual({ ...ADA, books: BOOKS });
      expect(await written(ada, { ...options, cycles: 'preserve' })).toEqual({
        $id: '1',
        ...ADA,
        books: BOOKS.map((shown) => ({ $id: String(shown.id + 1), ...shown, author: { $ref: '1' } })),
      });
    });
  });
}
