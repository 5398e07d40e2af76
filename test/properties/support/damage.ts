// Random small changes to a document, which may or may not leave it valid.
import fc from 'fast-check';
import { aliasOf } from './classes';

type Holder = Record<string, unknown>;

const JUNK = [
  null,
  true,
  0,
  1.5,
  -7,
  '',
  '12',
  'on',
  'tag1',
  'not valid!',
  '2024-06-20',
  '2024-06-20 10:30',
  [],
  [null],
  {},
];

/** Every value inside `holder`, as its container and its key. */
function placesIn(holder: Holder): [Holder, string][] {
  return Object.entries(holder).flatMap(([key, value]): [Holder, string][] => [
    [holder, key],
    ...(typeof value === 'object' && value !== null ? placesIn(value as Holder) : []),
  ]);
}

/** Functions that give a changed copy of a document: one value replaced, removed, added, or moved to its alias. */
export const randomDamage: fc.Arbitrary<(document: unknown) => unknown> = fc
  .tuple(fc.constantFrom('replace', 'remove', 'add', 'alias'), fc.noBias(fc.nat()), fc.constantFrom<unknown>(...JUNK))
  .map(([action, position, junk]) => (document) => {
    const top = JSON.parse(JSON.stringify({ document }));
    const places = placesIn(top);
    const [holder, key] = places[position % places.length];
    if (action === 'replace' || holder === top) holder[key] = junk;
    else if (Array.isArray(holder)) holder.splice(Number(key), 1, ...(action === 'add' ? [junk, holder[key]] : []));
    else if (action === 'add') holder.extra = junk;
    else {
      if (action === 'alias') holder[aliasOf(key)] = holder[key];
      delete holder[key];
    }
    return top.document;
  });
