import { execFileSync } from 'node:child_process';
import { t } from 'classwire';
import { newProject } from '../support/compiled';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

const SPELLINGS = [
  ['2024-06-20T10:30:45.123Z', '2024-06-20T10:30:45.123Z'],
  ['2024-06-20T10:30:45Z', '2024-06-20T10:30:45.000Z'],
  ['2024-06-20t10:30:45.5z', '2024-06-20T10:30:45.500Z'],
  ['2024-06-20T10:30:45+02:00', '2024-06-20T08:30:45.000Z'],
  ['2024-06-20T10:30:45-0330', '2024-06-20T14:00:45.000Z'],
  ['2024-06-20T10:30:45', '2024-06-20T10:30:45.000Z'],
  ['2024-06-20T10:30', '2024-06-20T10:30:00.000Z'],
  ['2024-06-20', '2024-06-20T00:00:00.000Z'],
  ['2024-06-20 10:30:45', '2024-06-20T10:30:45.000Z'],
  ['2024-06-20 10:30:45.123456+02', '2024-06-20T08:30:45.123Z'],
  ['1900-01-01 05:21:10+05:21:10', '1900-01-01T00:00:00.000Z'],
  ['2024-02-29T00:00:00Z', '2024-02-29T00:00:00.000Z'],
  ['1970-01-01T00:00:00.000Z', '1970-01-01T00:00:00.000Z'],
  ['0001-01-01', '0001-01-01T00:00:00.000Z'],
];

onBothEngines((serializer) => {
  test.each(SPELLINGS)('%s is read as %s', (text, iso) => {
    expect(serializer.fromPlain(text, Date).toISOString()).toBe(iso);
  });

  test.each([
    '2024-02-30',
    '2023-02-29T00:00:00Z',
    '1900-02-29',
    '2024-13-01',
    '2024-06-20T24:00:01Z',
    '2024-06-20T10:60:00Z',
    '0000-00-00 00:00:00',
  ])('%s does not exist', (text) => {
    expect(errorOf(() => serializer.fromPlain(text, Date)).message).toMatch(/does not exist/);
  });

  test.each(['01/02/2024', 'June 20, 2024', '20240620', '2024-6-2', '', '2024-06-20T10:30:45.12xZ', ' 2024-06-20'])(
    '%p is not guessed at',
    (text) => {
      expect(errorOf(() => serializer.fromPlain(text, Date)).message).toBe(
        '$: expected a date such as 2024-06-20T10:30:00Z',
      );
    },
  );

  test('a Date is copied, and an invalid one refused both ways', () => {
    const date = new Date(5);
    expect(serializer.fromPlain(date, Date)).toEqual(date);
    expect(serializer.fromPlain(date, Date)).not.toBe(date);
    expect(issuesOf(() => serializer.fromPlain([new Date(NaN), 5], [Date]))).toEqual(['0 value', '1 type']);
    expect(() => serializer.serialize([new Date(NaN)])).toThrow('$[0]: expected a date, got an invalid one');
  });

  test.each([
    ['date', '2024-06-20', '2024-06-20T00:00:00.000Z'],
    ['sql', '2024-06-20 10:30:45.123', '2024-06-20T10:30:45.123Z'],
    ['unix', 1718879445, '2024-06-20T10:30:45.000Z'],
    ['unix-ms', 1718879445123, '2024-06-20T10:30:45.123Z'],
  ] as const)('t.date(%p) has its own spelling', (spelling, wire, readBack) => {
    const type = t.date(spelling);
    expect(serializer.toPlain(new Date('2024-06-20T10:30:45.123Z'), { type })).toBe(wire);
    expect(serializer.fromPlain(wire, type).toISOString()).toBe(readBack);
  });

  test('the other spellings refuse what is not theirs', () => {
    expect(serializer.fromPlain(0, t.date('unix'))).toEqual(new Date(0));
    expect(issuesOf(() => serializer.fromPlain([1e20, '1'], [t.date('unix')]))).toEqual(['0 value', '1 type']);
    expect(issuesOf(() => serializer.fromPlain('2024-06-20T10:00:00Z', t.date('date')))).toEqual(['value']);
  });
});

test("dates do not depend on the machine's zone", () => {
  const program = `
    const { serializer, t } = require('classwire');
    const dates = serializer.fromPlain(${JSON.stringify(SPELLINGS.map(([text]) => text))}, [Date]);
    const late = new Date('2024-06-20T23:30:00Z');
    console.log(serializer.serialize([dates, ...['date', 'sql'].map((name) => serializer.toPlain(late, { type: t.date(name) }))]));`;
  for (const TZ of ['Pacific/Kiritimati', 'America/St_Johns']) {
    const output = execFileSync(process.execPath, ['-e', program], {
      cwd: newProject(),
      env: { TZ },
      encoding: 'utf8',
    });
    expect(JSON.parse(output)).toEqual([SPELLINGS.map(([, iso]) => iso), '2024-06-20', '2024-06-20 23:30:00']);
  }
});
