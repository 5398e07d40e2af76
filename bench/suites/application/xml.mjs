// Writing XML, beside fast-xml-parser's builder. The peer is given its best case: one builder for all calls, plain data
// that already has the document's shape, and dates that are already text.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { buildClasswire, buildSources, cache } from '../../lib/build.mjs';

const SOURCE = `
import { Field, t, Type } from 'classwire';
import { XmlAttribute, XmlList, XmlRoot, XmlValue } from 'classwire/xml';

export class Price {
  @XmlAttribute() currency!: string;
  @XmlValue() amount!: number;
}

export class Item {
  @XmlAttribute() sku!: string;
  @Field() title!: string;
  @Type(() => t.int) quantity!: number;
  @Field() price!: Price;
}

export class Customer {
  @Field() name!: string;
  @Field() email!: string;
  @Field() city!: string;
}

export class Order {
  @XmlAttribute() @Type(() => t.int) id!: number;
  @Field() paid!: boolean;
  @Field() placedAt!: Date;
  @Field() customer!: Customer;
  @XmlList({ entry: 'tag', inline: true }) @Type(() => [String]) tags!: string[];
  @XmlList({ entry: 'item' }) @Type(() => [Item]) items!: Item[];
}

@XmlRoot('orders')
export class Orders {
  @XmlList({ entry: 'order', inline: true }) @Type(() => [Order]) orders!: Order[];
}
`;

const WORDS = ['green', 'tea', 'cup', 'large', 'steel', 'kettle', 'linen', 'set', 'R&D', '<new>', 'crème', '抹茶'];
const CITIES = ['Lisbon', 'Oslo', 'New York', 'Zürich', 'Nairobi', 'São Paulo'];

function randomOrders(random, { Customer, Item, Order, Orders, Price }) {
  const make = (cls, values) => Object.assign(new cls(), values);
  const words = (min, max) => random.list(min, max, () => random.pick(WORDS)).join(' ');
  const item = () =>
    make(Item, {
      sku: `SKU-${random.int(1, 99_999)}`,
      title: words(2, 5),
      quantity: random.int(1, 9),
      price: make(Price, { currency: random.pick(['EUR', 'USD']), amount: random.int(50, 99_999) / 100 }),
    });
  const order = () =>
    make(Order, {
      id: random.int(1, 1e6),
      paid: random.chance(0.7),
      placedAt: new Date(1.7e12 + random.int(0, 3e10)),
      customer: make(Customer, {
        name: words(2, 2),
        email: `customer${random.int(1, 1e5)}@example.com`,
        city: random.pick(CITIES),
      }),
      tags: random.list(0, 3, () => random.pick(WORDS)),
      items: random.list(1, 4, item),
    });
  return make(Orders, { orders: random.list(100, 100, order) });
}

function forBuilder({ orders }) {
  const item = ({ sku, title, quantity, price }) => ({
    '@_sku': sku,
    title,
    quantity,
    price: { '@_currency': price.currency, '#text': price.amount },
  });
  const order = ({ id, paid, placedAt, customer, tags, items }) => ({
    '@_id': id,
    paid,
    placedAt: placedAt.toISOString(),
    customer: { ...customer },
    tag: tags,
    items: { item: items.map(item) },
  });
  return { '?xml': { '@_version': '1.0', '@_encoding': 'UTF-8' }, orders: { order: orders.map(order) } };
}

/** V8 puts off joining the pieces of a string until it is read. That work belongs to whoever made the pieces. */
function joined(text) {
  text.charCodeAt(0);
  return text;
}

export const xmlJobs = [
  {
    name: 'Write XML',
    baseline: 'fast-xml-parser',
    target: 1.0,
    prepare(random) {
      buildClasswire();
      buildSources('application-xml', { 'models.ts': SOURCE });
      const require = createRequire(join(cache, 'x.js'));
      const { serializer } = require('classwire');
      const { xml } = require('classwire/xml');
      const models = require('./application-xml/models.js');

      // By default the builder spells out the path of each element, for callbacks that are not used here.
      const builder = new XMLBuilder({ ignoreAttributes: false, jPath: false });
      const values = random.list(8, 8, () => randomOrders(random, models));
      const ours = { run: (value) => joined(serializer.serialize(value, { format: xml() })), inputs: values };
      const theirs = { run: (data) => joined(builder.build(data)), inputs: values.map(forBuilder) };

      const parser = new XMLParser({ ignoreAttributes: false, parseTagValue: false });
      const dataOf = ({ run, inputs }) => inputs.map((input) => parser.parse(run(input)));
      assert.deepEqual(dataOf(ours), dataOf(theirs));
      return { ours, theirs };
    },
  },
];
