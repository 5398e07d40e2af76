// TypeORM entities that are their own DTOs, with a relation in both directions.
import { Field, ReadOnly, Type, type Ref } from 'classwire';
import {
  Column,
  DataSource,
  Entity,
  ManyToOne,
  OneToMany,
  PGliteDriver,
  PrimaryGeneratedColumn,
} from '../../test/environments/databases';

@Entity()
export class Author {
  @PrimaryGeneratedColumn() @ReadOnly() id!: number;
  @Column() @Field() name!: string;
  /** Not a field, so it never goes out or comes in. */
  @Column({ default: '' }) passwordHash!: string;

  /** Optional, as a relation is absent unless the query loads it. */
  @OneToMany(() => Book, (book) => book.author, { cascade: true })
  @Field(() => [Book], { optional: true })
  books?: Book[];
}

@Entity()
export class Book {
  @PrimaryGeneratedColumn() @ReadOnly() id!: number;
  @Column() @Field() title!: string;
  /** TypeORM loads a `numeric` as text. */
  @Column('numeric') @Type(() => Number) price!: number;

  @ManyToOne(() => Author, (author) => author.books)
  @Field(() => Author, { optional: true })
  author?: Ref<Author>;
}

export function openLibrary(): Promise<DataSource> {
  const { driver } = new PGliteDriver();
  return new DataSource({ type: 'postgres', driver, entities: [Author, Book], synchronize: true }).initialize();
}
