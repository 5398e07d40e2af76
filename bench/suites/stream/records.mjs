// The records of the stream suite: their classes, and files of any size that hold them.
import { closeSync, openSync, writeFileSync } from 'node:fs';

export const SOURCE = `
import { Field, serializer, t, Type } from 'classwire';
export { deserializeStream } from 'classwire/stream';

class Item {
  @Field() sku!: string;
  @Type(() => t.int) quantity!: number;
  @Field() price!: number;
}

class Order {
  @Type(() => t.int) id!: number;
  @Field() customer!: string;
  @Field() email!: string;
  @Field() paid!: boolean;
  @Field() placedAt!: Date;
  @Type(() => [Item]) items!: Item[];
}

export const codec = serializer.codec(Order);
`;

const NAMES = ['Customer', 'Client', 'Käufer', 'Buyer'];
const BATCH = 1000;

function order(id) {
  return JSON.stringify({
    id,
    customer: `${NAMES[id % NAMES.length]} number ${id}`,
    email: `customer${id}@example.com`,
    paid: id % 3 > 0,
    placedAt: new Date(1.7e12 + id * 61_003).toISOString(),
    items: Array.from({ length: 1 + (id % 3) }, (_, index) => ({
      sku: `SKU-${(id * 31 + index) % 5000}`,
      quantity: 1 + index,
      price: ((id * 7 + index) % 10_000) / 100,
    })),
  });
}

/** Writes at least `size` bytes. Returns the number of records and the sum of their ids, to check readers by. */
export function writeRecords(path, framing, size) {
  const file = openSync(path, 'w');
  let count = 0;
  for (let written = 0; written < size; count += BATCH) {
    const batch = Array.from({ length: BATCH }, (_, index) => order(count + index + 1));
    const text = framing === 'lines' ? `${batch.join('\n')}\n` : `${count === 0 ? '[' : ','}${batch.join(',')}`;
    writeFileSync(file, text);
    written += Buffer.byteLength(text);
  }
  if (framing === 'array') writeFileSync(file, ']');
  closeSync(file);
  return { path, count, sum: (count * (count + 1)) / 2 };
}
