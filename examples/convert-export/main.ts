// Converts an export of any size from API version 1.0 to 2.0, in constant memory. Run it with:
//   npx ts-node examples/convert-export/main.ts [<input> <output>]
// The input is a JSON array or JSON Lines; an output named *.jsonl gets lines. Without files, it makes up an export.
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rename, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { deserializeStream, serializeStream } from 'classwire/stream';
import { api, Customer, sampleCustomers } from './models';
import { Progress } from './progress';

const SAMPLE_SIZE = 300_000;

const from = api.codec(Customer, { version: '1.0' });
const to = api.codec(Customer, { version: '2.0' });

const interrupt = new AbortController();
const { signal } = interrupt;
process.once('SIGINT', () => interrupt.abort());

async function convert(input: string, output: string): Promise<void> {
  const progress = new Progress((await stat(input)).size);

  async function* customers(): AsyncGenerator<Customer> {
    const file = createReadStream(input);
    const records = deserializeStream(from, file, {
      onError(error, { line }) {
        progress.skipped++;
        progress.note(`Skipped line ${line}: ${error.message}`);
      },
    });
    for await (const customer of records) {
      progress.bytes = file.bytesRead;
      progress.records++;
      yield customer;
    }
  }

  // The output gets its name only once it is whole: half a file of lines would look complete.
  const unfinished = `${output}.${process.pid}.part`;
  try {
    const framing = output.endsWith('.jsonl') ? 'lines' : 'array';
    await pipeline(serializeStream(to, customers(), { framing }), createWriteStream(unfinished), { signal });
    await rename(unfinished, output);
  } finally {
    progress.stop();
    await rm(unfinished, { force: true });
  }
  console.log(`Version 1.0 to 2.0: ${progress.counts}.`);
  if (progress.skipped > 0) process.exitCode = 1;
}

async function convertSample(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'convert-export-'));
  try {
    const input = join(folder, 'v1.json');
    console.log(`Making up an export of ${SAMPLE_SIZE.toLocaleString('en')} customers.`);
    await pipeline(serializeStream(from, sampleCustomers(SAMPLE_SIZE)), createWriteStream(input), { signal });
    await convert(input, join(folder, 'v2.jsonl'));
  } finally {
    await rm(folder, { recursive: true });
  }
}

async function main(files: string[]): Promise<void> {
  if (files.length === 0) return convertSample();
  if (files.length !== 2) throw new Error('Give an input file and an output file, or neither.');
  return convert(files[0], files[1]);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`Nothing was written. ${error.message}`);
  process.exitCode = 2;
});
