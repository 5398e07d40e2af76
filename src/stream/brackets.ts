// Follows the brackets of a record, far enough to tell whether a line can continue it.
import { CLOSE_OBJECT, COLON, COMMA, isCloser, isOpener, OPEN_LIST, OPEN_OBJECT, QUOTE } from './characters';

/** The kinds of deeper brackets are not kept, so that nesting costs no memory. They count as lists, which allow most. */
const LEVELS_KEPT = 256;

export class Brackets {
  depth = 0;
  hasList = false;
  private last = 0;
  private readonly openers = new Uint8Array(LEVELS_KEPT);

  reset(): void {
    this.depth = 0;
    this.hasList = false;
  }

  /** Takes a character that is neither white space nor inside a string. */
  follow(code: number): void {
    if (isOpener(code)) this.openers[this.depth++] = code;
    else if (isCloser(code)) this.depth--;
    this.hasList ||= code === OPEN_LIST;
    this.last = code;
  }

  get isInList(): boolean {
    return this.openers[this.depth - 1] !== OPEN_OBJECT;
  }

  /** Whether a token that starts with this character could come next. */
  allows(code: number): boolean {
    const { last } = this;
    if (last === COLON || last === OPEN_LIST || (last === COMMA && this.isInList)) return true;
    if (last === OPEN_OBJECT || last === COMMA) return code === QUOTE || code === CLOSE_OBJECT;
    return code === COMMA || code === COLON || isCloser(code);
  }
}
