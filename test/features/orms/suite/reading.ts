// Input becomes an entity that the ORM stores.
import { validatorOf } from '../../../support/ajv';
import { issuesOf } from '../../../support/engines';
import type { Context } from '.';

const SENT = { name: 'Kim', country: 'KR', password: 'chosen' };
const PROTECTED = { id: 99, email: 'kim@example.com', token: 'forged', notes: 'forged' };
const UNSET = { id: null, email: null, token: null, notes: null };

/** ORMs differ in whether a column without a value is `null` or `undefined`. */
const columnsOf = (author) =>
  Object.fromEntries(Object.keys({ ...SENT, ...PROTECTED }).map((name) => [name, author[name] ?? null]));

export function reading(the: Context) {
  const { api, offline } = the;

  async function storeAndReload(input: object, options = {}) {
    const author: any = await offline(() => api.deserialize(JSON.stringify(input), the.classes.Author, options));
    expect(author).toBeInstanceOf(the.classes.Author);
    expect(columnsOf(author).id).toBeNull();
    author.id = 3;
    await the.db.insert(author);
    return columnsOf(await the.db.load('Author', 3));
  }

  describe('reading', () => {
    test('an entity is stored with the fields in view, and with nothing else that was sent', async () => {
      expect(await storeAndReload({ ...SENT, ...PROTECTED })).toEqual({ ...UNSET, ...SENT, id: 3 });
    });

    test('a group lets its column be set', async () => {
      const stored = await storeAndReload({ ...SENT, ...PROTECTED }, { groups: ['Default', 'admin'] });
      expect(stored).toEqual({ ...UNSET, ...SENT, id: 3, email: PROTECTED.email });
    });

    test('an old version is read by its own names, and cannot set a later column', async () => {
      const input = { fullName: 'Kim', country: 'KR', password: 'chosen' };
      const { name, country } = columnsOf(api.fromPlain(input, the.classes.Author, { version: '1' }));
      expect({ name, country }).toEqual({ name: 'Kim', country: null });
    });

    test('a column is required and checked, whatever accessor the ORM has put on it', () => {
      const issuesIn = (input) => issuesOf(() => api.fromPlain(input, the.classes.Author, { version: '2' }));
      expect(issuesIn({ ...SENT, country: 7 })).toEqual(['country type']);
      expect(issuesIn({ country: 'KR' })).toEqual(['name required', 'password required']);
    });

    test('the schema of the input has the columns that may be set', () => {
      const schema = api.jsonSchema(the.classes.Author, { direction: 'deserialize', version: '2' });
      expect(Object.keys(schema.properties!)).toEqual(['name', 'country', 'password', 'books']);
      expect(schema.required).toEqual(['name', 'country', 'password']);
      expect(validatorOf(schema)(SENT)).toBe(true);
    });
  });
}

/** For ORMs that store an entity's new children with it. */
export function readingChildren(the: Context) {
  test('an entity is read and stored with its children', async () => {
    const input = { ...SENT, email: PROTECTED.email, books: [{ title: 'Three', cost: 3 }] };
    const author: any = the.api.fromPlain(input, the.classes.Author, { groups: ['Default', 'admin'] });
    author.id = author.books[0].id = 3;
    await the.db.insert(author);
    const book = await the.db.load('Book', 3, 'author');
    expect([book.title, book.cost, book.author.name]).toEqual(['Three', 3, 'Kim']);
  });
}
