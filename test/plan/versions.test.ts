import { Field, OptionsError, SerializedName, Since, Until } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

type Version = string | number;

onBothEngines((serializer, make) => {
  /** Which of `@Since(bound)` and `@Until(bound)` are in view at a version. Both directions must agree. */
  function inView(bound: Version, version: Version): string[] {
    class Bounded {
      @Since(bound) since: number = 0;
      @Until(bound) until: number = 0;
    }
    const written = Object.keys(serializer.toPlain(new Bounded(), { version }) as object);
    const read = serializer.fromPlain({ since: 1, until: 1 }, Bounded, { version });
    expect(Object.keys(read).filter((key) => read[key] === 1)).toEqual(written);
    return written;
  }

  describe('versions', () => {
    it.each<[Version, Version]>([
      ['2.0', '2.0'],
      ['1', '1.0.0'],
      ['v2.0', '2'],
      [3, '3.0'],
      ['1.0.0-rc.1', '1-rc.1'],
      ['1.0.0+build.5', '1.0.0'],
      ['2024-06-20', '2024-06-20'],
    ])('%p is %p, and both bounds are inclusive', (a, b) => {
      expect(inView(a, b)).toEqual(['since', 'until']);
      expect(inView(b, a)).toEqual(['since', 'until']);
    });

    it.each<[Version, Version]>([
      ['1.9', '1.10'],
      ['1', '1.0.1'],
      ['1.2.3.4', '1.2.3.10'],
      [9, 10],
      ['v2.0', '3.0'],
      ['1.0', 'v2.0'],
      ['1.99', '2.0.0-alpha'],
      ['2.0.0-preview', '2.0'],
      ['2.0.0-alpha', '2.0.0-alpha.1'],
      ['2.0.0-alpha.1', '2.0.0-alpha.beta'],
      ['2.0.0-beta.2', '2.0.0-beta.11'],
      ['2.0.0-beta', '2.0.0-next'],
      ['2024-06-20', '2024-10-01'],
      ['2024-12-31', '2025-01-01'],
    ])('%p comes before %p', (earlier, later) => {
      expect(inView(earlier, later)).toEqual(['since']);
      expect(inView(later, earlier)).toEqual(['until']);
    });

    it.each<[string, string, string[]]>([
      ['1.x', '0.9', ['until']],
      ['1.x', '1.0.0-beta', ['since', 'until']],
      ['1.x', '1.999.3', ['since', 'until']],
      ['1.x', '2.0.0-beta', ['since']],
      ['1.2.x', '1.2.40', ['since', 'until']],
      ['1.2.x', '1.3', ['since']],
    ])('the bound %p at %p leaves %j in view', (bound, version, expected) => {
      expect(inView(bound, version)).toEqual(expected);
    });

    it('take 0 for a version, not for none', () => {
      expect(inView(1, 0)).toEqual(['until']);
      expect(inView(0, 1)).toEqual(['since']);
    });

    it.each([
      '',
      'latest',
      '1.',
      '1..2',
      ' 1',
      '1.x',
      '-1',
      '2024-02-30',
      '2024-13-01',
      '2024-06',
      '2024-06-20.beta',
      1.1,
      -1,
      NaN,
      null,
    ])('%p is refused as an option', (version) => {
      expect(() => serializer.serialize({}, { version: version as Version })).toThrow(OptionsError);
    });

    it('report every bad bound of a class at once', () => {
      class Broken {
        @Since('soon') a: number = 0;
        @Until(1.5) b: number = 0;
        @Since('3') @Until('2') c: number = 0;
      }
      const forms = "dotted numbers such as '1.2' or 'v2.0.0-beta.1', a date such as '2024-06-20', or a whole number";
      expect(errorOf(() => serializer.serialize(new Broken())).problems).toEqual([
        `Broken.a: "soon" is not a version. Use ${forms}.`,
        `Broken.b: 1.5 is not a version. Use ${forms}.`,
        'Broken.c: No version is both since 3 and until 2. Swap them.',
      ]);
    });
  });

  describe('versioned fields', () => {
    class Contact {
      @Field() id!: number;
      @Until('1.x') fax!: string;
      @Since('2') @Until('3') pager!: string;
    }
    const row = { id: 1, fax: 'f', pager: 'p' };

    it('are required only in their versions', () => {
      const issuesAt = (version: string) => issuesOf(() => serializer.fromPlain({}, Contact, { version }));
      expect(issuesAt('1.4')).toEqual(['id required', 'fax required']);
      expect(issuesAt('3')).toEqual(['id required', 'pager required']);
      expect(issuesAt('3.0.1')).toEqual(['id required']);
    });

    it('are all in view with no version, checked but not required', () => {
      expect(serializer.toPlain(row, { type: Contact })).toEqual(row);
      expect(serializer.fromPlain(row, Contact)).toEqual(row);
      expect(issuesOf(() => serializer.fromPlain({ fax: 1 }, Contact))).toEqual(['id required', 'fax type']);
    });

    it('are unknown keys in other versions', () => {
      const read = () => serializer.fromPlain(row, Contact, { version: '2', unknownKeys: 'reject' });
      expect(issuesOf(read)).toEqual(['fax unknown_key']);
    });

    it("follow the serializer's version until a call names another", () => {
      const api = make({ version: '1' });
      expect(api.toPlain(row, { type: Contact, version: undefined })).toEqual({ id: 1, fax: 'f' });
      expect(api.toPlain(row, { type: Contact, version: '2' })).toEqual({ id: 1, pager: 'p' });
    });
  });

  describe('two fields that have one key in different versions', () => {
    class Price {
      @Since('2') @SerializedName('amount') cents: number = 150;
      @Until('1.x') @SerializedName('amount') text: string = '1.50';
    }

    it('each have it in their own versions, with their own type', () => {
      expect(serializer.toPlain(new Price(), { version: '1' })).toEqual({ amount: '1.50' });
      expect(serializer.toPlain(new Price(), { version: '2' })).toEqual({ amount: 150 });
      expect(serializer.fromPlain({ amount: '2' }, Price, { version: '1' })).toEqual({ cents: 150, text: '2' });
      expect(issuesOf(() => serializer.fromPlain({ amount: '2' }, Price, { version: '2' }))).toEqual(['amount type']);
    });

    it('leave it to the newest when there is no version', () => {
      expect(serializer.toPlain(new Price())).toEqual({ amount: 150 });
      expect(serializer.fromPlain({ amount: 7 }, Price)).toEqual({ cents: 7, text: '1.50' });
    });
  });

  describe('a field that is renamed between versions', () => {
    class Address {
      @SerializedName('zip', { until: '1.x', aliases: ['zip_code'] })
      @SerializedName('postcode', { since: '2', until: '2.x' })
      @SerializedName(['postal', 'code'], { since: '3' })
      code!: string;
    }
    const address = Object.assign(new Address(), { code: 'N1' });

    it.each([
      ['1.5', { zip: 'N1' }],
      ['2.0', { postcode: 'N1' }],
      ['7', { postal: { code: 'N1' } }],
      [undefined, { postal: { code: 'N1' } }],
    ])('at version %p is %j', (version, plain) => {
      expect(serializer.toPlain(address, { version })).toEqual(plain);
      expect(serializer.fromPlain(plain, Address, { version })).toEqual(address);
    });

    it('takes neither the name nor the aliases of another version', () => {
      expect(serializer.fromPlain({ zip_code: 'N1' }, Address, { version: '1' })).toEqual(address);
      const read = () => serializer.fromPlain({ zip: 'N1', zip_code: 'N1', code: 'N1' }, Address, { version: '2' });
      expect(issuesOf(read)).toEqual(['postcode required']);
    });

    it('has its unbounded name, or else its property, outside the bounds', () => {
      class Person {
        @SerializedName('surname', { until: '1' }) lastName: string = 'L';
        @SerializedName('given') @SerializedName('forename', { until: '1' }) firstName: string = 'F';
      }
      expect(serializer.toPlain(new Person(), { version: '1' })).toEqual({ surname: 'L', forename: 'F' });
      expect(serializer.toPlain(new Person(), { version: '2', naming: 'snake_case' })).toEqual({
        last_name: 'L',
        given: 'F',
      });
      expect(serializer.toPlain(new Person())).toEqual({ lastName: 'L', given: 'F' });
    });

    it('wins its new key, with no version, from a field that has ended', () => {
      class Taken {
        @Since('1') @Until('1.x') key: string = 'old';
        @SerializedName('key', { since: '2' }) other: string = 'new';
      }
      expect(serializer.toPlain(new Taken())).toEqual({ key: 'new' });
    });

    it('may swap keys with another', () => {
      class Swapped {
        @SerializedName('b', { until: '1' }) a: string = 'A';
        @SerializedName('a', { until: '1' }) b: string = 'B';
      }
      expect(serializer.toPlain(new Swapped(), { version: '1' })).toEqual({ b: 'A', a: 'B' });
      expect(serializer.fromPlain({ a: 'x', b: 'y' }, Swapped, { version: '1' })).toEqual({ a: 'y', b: 'x' });
    });

    it('cannot have two names for the same versions', () => {
      class Twice {
        @SerializedName('a') @SerializedName('b') value: number = 0;
      }
      expect(errorOf(() => serializer.serialize(new Twice())).problems).toEqual([
        'Twice.value has two names for the same versions. Give them "since" or "until", or make one an alias.',
      ]);
    });
  });
});
