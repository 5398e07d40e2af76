// Numbers as text, without loss.

const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE][+-]?\d+)?$/;

/** Whether text is a decimal number, even one that a double cannot hold. */
export function looksLikeNumber(text: string): boolean {
  return DECIMAL.test(text);
}

/** The double that decimal text names. Undefined for other text, and where a digit would be lost. */
export function parseNumber(text: string): number | undefined {
  const digits = significantDigits(text);
  if (digits === undefined) return undefined;
  const number = Number(text);
  return significantDigits(String(number)) === digits ? number : undefined;
}

/** Below this, a double holds every cent. */
const LARGEST_ROUNDED = 1e13;

/**
 * The nearest double to a fraction that has more digits than a double holds, as a database's average does. Undefined
 * if rounding would lose a cent, or the whole fraction.
 */
export function parseLongFraction(text: string): number | undefined {
  const number = looksLikeNumber(text) ? Number(text) : NaN;
  return Math.abs(number) < LARGEST_ROUNDED && !Number.isInteger(number) ? number : undefined;
}

function significantDigits(text: string): string | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const digits = match[1] + (match[2] ?? '');
  let start = 0;
  let end = digits.length;
  while (digits[start] === '0') start++;
  while (end > start && digits[end - 1] === '0') end--;
  return digits.slice(start, end);
}
