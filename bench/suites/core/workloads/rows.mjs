import { boolean, date, int, list, model, nullable, number, oneOf, string } from '../shape.mjs';
import { code, instant, price, words } from './values.mjs';

const status = oneOf('pending', 'paid', 'shipped', 'cancelled');

export default {
  name: 'rows',
  about: 'a list of 10,000 rows',
  type: list(
    model('Row', {
      id: int,
      sku: string,
      status,
      total: number,
      gift: boolean,
      note: nullable(string),
      placedAt: date,
    }),
  ),
  documents: (random) =>
    Array.from({ length: 3 }, () =>
      Array.from({ length: 10_000 }, (_, index) => ({
        id: index + 1,
        sku: code(random),
        status: random.pick(status.values),
        total: price(random),
        gift: random.chance(0.1),
        note: random.chance(0.3) ? words(random, 2, 6) : null,
        placedAt: instant(random),
      })),
    ),
};
