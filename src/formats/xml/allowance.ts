// Bounds the memory that one document may ask for. Four bytes of XML can make an object, so its size alone does not.
import { documentError } from '../../errors/errors';
import { DEFAULT_LIMITS, type Limits } from '../../errors/limits';
import { heapLimit } from '../../support/heap';

/** What may be built for each byte of `limits.size`. At the default, that and the text fit in a heap of 512 MiB. */
const BYTES_PER_BYTE = 5;
/** A larger heap takes more, in about the same proportion. */
const SHARE_OF_HEAP = 0.55;

/** Roughly the bytes that V8 takes for each thing, counting both the plain data and the result that is made from it. */
export const COST = {
  /** A string, a number, a boolean or null, with its place in a list or an object. */
  scalar: 32,
  /** Text that becomes a date, a URL or the like. */
  convertedScalar: 160,
  container: 96,
  /** An item of a list in one string, or a character that must be escaped. */
  pieceOfText: 64,
  /** A key of an object that has few, and shares its layout with others. */
  sharedKey: 32,
  /** A key of a hash table. */
  ownKey: 160,
  /** A name, where it first occurs. */
  name: 320,
  /** An attribute, for as long as the parser has its element open. */
  openAttribute: 400,
  /** One thing that is remembered about how a value was spelt. */
  note: 100,
  /** An element or an attribute that is copied to be printed as markup. */
  markupNode: 400,
} as const;

export class Allowance {
  private total: number;
  private spent = 0;

  /** A lower `limits.size` already keeps a document small, so it takes nothing off. */
  constructor({ size }: Limits) {
    this.total = BYTES_PER_BYTE * Math.max(size, DEFAULT_LIMITS.size);
  }

  spend(bytes: number): void {
    if ((this.spent += bytes) <= this.total) return;
    this.total = Math.max(this.total, SHARE_OF_HEAP * (heapLimit() ?? 0));
    if (this.spent <= this.total) return;
    const mebibytes = Math.round(this.total / 2 ** 20);
    throw documentError('limit', `more elements and attributes than fit in ${mebibytes} MiB of memory (limits.size)`);
  }

  /** Spends for each piece into which a global pattern cuts text, before any is made. Returns the amount. */
  spendOnPieces(text: string, pattern: RegExp): number {
    const before = this.spent;
    for (pattern.lastIndex = 0; pattern.test(text);) this.spend(COST.pieceOfText);
    return this.spent - before;
  }

  refund(bytes: number): void {
    this.spent -= bytes;
  }
}
