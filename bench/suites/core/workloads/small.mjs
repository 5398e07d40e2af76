import { boolean, date, int, list, model, number, string } from '../shape.mjs';
import { code, email, instant, price, word, words } from './values.mjs';

const Address = model('Address', { street: string, city: string, zip: string });

export default {
  name: 'small',
  about: 'a small DTO with a date',
  type: model('User', {
    id: int,
    name: string,
    email: string,
    active: boolean,
    balance: number,
    createdAt: date,
    tags: list(string),
    address: Address,
  }),
  documents: (random) =>
    Array.from({ length: 64 }, () => ({
      id: random.int(1, 1_000_000),
      name: words(random, 2, 2),
      email: email(random),
      active: random.chance(0.8),
      balance: price(random),
      createdAt: instant(random),
      tags: random.list(0, 4, () => word(random)),
      address: { street: `${random.int(1, 200)} ${words(random, 2, 2)}`, city: word(random), zip: code(random) },
    })),
};
