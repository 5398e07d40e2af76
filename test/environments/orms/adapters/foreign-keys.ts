// For ORMs that insert a relation by its column.
const RELATIONS = ['author', 'owner', 'shelf', 'book', 'borrower'];

/** `{ author: 1 }` as `{ authorId: 1 }`. */
export const withForeignKeys = (row: object) =>
  Object.fromEntries(Object.entries(row).map(([key, value]) => [RELATIONS.includes(key) ? `${key}Id` : key, value]));
