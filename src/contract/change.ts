// One difference between two contracts.
import type { Side } from './contract';

/**
 * One difference, in requests or in responses.
 *
 * @example
 * const breaking: Change[] = diffVersions(api, '1.0', '2.0').filter((change) => change.breaking);
 */
export interface Change {
  readonly side: Side;
  /** The name of the class in schemas. */
  readonly class: string;
  /** The key on the wire: `lines`, `geo.lat`, `tags[]`. Empty for the class as a whole. */
  readonly field: string;
  /** `exposed` is for a field that the same version used to hide. */
  readonly kind: 'added' | 'removed' | 'renamed' | 'presence' | 'type' | 'documentation' | 'exposed';
  /** The rest of a sentence that starts with the field: `is now required`. */
  readonly message: string;
  /** Whether a client that relies on the older contract may fail, or reaches a field that was kept from it. */
  readonly breaking: boolean;
}

export type ChangeLocation = Pick<Change, 'class' | 'field'>;

export function locationUnder(place: ChangeLocation, key: string): ChangeLocation {
  return { ...place, field: place.field === '' ? key : `${place.field}.${key}` };
}

/** `Invoice.lines`. */
export function labelOf(place: ChangeLocation): string {
  return place.field === '' || place.field.startsWith('[')
    ? place.class + place.field
    : `${place.class}.${place.field}`;
}

/** Requests first, then by class and field. */
export function inOrder(a: Change, b: Change): number {
  const [x, y] = [a, b].map((change) => [change.side, change.class, change.field, change.message].join('\0'));
  return x < y ? -1 : Number(x > y);
}
