// Reads one file with each of the named readers, and prints their times and this process's peak resident memory.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { codec, deserializeStream } from '../../.cache/stream/order.js';

const READERS = {
  async classwire(input, see) {
    for await (const order of deserializeStream(codec, input)) see(order);
  },
  async readline(input, see) {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) see(JSON.parse(line));
  },
};

const [path, ...readers] = process.argv.slice(2);
const readings = [];
for (const reader of readers) {
  const seen = { count: 0, sum: 0 };
  const start = performance.now();
  await READERS[reader](createReadStream(path), ({ id }) => {
    seen.count++;
    seen.sum += id;
  });
  readings.push({ ...seen, ms: performance.now() - start });
}
console.log(JSON.stringify({ readings, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
