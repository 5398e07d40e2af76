import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { DefinitionError, Field, ReadOnly, SerializationError, t, Type } from 'classwire';
import { dateFormat, luxonType } from 'classwire/luxon';
import { DateTime, Duration, Settings } from 'luxon';
import { newProject } from '../../support/compiled';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

const berlin = dateFormat('dd.MM.yyyy HH:mm', { zone: 'Europe/Berlin' });
const IMPOSSIBLE = 'expected a date, got a day or time that does not exist';

class Shift {
  @Field() start!: DateTime;
  @Field() length!: Duration;
}

const { defaultZone, defaultLocale, defaultNumberingSystem, defaultOutputCalendar, throwOnInvalid, now } = Settings;
const UNTOUCHED = { defaultZone, defaultLocale, defaultNumberingSystem, defaultOutputCalendar, throwOnInvalid, now };
const CHANGED = {
  defaultZone: 'Asia/Kathmandu',
  defaultLocale: 'ar-EG',
  defaultNumberingSystem: 'arab',
  defaultOutputCalendar: 'islamic',
  throwOnInvalid: true,
  now: () => Date.UTC(2031, 6, 1),
};

describe.each([
  ['untouched', UNTOUCHED],
  ['changed', CHANGED],
])("with luxon's Settings %s", (_name, settings) => {
  beforeEach(() => void Object.assign(Settings, settings));
  afterEach(() => void Object.assign(Settings, UNTOUCHED));

  onBothEngines((serializer, make) => {
    const messageOf = (input: unknown, type) => errorOf(() => serializer.fromPlain(input, type)).issues[0].message;

    test.each([
      ['dd.MM.yyyy', {}, '20.06.2024', '2024-06-20T00:00:00Z'],
      ['dd.MM.yyyy', { zone: 'Europe/Berlin' }, '20.06.2024', '2024-06-19T22:00:00Z'],
      ['MM/dd/yyyy h:mm a', { zone: 'UTC-5' }, '01/02/2024 3:04 PM', '2024-01-02T20:04:00Z'],
      ['EEE, dd MMM yyyy HH:mm:ss ZZZ', {}, 'Thu, 20 Jun 2024 10:30:00 +0000', '2024-06-20T10:30:00Z'],
      ['d. MMMM yyyy', { locale: 'de' }, '3. März 2024', '2024-03-03T00:00:00Z'],
      ['yyyy-MM', {}, '2024-06', '2024-06-01T00:00:00Z'],
      ["kkkk-'W'WW", {}, '2024-W25', '2024-06-17T00:00:00Z'],
      ['yyyy-MM-dd', { zone: 'America/Sao_Paulo' }, '2018-11-04', '2018-11-04T03:00:00Z'],
    ])('dateFormat(%j, %j) reads and writes %s', (pattern, options, text, time) => {
      const type = dateFormat(pattern, options);
      expect(serializer.fromPlain(text, type)).toEqual(new Date(time));
      expect(serializer.toPlain(new Date(time), { type })).toBe(text);
      expect(Settings.defaultOutputCalendar).toBe(settings.defaultOutputCalendar);
    });

    test('an offset or a zone in the text wins over the option', () => {
      const read = (text, pattern) => serializer.fromPlain(text, dateFormat(pattern, { zone: 'Europe/Berlin' }));
      expect(read('2024-06-20 10 +05:30', 'yyyy-MM-dd HH ZZ')).toEqual(new Date('2024-06-20T04:30Z'));
      expect(read('2024-06-20 10 Asia/Tokyo', 'yyyy-MM-dd HH z')).toEqual(new Date('2024-06-20T01:00Z'));
      expect(issuesOf(() => read('2024-06-20 10 Mars/Olympus', 'yyyy-MM-dd HH z'))).toEqual(['value']);
      expect(issuesOf(() => read('2024-06-20 10 +99:00', 'yyyy-MM-dd HH ZZ'))).toEqual(['value']);
    });

    test.each([
      ['yyyy-MM-dd h:mm a', '2024-06-20 13:00 AM'],
      ['yyyy-MM-dd HH:mm ZZ', '2024-06-20 10:00 +02:99'],
      ['ZZZ yyyy-MM-dd', '-0260 2024-06-20'],
    ])('the pattern %s refuses %s', (pattern, text) => {
      expect(messageOf(text, dateFormat(pattern))).toBe(IMPOSSIBLE);
    });

    test('a pattern keeps the moment where the offset has seconds', () => {
      const type = dateFormat('yyyy-MM-dd HH:mm:ss ZZ', { zone: 'Africa/Monrovia' });
      expect(serializer.fromPlain(serializer.toPlain(new Date(0), { type }), type)).toEqual(new Date(0));
    });

    test('a pattern must read what it writes in its own zone', () => {
      const type = dateFormat('yyyy-MM-dd HH:mm z', { zone: 'UTC+2' });
      expect(() => serializer.codec(type)).toThrow(/cannot be read without guessing/);
    });

    test.each(['UTC+2', 'Asia/Tokyo'])('the last Date cannot be written in %s', (zone) => {
      const last = new Date(8.64e15);
      expect(() => serializer.toPlain(last, { type: dateFormat('yyyy', { zone }) })).toThrow(SerializationError);
      expect(issuesOf(() => serializer.fromPlain(last, luxonType(DateTime, { zone })))).toEqual(['value']);
      expect(serializer.toPlain(last, { type: dateFormat('yyyy') })).toBe('275760');
    });

    test('a time that the clocks repeat is the earlier one', () => {
      expect(serializer.fromPlain('27.10.2024 02:30', berlin)).toEqual(new Date('2024-10-27T00:30Z'));
    });

    test.each([
      ['2024-06-20', 'expected a date in the form dd.MM.yyyy HH:mm'],
      ['20.06.2024 10:30 secret', 'expected a date in the form dd.MM.yyyy HH:mm'],
      ['30.02.2024 10:30', IMPOSSIBLE],
      ['31.03.2024 02:30', IMPOSSIBLE],
      [new Date(NaN), IMPOSSIBLE],
      [20240620, 'expected a date, got a number'],
    ])('%p is an issue that does not quote it', (input, message) => {
      expect(messageOf(input, berlin)).toBe(message);
    });

    test.each(['HH:mm', 'dd.MM.', 'dd.MM.yy', 'yyyy-MM-dd hh:mm', 'yyyy-dd', 'X'])(
      'the pattern %s cannot be read without guessing',
      (pattern) => {
        expect(() => serializer.codec(dateFormat(pattern))).toThrow(/cannot be read without guessing/);
      },
    );

    test('a read-only field may have any pattern', () => {
      class Slot {
        @ReadOnly() @Type(() => dateFormat('HH:mm')) at = new Date('2024-06-20T10:30Z');
      }
      expect(serializer.codec(Slot).toPlain(new Slot())).toEqual({ at: '10:30' });
    });

    test('a listed dateFormat serves every Date', () => {
      const local = make({ types: [dateFormat('dd.MM.yyyy')] });
      expect(local.toPlain({ on: new Date(0) })).toEqual({ on: '01.01.1970' });
      expect(local.fromPlain(['02.01.1970'], [Date])).toEqual([new Date(86_400_000)]);
    });

    test('listed types serve every DateTime and Duration', () => {
      const local = make({ types: [luxonType(DateTime), luxonType(Duration)] });
      const shift = local.deserialize('{"start":"2024-06-20T10:30:00+02:00","length":"PT7H30M"}', Shift);
      expect(shift.start).toBeInstanceOf(DateTime);
      expect([shift.start.hour, shift.length.as('minutes')]).toEqual([8, 450]);
      expect(local.serialize(shift)).toBe('{"start":"2024-06-20T08:30:00.000Z","length":"PT7H30M"}');
      expect(local.toPlain([DateTime.fromMillis(0)])).toEqual(['1970-01-01T00:00:00.000Z']);
    });

    test.each([
      [{ zone: 'Asia/Tokyo' }, '2024-06-20 10:30:00', '2024-06-20T10:30:00.000+09:00'],
      [{ zone: 'Asia/Tokyo' }, '2024-06-20', '2024-06-20T00:00:00.000+09:00'],
      [{ zone: 'Asia/Tokyo' }, '2024-06-20 10:30:00+00', '2024-06-20T19:30:00.000+09:00'],
      [{ zone: 'Asia/Tokyo' }, new Date(0), '1970-01-01T09:00:00.000+09:00'],
      [{ zone: 'Europe/Berlin' }, '1880-01-01T00:00:00Z', '1880-01-01T00:00:00.000Z'],
      [{ keepOffset: true }, '2024-06-20T10:30:00-03:30', '2024-06-20T10:30:00.000-03:30'],
      [{ keepOffset: true, pattern: 'yyyyMMddHHZZZ' }, '2024062010+0200', '2024062010+0200'],
    ])('a DateTime with %j reads %p and writes %s', (options, input, output) => {
      const codec = serializer.codec(luxonType(DateTime, options));
      expect(codec.toPlain(codec.fromPlain(input))).toBe(output);
    });

    test('a DateTime takes no text that depends on today', () => {
      expect(messageOf('10:30', luxonType(DateTime))).toBe('expected a date such as 2024-06-20T10:30:00Z');
      expect(messageOf('2024-02-30', luxonType(DateTime))).toBe(IMPOSSIBLE);
    });

    test.each(['P1Y2M3W4DT5H6M7.089S', 'PT0S', 'PT-90M', 'P1.5D'])('the duration %s keeps its units', (text) => {
      const codec = serializer.codec(luxonType(Duration));
      expect(codec.toPlain(codec.fromPlain(text))).toBe(text);
    });

    test.each(['P', 'PT', 'P1DT', '01:30:00', 'PT99999999999999999S'])('%s is no duration', (text) => {
      expect(messageOf(text, luxonType(Duration))).toBe('expected an ISO 8601 duration such as PT1H30M');
    });

    test('output takes the values of a row only under coerce', () => {
      const local = make({ types: [luxonType(DateTime), luxonType(Duration)] });
      const row = { start: new Date(0), length: 'PT1H' };
      expect(() => local.toPlain(row, { type: Shift })).toThrow('$.start: expected a DateTime, got a Date');
      expect(local.toPlain(row, { type: Shift, coerce: true })).toEqual({ ...row, start: '1970-01-01T00:00:00.000Z' });
    });
  });
});

onBothEngines((serializer) => {
  test('invalid values are never written', () => {
    expect(() => serializer.toPlain(new Date(NaN), { type: berlin })).toThrow(SerializationError);
    expect(() => serializer.toPlain(DateTime.invalid('x'), { type: luxonType(DateTime) })).toThrow(SerializationError);
    expect(() => serializer.toPlain(Duration.invalid('x'), { type: luxonType(Duration) })).toThrow(SerializationError);
  });

  test('schemas accept what is written, and refuse an empty duration', () => {
    const codec = serializer.codec(t.tuple(berlin, luxonType(DateTime), luxonType(Duration)));
    const [date, dateTime, duration] = codec.toPlain([new Date(0), DateTime.now(), Duration.fromMillis(-1500)]) as any;
    const accepts = addFormats(new Ajv()).compile(codec.jsonSchema());
    expect([accepts([date, dateTime, duration]), accepts([date, dateTime, 'P'])]).toEqual([true, false]);
  });
});

test.each([
  [() => dateFormat('YYYY-MM-DD'), "a pattern in luxon's tokens"],
  [() => dateFormat(''), '"pattern" must be a pattern'],
  [() => dateFormat('yyyy', { zone: 'Europe/Berlim' }), '"zone" must be a zone'],
  [() => dateFormat('yyyy', { zone: 'local' }), '"zone" must be a zone'],
  [() => dateFormat('yyyy', { locale: 'de_DE' }), '"locale" must be a locale'],
  [() => dateFormat('yyyy', { zones: 'UTC' } as any), 'Did you mean "zone"?'],
  [() => luxonType(Date as any), "needs luxon's DateTime or Duration"],
])('a wrong argument is a DefinitionError (%#)', (make, message) => {
  expect(make).toThrow(DefinitionError);
  expect(make).toThrow(message);
});

test("an ES module gets its own copy's classes, whatever the machine's zone and language", () => {
  const program = join(newProject(), 'main.mjs');
  writeFileSync(
    program,
    `import { Serializer } from 'classwire';
     import { dateFormat, luxonType } from 'classwire/luxon';
     import { DateTime } from 'luxon';
     const serializer = new Serializer({ types: [luxonType(DateTime), dateFormat('d MMMM yyyy HH:mm')] });
     const read = serializer.fromPlain('2024-06-20 23:30:00', DateTime);
     console.log(read instanceof DateTime, serializer.serialize([read.toLocal(), read.toJSDate()]));`,
  );
  const env = { ...process.env, TZ: 'Pacific/Chatham', LC_ALL: 'th_TH.UTF-8' };
  expect(execFileSync(process.execPath, [program], { env, encoding: 'utf8' })).toBe(
    'true ["2024-06-20T23:30:00.000Z","20 June 2024 23:30"]\n',
  );
});
