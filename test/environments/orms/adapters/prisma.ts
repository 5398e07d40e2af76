// The library in Prisma on libsql. Its models are in ../schema.prisma.
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaClient } from '@prisma/client';
import { withForeignKeys } from './foreign-keys';
import { columnsOf, included, tableOf, TABLES } from './rows';

export { classes } from './rows';

export async function open({ onQuery }) {
  const prisma = new PrismaClient({
    adapter: new PrismaLibSql({ url: ':memory:' }),
    log: [{ emit: 'event', level: 'query' }],
  });
  prisma.$on('query', onQuery);
  for (const statement of [...TABLES, 'CREATE TABLE Invoice (id INTEGER PRIMARY KEY, total DECIMAL)']) {
    await prisma.$executeRawUnsafe(statement);
  }
  const models = { Book: prisma.book, Author: prisma.author, Invoice: prisma.invoice };

  return {
    async clear() {
      for (const name of Object.keys(models)) await models[name].deleteMany();
    },
    add: (name, { shelf: _shelf, ...row }) => models[name].create({ data: withForeignKeys(row) }),
    load: (name, id, ...relations) => models[name].findUniqueOrThrow({ where: { id }, include: included(relations) }),
    insert: (author) => prisma.author.create({ data: author }),
    save: (row) => models[tableOf(row)].update({ where: { id: row.id }, data: columnsOf(row) }),
    countBooks: () => prisma.book.count(),
    close: () => prisma.$disconnect(),
  };
}
