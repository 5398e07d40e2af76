// One difference between two contracts.
import type { Side } from './contract';

/**
 * One difference between two versions of an API, in requests or in responses.
 *
 * @example
 * const breaking: Change[] = diffVersions(api, '1.0', '2.0').filter((change) => change.breaking);
 */
export interface Change {
  /** Whether the change affects requests or responses. */
  readonly side: Side;
  /** The class that changed, by the name that it has in schemas. */
  readonly class: string;
  /** The key that changed, such as `items`, `geo.lat` or `tags[]`. It is empty for a change to the whole class. */
  readonly field: string;
  /**
   * The kind of change. `presence` means that a key became required or optional. `exposed` means that a version now
   * reads or writes a field that it used to hide.
   */
  readonly kind: 'added' | 'removed' | 'renamed' | 'presence' | 'type' | 'documentation' | 'exposed';
  /** What changed, as the rest of a sentence that starts with the field, such as `is now required`. */
  readonly message: string;
  /** Whether a client of the older contract may fail, or can reach a field that was hidden from that client. */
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
