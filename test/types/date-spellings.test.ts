import fc from 'fast-check';
import { SerializationError, t } from 'classwire';
import { errorOf, onBothEngines } from '../support/engines';

const MOMENT = '2023-03-07T09:05:01.000Z';

onBothEngines((serializer) => {
  const iso = (input, type: any = Date) => (serializer.fromPlain(input, type) as Date).toISOString();
  const refusalOf = (input, type: any = Date) => errorOf(() => iso(input, type)).issues[0].message;

  test.each([
    ['HTTP', 'Tue, 07 Mar 2023 09:05:01 GMT'],
    ['RSS', 'Tue, 7 Mar 2023 10:05:01 +0100'],
    ['RSS, in American time', 'Tue, 07 Mar 2023 01:05:01 PST'],
    ['RSS, with a short year', 'Tue, 07 Mar 23 09:05:01 UT'],
    ['RSS, with whole names', 'Tuesday, 07 March 2023 9:05:01 Z'],
    ['RSS, with a colon in the offset', 'TUES,07 MAR 2023 14:35:01 +05:30'],
    ['mail', '7 Mar 2023 10:05:01 +0100 (CET)'],
    ['old HTTP', 'Tuesday, 07-Mar-23 09:05:01 GMT'],
    ['C', 'Tue Mar  7 09:05:01 2023'],
    ['git', 'Tue Mar 7 06:05:01 2023 -0300'],
    ['JavaScript', 'Tue Mar 07 2023 10:05:01 GMT+0100 (Central European Standard Time)'],
    ["Java's Date", 'Tue Mar 07 09:05:01 UTC 2023'],
    ["Java's ZonedDateTime", '2023-03-07T10:05:01+01:00[Europe/Madrid]'],
    ["Java's ZonedDateTime in UTC", '2023-03-07T09:05:01Z[UTC]'],
    ["Java's log", '2023-03-07 09:05:01,000'],
    ['Ruby', '2023-03-07 09:05:01 UTC'],
    ["Ruby's older form", 'Tue Mar 07 10:05:01 +0100 2023'],
    ['Go', '2023-03-07 17:05:01.000000123 +0800 CST'],
    ['Go, in a zone without a name', '2023-03-07 06:05:01 -0300 -03'],
    ["Go's Now", '2023-03-07 09:05:01.0004 +0000 UTC m=+0.000021'],
  ])('%s: %s', (_, text) => {
    expect(iso(text)).toBe(MOMENT);
  });

  test("XML Schema's day may have a zone, and ends at 24:00", () => {
    expect(iso('2023-03-07Z')).toBe('2023-03-07T00:00:00.000Z');
    expect(iso('2023-03-07+02:00')).toBe('2023-03-06T22:00:00.000Z');
    expect(iso('2023-03-07+02:00', t.date('date'))).toBe('2023-03-07T00:00:00.000Z');
    expect(iso('2023-12-31T24:00:00Z')).toBe('2024-01-01T00:00:00.000Z');
    expect(refusalOf('2023-03-07+25:00', t.date('date'))).toMatch(/such as 2024-06-20|does not exist/);
    expect(refusalOf('Tue, 07 Mar 2023 09:05:01 GMT', t.date('date'))).toBe('expected a date such as 2024-06-20');
  });

  test.each([
    ['Tue, 07 Mar 2023 09:05:01 BST', 'only the name of a zone'],
    ['Tue Mar 07 09:05:01 CST 2023', 'only the name of a zone'],
    ['2023-03-07 09:05:01 IST', 'only the name of a zone'],
    ['2023-03-07T09:05:01[Europe/Madrid]', 'only the name of a zone'],
    ['Wed, 07 Mar 2023 09:05:01 GMT', 'weekday'],
    ['Thu, 30 Feb 2023 09:05:01 GMT', 'does not exist'],
    ['2023-03-07T24:00:00.5Z', 'does not exist'],
    ['07 Mar 2023 09:05 PM', 'such as'],
    ['2023-03-07 09:05 pm', 'such as'],
    ['Die, 07 Mar 2023 09:05:01 GMT', 'such as'],
    ['Tue Mar 07 09:05:01', 'such as'],
    ['Tue Mar 07 2023 09:05:01 2024', 'such as'],
    ['07 Mar 23', 'such as'],
  ])('%s is refused: %s', (text, cause) => {
    expect(refusalOf(text)).toContain(cause);
  });

  test('rfc2822 writes whole seconds, which read back', () => {
    const type = t.date('rfc2822');
    expect(serializer.toPlain(new Date('2023-03-07T09:05:01.999Z'), { type })).toBe('Tue, 07 Mar 2023 09:05:01 GMT');
    const { pattern } = serializer.jsonSchema(type);
    fc.assert(
      fc.property(fc.integer({ min: -62_167_219_200, max: 253_402_300_799 }), (seconds) => {
        const text = serializer.toPlain(new Date(seconds * 1000), { type });
        expect(text).toMatch(new RegExp(pattern as string));
        expect(serializer.fromPlain(text, type).getTime()).toBe(seconds * 1000);
      }),
      { seed: 2822 },
    );
    expect(errorOf(() => serializer.toPlain(new Date(8e15), { type }))).toBeInstanceOf(SerializationError);
  });

  test('a count in a smaller unit is refused, and the dates that stand for "never" are read', () => {
    expect(refusalOf(1678179901000, t.date('unix'))).toContain('seems to count milliseconds');
    expect(refusalOf(-315619200000, t.date('unix'))).toContain('seems to count milliseconds');
    expect(refusalOf(1678179901000000, t.date('unix-ms'))).toContain('seems to count microseconds');
    expect([253402300799, -62135596800, 8.64e12].map((count) => iso(count, t.date('unix')).slice(0, 7))).toEqual([
      '9999-12',
      '0001-01',
      '+275760',
    ]);
  });
});
