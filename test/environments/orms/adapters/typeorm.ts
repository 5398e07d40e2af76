// The library in TypeORM on sql.js, with entities for its lazy relations.
import * as ct from 'class-transformer';
import { MinLength } from 'class-validator';
import { Exclude, ExclusionPolicy, Field, Groups, ReadOnly, SerializedName, Since, WriteOnly } from 'classwire';
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryColumn, type Relation } from 'typeorm';
import { Preferences } from './preferences';

@Entity()
class Author {
  @PrimaryColumn() @ReadOnly() id!: number;
  @Column() @SerializedName('fullName', { until: '1.x' }) name!: string;
  @Column() @Since('2') country!: string;
  @Column({ nullable: true }) @Groups('admin') email!: string;
  @Column() @WriteOnly() password!: string;
  @Column({ nullable: true }) @Exclude() token!: string;
  @Column({ nullable: true }) notes!: string;

  @OneToMany(() => Book, (book) => book.author, { cascade: ['insert'] })
  @Field(() => [Book], { optional: true })
  books?: Book[];
}

@Entity()
class Book {
  @PrimaryColumn() @ReadOnly() id!: number;
  @Column() @Field() @MinLength(2) title!: string;
  @Column() @Groups('admin') cost!: number;
  @ManyToOne(() => Author) @Groups('credits') @Field(() => Author, { optional: true }) author?: Author;
  @ManyToOne(() => Shelf) shelf?: Relation<Shelf>;
}

@Entity()
class Shelf {
  @PrimaryColumn() id!: number;
  @Column() label!: string;
  @ManyToOne(() => Author) owner?: Author;
  @OneToMany(() => Book, (book) => book.shelf) books?: Book[];

  /** TypeORM gives entities no `toJSON`, and without one an undecorated class is refused. */
  toJSON() {
    return ct.instanceToPlain(this);
  }
}

@Entity()
@ExclusionPolicy('none')
class OpenAccount {
  @PrimaryColumn() id!: number;
  @Column() name!: string;
  @Column() @Exclude() pin!: string;
}

@Entity()
class LegacyAccount {
  @PrimaryColumn() id!: number;
  @Column() name!: string;
  @Column() @ct.Exclude() pin!: string;
}

@Entity()
class Badge {
  @PrimaryColumn() id!: number;
  @Column() label!: string;

  toJSON() {
    return { badge: this.label };
  }
}

@Entity()
class Series {
  @PrimaryColumn() @ReadOnly() id!: number;
  @Column() @Field() @MinLength(2) name!: string;

  @OneToMany(() => Volume, (volume) => volume.series)
  @Field(() => [Volume], { optional: true })
  volumes!: Promise<Volume[]>;
}

@Entity()
class Volume {
  @PrimaryColumn() @ReadOnly() id!: number;
  @Column() @Groups('admin') cost!: number;

  @ManyToOne(() => Series)
  @Groups('credits')
  @Field(() => Series, { optional: true, nullable: true })
  series!: Promise<Series | null>;
}

@Entity()
@ExclusionPolicy('none')
class OpenLoan {
  @PrimaryColumn() id!: number;
  @ManyToOne(() => Book) book!: Promise<Book>;
  @ManyToOne(() => Author) @Exclude() borrower!: Promise<Author>;
}

@Entity()
class LegacyLoan {
  @PrimaryColumn() id!: number;
  @ManyToOne(() => Book) book!: Promise<Book>;
  @ManyToOne(() => Author) @ct.Exclude() borrower!: Promise<Author>;
}

@Entity()
class Profile {
  @PrimaryColumn() id!: number;
  @Column('simple-json') @Field(() => Preferences, { merge: true }) loaded!: Preferences;
}

export const classes = {
  Profile,
  Author,
  Book,
  Shelf,
  OpenAccount,
  LegacyAccount,
  Badge,
  Series,
  Volume,
  OpenLoan,
  LegacyLoan,
};

export async function open({ onQuery }) {
  const source = await new DataSource({
    type: 'sqljs',
    entities: Object.values(classes),
    synchronize: true,
  }).initialize();
  source.logger.logQuery = onQuery;
  const { manager } = source;

  return {
    async clear() {
      await source.query('PRAGMA foreign_keys = OFF');
      for (const { tableName } of source.entityMetadatas) await source.query(`DELETE FROM ${tableName}`);
      await source.query('PRAGMA foreign_keys = ON');
    },
    add: (name, row) => manager.insert(classes[name], { ...row }),
    load: (name, id, ...relations) =>
      manager.findOneOrFail(classes[name], {
        where: { id },
        relations: Object.fromEntries(relations.map((relation) => [relation, true])),
      }),
    insert: (author) => manager.save(author),
    save: (entity) => manager.save(entity),
    countBooks: () => manager.count(Book),
    close: () => source.destroy(),
  };
}
