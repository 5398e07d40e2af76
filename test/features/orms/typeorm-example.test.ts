import { SerializationError } from 'classwire';
import { Author, Book, openLibrary } from '../../../examples/databases/entities';
import type { DataSource } from '../../environments/databases';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

let library: DataSource;

beforeAll(async () => (library = await openLibrary()));
afterAll(() => library.destroy());
beforeEach(async () => {
  await library.query('TRUNCATE author, book RESTART IDENTITY');
  await library.query(`INSERT INTO author (name, "passwordHash") VALUES ('Mary', 'secret')`);
  await library.query(`INSERT INTO book (title, price, "authorId") VALUES ('One', 9.50, 1), ('Two', 12, 1)`);
});

const PRESERVE = { cycles: 'preserve' } as const;
const BOOKS = [
  { id: 1, title: 'One', price: 9.5 },
  { id: 2, title: 'Two', price: 12 },
];

const load = (id = 1, books: object | true = true) =>
  library.manager.findOneOrFail(Author, { where: { id }, relations: { books }, order: { books: { id: 'ASC' } } });

/** TypeORM fills one side of a relation. Applications fill the other. */
async function loadLinked(): Promise<Author> {
  const author = await load();
  for (const book of author.books!) book.author = author;
  return author;
}

onBothEngines((strict, make) => {
  const serializer = make({ coerce: true });

  test('an entity is written without its undeclared columns and unloaded relations', async () => {
    expect(serializer.toPlain(await library.manager.findOneBy(Author, { id: 1 }))).toEqual({ id: 1, name: 'Mary' });
    expect(serializer.toPlain(await load())).toEqual({ id: 1, name: 'Mary', books: BOOKS });
  });

  test('a numeric column, which TypeORM loads as text, needs coerce', async () => {
    const author = await load();
    expect(() => strict.serialize(author)).toThrow('$.books[0].price: expected a number, got a string');
  });

  test.each(['error', 'omit'] as const)('a relation loaded both ways is no cycle under %s', async (cycles) => {
    const books = BOOKS.map((book) => ({ ...book, author: { id: 1, name: 'Mary' } }));
    expect(serializer.toPlain(await load(1, { author: true }), { cycles })).toEqual({ id: 1, name: 'Mary', books });
  });

  test('a back-reference is an error with its path, from either side', async () => {
    const author = await loadLinked();
    const errors = [author, author.books![1]].map((root) => errorOf(() => serializer.serialize(root)));
    expect(errors).toEqual([expect.any(SerializationError), expect.any(SerializationError)]);
    expect(errors.map(({ path }) => path.join('.'))).toEqual(['books.0.author', 'author.books.0.author']);
  });

  test('omit drops the back-reference, from either side', async () => {
    const author = await loadLinked();
    expect(serializer.toPlain(author, { cycles: 'omit' })).toEqual({ id: 1, name: 'Mary', books: BOOKS });
    expect(serializer.toPlain(author.books![0], { cycles: 'omit' })).toEqual({
      ...BOOKS[0],
      author: { id: 1, name: 'Mary', books: [BOOKS[1]] },
    });
  });

  test('preserve restores the graph from either side, and TypeORM saves it as new rows', async () => {
    const codecs = { author: serializer.codec(Author, PRESERVE), book: serializer.codec(Book, PRESERVE) };
    const original = await loadLinked();

    const book = codecs.book.deserialize(codecs.book.serialize(original.books![1]));
    expect(book.author!.books![1]).toBe(book);

    const author = codecs.author.deserialize(codecs.author.serialize(original));
    expect(author.books!.map((each) => each.author === author)).toEqual([true, true]);
    const { id } = await library.manager.save(author);
    expect(await load(id)).toMatchObject({ id: 2, passwordHash: '', books: [{ title: 'One' }, { title: 'Two' }] });
  });

  test('into patches a loaded entity, and what it may not set stays in the database', async () => {
    const patch = '{"id":7,"name":"Mary S.","passwordHash":"mine"}';
    await library.manager.save(strict.deserialize(patch, Author, { into: await loadLinked() }));
    expect(await load()).toMatchObject({ name: 'Mary S.', passwordHash: 'secret', books: [{ id: 1 }, { id: 2 }] });
  });

  test('a bad patch leaves the entity as it was loaded', async () => {
    const author = await load();
    const patch = '{"name":"X","books":[{"title":1,"price":2}]}';
    expect(issuesOf(() => strict.deserialize(patch, Author, { into: author }))).toEqual(['books.0.title type']);
    expect(author).toStrictEqual(await load());
  });

  test('partial gives just the columns for an update', async () => {
    await library.manager.update(Book, 1, strict.deserialize('{"id":9,"price":5}', Book, { partial: true }));
    expect(serializer.toPlain((await load()).books)).toEqual([{ ...BOOKS[0], price: 5 }, BOOKS[1]]);
  });

  test('a raw row is written as the entity, without its hash', async () => {
    const rows = await library.query('SELECT * FROM author');
    expect(serializer.serialize(rows, { type: [Author] })).toBe('[{"id":1,"name":"Mary"}]');
  });
});
