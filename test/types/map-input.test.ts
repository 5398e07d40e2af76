// Drivers and ORMs hand over maps that are already made.
import { t } from 'classwire';
import { issuesOf, onBothEngines } from '../support/engines';

onBothEngines((serializer) => {
  test('a Map is read into a new map, with its keys and values checked', () => {
    const given = new Map([[7, 'a']]);
    const read = serializer.fromPlain(given, t.map(t.int, String));
    expect(read).toEqual(given);
    expect(read).not.toBe(given);
    expect(issuesOf(() => serializer.fromPlain(given, t.map(t.int, Number)))).toEqual(['7 type']);
  });

  test.each([
    ['a key that is an object', new Map([[{}, 1]]), 'type'],
    [
      'two keys with the same text',
      new Map<unknown, number>([
        [1, 1],
        ['1', 2],
      ]),
      '1 value',
    ],
  ])('a Map with %s is an issue', (_, given, issue) => {
    expect(issuesOf(() => serializer.fromPlain(given, t.map(String, Number)))).toEqual([issue]);
  });
});
