import { boolean, int, list, model, number, oneOf, string, subtypes } from '../shape.mjs';
import { sample } from './values.mjs';

const Activity = subtypes(model('Activity', { id: int, session: string }), 'kind', {
  click: ['Click', { x: int, y: int, target: string }],
  visit: ['Visit', { path: string, referrer: string, seconds: number }],
  search: ['Search', { query: string, hits: int, filters: list(string) }],
  purchase: ['Purchase', { total: number, currency: oneOf('EUR', 'USD', 'JPY'), items: list(int) }],
  signup: ['Signup', { plan: string, invited: boolean }],
});

export default {
  name: 'subtypes',
  about: 'lists that mix five subclasses, told apart by a tag',
  type: model('Log', { page: int, activities: list(Activity) }),
  documents: (random) =>
    Array.from({ length: 16 }, (_, page) => ({
      page,
      activities: random.list(54, 66, () => sample(Activity, random)),
    })),
};
