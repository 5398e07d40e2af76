// Hydrates rows from PostgreSQL and SQLite, then saves, patches and writes TypeORM entities. Run it with:
//   npm ci --prefix test/environments/databases
//   npx ts-node examples/databases/main.ts
import { Serializer, serializer } from 'classwire';
import { Author, openLibrary } from './entities';
import { showRows } from './rows';

async function showEntities(): Promise<void> {
  const library = await openLibrary();
  const authors = library.getRepository(Author);

  const body = '{"name":"Mary Shelly","passwordHash":"x","books":[{"title":"Frankenstein","price":9.5}]}';
  const { id } = await authors.save(serializer.deserialize(body, Author));

  const author = await authors.findOneOrFail({ where: { id }, relations: { books: true } });
  await authors.save(serializer.deserialize('{"id":99,"name":"Mary Shelley"}', Author, { into: author }));
  for (const book of author.books ?? []) book.author = author;

  const responses = new Serializer({ coerce: true });
  console.log('\nA patched TypeORM entity whose books point back to it:');
  console.log(`omit:     ${responses.serialize(author, { cycles: 'omit' })}`);
  console.log(`preserve: ${responses.serialize(author, { cycles: 'preserve' })}`);
  await library.destroy();
}

void showRows().then(showEntities);
