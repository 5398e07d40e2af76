// The rows that every test starts from, and what the default view shows of them. Each hidden value says "secret".
import type { Database } from './adapters';

export const ADA = { id: 1, name: 'Ada', country: 'UK' };
export const ADA_HIDDEN = { email: 'secret@example.com', password: 'secret 1', token: 'secret 2', notes: 'secret 3' };
/** She has no books. */
export const EVE = { id: 2, name: 'Eve', country: 'FR' };
export const BOOKS = [
  { id: 1, title: 'One' },
  { id: 2, title: 'Two' },
];
export const COST = 7;
export const ACCOUNT = { id: 1, name: 'Front desk' };

export async function fill(db: Database, hasEntities: boolean) {
  await db.clear();
  for (const author of [ADA, EVE]) await db.add('Author', { ...author, ...ADA_HIDDEN });
  if (hasEntities) {
    await db.add('Shelf', { id: 1, label: 'New', owner: EVE.id });
    await db.add('Badge', { id: 1, label: 'Gold' });
    for (const model of ['OpenAccount', 'LegacyAccount']) await db.add(model, { ...ACCOUNT, pin: 'secret 4' });
  }
  for (const book of BOOKS) await db.add('Book', { ...book, cost: COST, author: ADA.id, shelf: 1 });
}
