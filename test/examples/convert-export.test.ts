import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runExample } from './run-example';

const OLD = '{"id":1,"name":"Zoë","zip":"01234","joined_at":"2020-01-01T00:00:00Z","fax":"555-0100"}';
const NEW = '{"id":1,"name":"Zoë","postcode":"01234","joined_at":"2020-01-01T00:00:00.000Z","tags":[]}';

function convert(text: string) {
  const folder = mkdtempSync(join(tmpdir(), 'classwire-'));
  writeFileSync(join(folder, 'old.json'), text);
  const result = runExample('convert-export', join(folder, 'old.json'), join(folder, 'new.jsonl'));
  const written = readdirSync(folder).filter((name) => name !== 'old.json');
  const files = Object.fromEntries(written.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
  rmSync(folder, { recursive: true });
  return { ...result, files };
}

test('the export example converts the good records and names the bad one', () => {
  expect(convert(`[\n${OLD},\n${OLD.replace('"01234"', '1234')},\n${OLD}\n]`)).toEqual({
    status: 1,
    stdout: 'Version 1.0 to 2.0: 2 converted, 1 skipped.\n',
    stderr: 'Skipped line 3: $[1].zip: expected a string, got a number\n',
    files: { 'new.jsonl': `${NEW}\n${NEW}\n` },
  });
});

test('the export example leaves no file for a truncated input', () => {
  const { status, stderr, files } = convert(`[${OLD},`);
  expect([status, files]).toEqual([2, {}]);
  expect(stderr).toContain('the input ends too soon');
});
