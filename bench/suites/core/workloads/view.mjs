import { boolean, date, int, list, model, number, oneOf, string } from '../shape.mjs';
import { sample } from './values.mjs';

const Customer = model('Customer', {
  id: int,
  fullName: { ...string, until: 1 },
  firstName: { ...string, since: 2 },
  lastName: { ...string, since: 2 },
  email: { ...string, groups: ['owner', 'admin'] },
  riskScore: { ...number, groups: ['admin'] },
});

const Line = model('Line', {
  product: string,
  quantity: int,
  price: number,
  cost: { ...number, groups: ['admin'] },
  taxRate: { ...number, since: 2 },
  warehouse: { ...string, since: 3 },
});

const Order = model('Order', {
  id: int,
  paid: { ...boolean, until: 1 },
  status: { ...oneOf('pending', 'paid', 'shipped'), since: 2 },
  placedAt: date,
  customer: Customer,
  lines: list(Line),
  giftMessage: { ...string, groups: ['owner'], since: 2 },
  internalNote: { ...string, groups: ['admin'] },
});

export default {
  name: 'view',
  about: 'an order through two groups and a version',
  type: Order,
  view: { version: 2, groups: ['Default', 'owner'] },
  documents: (random) => Array.from({ length: 64 }, () => sample(Order, random)),
};
