// The library in Drizzle on libsql.
import { eq, relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/libsql';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { withForeignKeys } from './foreign-keys';
import { columnsOf, included, tableOf, TABLES } from './rows';

export { classes } from './rows';

const Author = sqliteTable('Author', {
  id: integer().primaryKey(),
  name: text(),
  country: text(),
  email: text(),
  password: text(),
  token: text(),
  notes: text(),
});
const Book = sqliteTable('Book', { id: integer().primaryKey(), title: text(), cost: integer(), authorId: integer() });

const schema = {
  Author,
  Book,
  ofAuthor: relations(Author, ({ many }) => ({ books: many(Book) })),
  ofBook: relations(Book, ({ one }) => ({ author: one(Author, { fields: [Book.authorId], references: [Author.id] }) })),
};

export async function open({ onQuery }) {
  const db = drizzle(':memory:', { schema, logger: { logQuery: onQuery } });
  for (const statement of TABLES) await db.run(statement);

  return {
    clear: () => db.batch([db.delete(Book), db.delete(Author)]),
    add: (name, row) => db.insert(schema[name]).values(withForeignKeys(row)),
    load: (name, id, ...names) => db.query[name].findFirst({ where: eq(schema[name].id, id), with: included(names) }),
    insert: (author) => db.insert(Author).values(author),
    save(row) {
      const table = schema[tableOf(row)];
      return db.update(table).set(columnsOf(row)).where(eq(table.id, row.id));
    },
    countBooks: () => db.$count(Book),
    close: () => db.$client.close(),
  };
}
