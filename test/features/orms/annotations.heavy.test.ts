// The compiler checks a decorator's type against what a relation holds.
import { typeErrorsOf } from '../../integrations/projects';

const errorsOf = (member: string) =>
  typeErrorsOf(
    'orms-previous',
    `import type { Collection, Ref } from '@mikro-orm/core';
    import type { Ref as DocumentRef } from '@typegoose/typegoose';
    import { Field, t } from 'classwire';
    class Book { id!: number; title!: string; }
    export class Author { ${member} }`,
  );

test('a relation is declared as what it holds', () => {
  const members = `
    @Field(() => [Book]) collection!: Collection<Book>;
    @Field(() => Book) reference?: Ref<Book>;
    @Field(() => t.nullable(Book)) nullable!: Ref<Book> | null;
    @Field(() => String) column!: Ref<string>;
    @Field(() => [Book]) lazy!: Promise<Book[]>;
    @Field(() => Book) populated!: DocumentRef<Book>;
    @Field(() => [Book]) populatedList?: DocumentRef<Book>[];`;
  expect(errorsOf(members)).toEqual([]);
});

test('another type is still an error', () => {
  const members = `
    @Field(() => Book) collection!: Collection<Book>;
    @Field(() => [Book]) reference!: Ref<Book>;
    @Field(() => [String]) lazy!: Promise<Book[]>;
    @Field(() => [Book]) populated!: DocumentRef<Book>;`;
  expect(errorsOf(members)).toEqual(Array(4).fill(expect.stringContaining('Mismatch')));
});
