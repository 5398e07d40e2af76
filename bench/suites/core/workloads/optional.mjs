import { boolean, date, each, int, list, model, nullable, number, optional, string } from '../shape.mjs';
import { sample } from './values.mjs';

const Employer = model('Employer', { name: string, department: optional(string), size: optional(int) });

const Contact = model('Contact', {
  id: int,
  ...each('firstName lastName nickname phone website city country language', optional(string)),
  ...each('age visits referrerId', optional(int)),
  ...each('verified subscribed blocked', optional(boolean)),
  score: optional(number),
  bio: optional(nullable(string)),
  lastSeenAt: optional(date),
  tags: optional(list(string)),
  employer: optional(Employer),
});

export default {
  name: 'optional',
  about: 'contacts that each have a different half of their fields',
  type: model('Directory', { page: int, contacts: list(Contact) }),
  documents: (random) =>
    Array.from({ length: 16 }, (_, page) => ({ page, contacts: random.list(36, 44, () => sample(Contact, random)) })),
};
