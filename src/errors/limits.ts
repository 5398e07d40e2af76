// The bounds on what one call will process.

/**
 * Bounds on what one call processes, so that a hostile input is refused cheaply.
 *
 * @example
 * new Serializer({ limits: { size: 1024 * 1024 } });
 */
export interface Limits {
  /** The most levels of nested objects and lists, in input and in output. Default 512. */
  readonly depth: number;
  /** The most bytes in one input document, or in one record of a stream. Default 64 MiB. */
  readonly size: number;
  /** The most issues to report for one input. Checking stops at this number. Default 100. */
  readonly issues: number;
  /** The most digits in one `BigInt` of the input. Default 1,000. */
  readonly digits: number;
}

export const DEFAULT_LIMITS: Limits = { depth: 512, size: 64 * 1024 * 1024, issues: 100, digits: 1000 };

const UNITS = { depth: 'levels of nesting', size: 'bytes', digits: 'digits' };

/** Says that a limit was passed, with its name and setting. */
export function pastLimit(limit: keyof typeof UNITS, limits: Limits): string {
  return `more than ${limits[limit]} ${UNITS[limit]} (limits.${limit})`;
}
