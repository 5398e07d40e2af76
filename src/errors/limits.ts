// The bounds on what one call will process.

/**
 * Bounds that keep a hostile input cheap to refuse.
 *
 * @example
 * new Serializer({ limits: { size: 1024 * 1024 } });
 */
export interface Limits {
  /** Levels of objects and lists, in both directions. Default 512. */
  readonly depth: number;
  /** Bytes in one document. Default 64 MiB. */
  readonly size: number;
  /** Issues after which checking stops. Default 100. */
  readonly issues: number;
  /** Digits in one big integer. Default 1,000. */
  readonly digits: number;
}

export const DEFAULT_LIMITS: Limits = { depth: 512, size: 64 * 1024 * 1024, issues: 100, digits: 1000 };

const UNITS = { depth: 'levels of nesting', size: 'bytes', digits: 'digits' };

/** Says that a limit was passed, with its name and setting. */
export function pastLimit(limit: keyof typeof UNITS, limits: Limits): string {
  return `more than ${limits[limit]} ${UNITS[limit]} (limits.${limit})`;
}
