import fc from 'fast-check';
import { defineModel, OptionsError, serializer } from 'classwire';
import { runs } from './support/runs';
import { nearly } from './support/texts';

/** In ascending order, by the rules of semver. */
const PRERELEASES = [
  '-0',
  '-2',
  '-10',
  '-1a',
  '-RC',
  '-alpha',
  '-alpha.1',
  '-alpha.beta',
  '-beta.2',
  '-beta.11',
  '-rc-1',
  '',
];

/** A version in one of its spellings, with a number that sorts as it should. */
const versions = fc
  .record({
    numbers: fc.array(fc.constantFrom(0, 1, 9, 10), { minLength: 1, maxLength: 3 }),
    prerelease: fc.oneof(fc.constant(PRERELEASES.length - 1), fc.nat(PRERELEASES.length - 1)),
    prefix: fc.constantFrom('', 'v'),
    build: fc.constantFrom('', '+build.5'),
  })
  .map(({ numbers, prerelease, prefix, build }) => ({
    numbers,
    text: prefix + numbers.join('.') + PRERELEASES[prerelease] + build,
    rank: numbers[0] * 1e6 + (numbers[1] ?? 0) * 1e4 + (numbers[2] ?? 0) * 100 + prerelease,
  }));
const prereleases = fc.nat(PRERELEASES.length - 1).map((rank) => ({ rank, text: `1.0.0${PRERELEASES[rank]}` }));
const days = fc.nat(800).map((rank) => ({ rank, text: new Date(Date.UTC(2023, 0, rank)).toISOString().slice(0, 10) }));

/** Which of a field since `bound` and a field until `bound` are in view. */
function inView(bound: string, version: string): unknown {
  class Pair {
    since = true;
    until = true;
  }
  defineModel(Pair, { fields: { since: { since: bound }, until: { until: bound } } });
  return { since: false, until: false, ...(serializer.toPlain(new Pair(), { version }) as object) };
}

test('versions are ordered by their numbers and pre-releases, or by their days', () =>
  fc.assert(
    fc.property(
      fc.oneof(fc.tuple(versions, versions), fc.tuple(prereleases, prereleases), fc.tuple(days, days)),
      ([bound, version]) => {
        expect(inView(bound.text, version.text)).toEqual({
          since: version.rank >= bound.rank,
          until: version.rank <= bound.rank,
        });
      },
    ),
    runs(300),
  ));

test('a wildcard covers every version that starts with its number', () =>
  fc.assert(
    fc.property(fc.constantFrom(0, 1, 9, 10), versions, (major, { text, numbers }) => {
      expect(inView(`${major}.x`, text)).toEqual({ since: numbers[0] >= major, until: numbers[0] <= major });
    }),
    runs(200),
  ));

test('any text is a version that equals itself, or an OptionsError', () =>
  fc.assert(
    fc.property(
      nearly(
        fc.oneof(versions, days).map(({ text }) => text),
        '09.-+vx* \né',
      ),
      (version) => {
        try {
          serializer.toPlain(1, { version });
        } catch (error) {
          return void expect(error).toBeInstanceOf(OptionsError);
        }
        expect(version).toMatch(/^v?\d[\da-z.+-]*$/i);
        expect(inView(version, version)).toEqual({ since: true, until: true });
      },
    ),
    runs(500),
  ));
