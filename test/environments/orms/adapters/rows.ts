// The library's classes and tables for Drizzle and Prisma, which load plain objects.
import { MinLength } from 'class-validator';
import { Exclude, Field, Groups, ReadOnly, SerializedName, Since, WriteOnly } from 'classwire';

class Author {
  @ReadOnly() id!: number;
  @SerializedName('fullName', { until: '1.x' }) name!: string;
  @Since('2') country!: string;
  @Groups('admin') email!: string;
  @WriteOnly() password!: string;
  @Exclude() token!: string;
  notes!: string;
  @Field(() => [Book], { optional: true }) books?: Book[];
}

class Book {
  @ReadOnly() id!: number;
  @Field() @MinLength(2) title!: string;
  @Groups('admin') cost!: number;
  @Groups('credits') @Field(() => Author, { optional: true }) author?: Author;
}

export const classes = { Author, Book };

export const TABLES = [
  'CREATE TABLE Author (id INTEGER PRIMARY KEY, name TEXT, country TEXT, email TEXT, password TEXT, token TEXT, notes TEXT)',
  'CREATE TABLE Book (id INTEGER PRIMARY KEY, title TEXT, cost INTEGER, authorId INTEGER)',
];

export const tableOf = (row: object) => ('title' in row ? 'Book' : 'Author');
export const columnsOf = ({ books: _books, author: _author, ...columns }) => columns;
export const included = (relations: string[]) => Object.fromEntries(relations.map((name) => [name, true]));
