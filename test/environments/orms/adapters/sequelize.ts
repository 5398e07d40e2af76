// The library in sequelize-typescript, on PGlite behind a socket. Sequelize needs `declare` on every attribute.
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import * as ct from 'class-transformer';
import { MinLength } from 'class-validator';
import { Exclude, ExclusionPolicy, Field, Groups, ReadOnly, SerializedName, Since, WriteOnly } from 'classwire';
import {
  BelongsTo,
  Column,
  DataType,
  DefaultScope,
  HasMany,
  Model,
  PrimaryKey,
  Sequelize,
  Table,
} from 'sequelize-typescript';
import { withForeignKeys } from './foreign-keys';
import { Preferences } from './preferences';

@Table
class Author extends Model {
  @PrimaryKey @Column @ReadOnly() declare id: number;
  @Column @SerializedName('fullName', { until: '1.x' }) declare name: string;
  @Column @Since('2') declare country: string;
  @Column @Groups('admin') declare email: string;
  @Column @WriteOnly() declare password: string;
  @Column @Exclude() declare token: string;
  @Column declare notes: string;
  @HasMany(() => Book, 'authorId') @Field(() => [Book], { optional: true }) declare books?: Book[];
}

@Table
class Book extends Model {
  @PrimaryKey @Column @ReadOnly() declare id: number;
  @Column @Field() @MinLength(2) declare title: string;
  @Column @Groups('admin') declare cost: number;

  @BelongsTo(() => Author, 'authorId')
  @Groups('credits')
  @Field(() => Author, { optional: true })
  declare author?: Author;
}

@Table
class Shelf extends Model {
  @Column declare label: string;
  @BelongsTo(() => Author, 'ownerId') declare owner?: Author;
  @HasMany(() => Book, 'shelfId') declare books?: Book[];
}

@Table
@ExclusionPolicy('none')
class OpenAccount extends Model {
  @Column declare name: string;
  @Column @Exclude() declare pin: string;
}

@Table
class LegacyAccount extends Model {
  @Column declare name: string;
  @Column @ct.Exclude() declare pin: string;
}

@Table
class Badge extends Model {
  @Column declare label: string;

  override toJSON() {
    return { badge: this.label };
  }
}

@Table
@ExclusionPolicy('none')
class OpenLoan extends Model {
  @BelongsTo(() => Book, 'bookId') declare book?: Book;
  @BelongsTo(() => Author, 'borrowerId') @Exclude() declare borrower?: Author;

  @Column get code(): string {
    return this.getDataValue('code').toUpperCase();
  }
}

@DefaultScope(() => ({ attributes: { exclude: ['skipped'] } }))
@Table
class Profile extends Model {
  @Column(DataType.JSON) @Field(() => Preferences, { merge: true }) declare loaded: Preferences;
  @Column(DataType.JSON) @Field(() => Preferences, { merge: true }) declare skipped: Preferences;
}

export const classes = { Profile, Author, Book, Shelf, OpenAccount, LegacyAccount, Badge, OpenLoan };

export async function open({ onQuery, freePort }) {
  const address = { host: '127.0.0.1', port: await freePort() };
  const postgres = await PGlite.create();
  const server = new PGLiteSocketServer({ db: postgres, ...address });
  await server.start();
  const sequelize = new Sequelize({
    dialect: 'postgres',
    ...address,
    username: 'postgres',
    pool: { max: 1 },
    define: { timestamps: false },
    models: Object.values(classes),
    logging: onQuery,
  });
  await sequelize.sync();
  const tables = Object.values(classes).map(({ tableName }) => `"${tableName}"`);

  return {
    clear: () => sequelize.query(`TRUNCATE ${tables.join()}`),
    add: (name, row) => classes[name].create(withForeignKeys(row)),
    load: (name, id, ...include) => classes[name].findByPk(id, { include, rejectOnEmpty: true }),
    insert: (author) => author.save(),
    save: (model) => model.save(),
    countBooks: () => Book.count(),
    async close() {
      await sequelize.close();
      await server.stop();
      await postgres.close();
    },
  };
}
