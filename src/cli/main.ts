#!/usr/bin/env node
// The classwire command: runs one call, prints its outcome and exits.
import { SerializerError } from '../errors/errors';
import { EXIT, type Outcome } from './outcome';
import { paletteFor } from './palette';
import { run } from './run';

const { stdout, stderr } = process;

async function outcomeOfCall(): Promise<Outcome> {
  try {
    return await run(process.argv.slice(2), paletteFor(stdout, process.env));
  } catch (thrown) {
    const message = thrown instanceof SerializerError ? thrown.message : ((thrown as Error)?.stack ?? thrown);
    return { code: EXIT.wrongCall, notes: [String(message)] };
  }
}

// What the user's module logs must not end up in a schema that is piped to a file.
const print = stdout.write.bind(stdout);
stdout.write = stderr.write.bind(stderr);

function finish({ code, output, notes = [] }: Outcome): void {
  // A reader that has seen enough, as `head` does, is no failure. Any other loss of output is one.
  const exit = (error?: NodeJS.ErrnoException | null): never => {
    if (!error || error.code === 'EPIPE') process.exit(code);
    stderr.write(`classwire: The output could not be written: ${error.message}\n`);
    process.exit(EXIT.wrongCall);
  };
  stdout.on('error', exit);
  // The module may have left a server or a pool open, so the process does not wait to end by itself.
  stderr.write(notes.map((note) => `classwire: ${note}\n`).join(''), () => print(output ? `${output}\n` : '', exit));
}

void outcomeOfCall().then(finish);
