// Finds the items of a top-level JSON array. It follows only strings and brackets: each item is parsed later.
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COMMA,
  NEWLINE,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
  TAB,
} from './characters';
import { type Found, Splitter } from './splitter';

/** What may come next between items, as a message says it. */
const EXPECTED = {
  start: '"["',
  first: 'a value or "]"',
  item: 'a value',
  separator: '"," or "]"',
  end: 'the end of the input',
};

export class ArraySplitter extends Splitter {
  /** After a stray quote or bracket, a nested object could pass for an item. */
  readonly canResume = false;
  private expecting: keyof typeof EXPECTED = 'start';
  private isInItem = false;
  private isInString = false;
  private isEscaped = false;
  private depth = 0;

  next(): Found {
    if (this.isLast) return this.finish();
    while (this.isInItem || this.findItem()) {
      const start = this.at;
      if (!this.findEndOfItem()) return this.hold(start);
      this.isInItem = false;
      const record = this.take(start, this.at);
      if (record !== undefined) return record;
    }
    return undefined;
  }

  /** Moves to the first character of the next item, if the piece has one. */
  private findItem(): boolean {
    for (const { text } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === NEWLINE) this.startLine(this.at + 1);
      else if (code !== SPACE && code !== TAB && !this.takePunctuation(code)) {
        this.line = this.currentLine;
        this.column = this.at - this.lineStart + 1;
        this.expecting = 'separator';
        return (this.isInItem = true);
      }
    }
    return false;
  }

  /** False if an item starts here instead. */
  private takePunctuation(code: number): boolean {
    const { expecting } = this;
    if (expecting === 'start' && code === OPEN_LIST) this.expecting = 'first';
    else if (expecting === 'separator' && code === COMMA) this.expecting = 'item';
    else if ((expecting === 'first' || expecting === 'separator') && code === CLOSE_LIST) this.expecting = 'end';
    else if (expecting === 'item' && code === CLOSE_LIST) this.fail('JSON allows no trailing comma');
    else if (expecting === 'end' && code === OPEN_LIST) {
      this.fail("expected the end of the input, but a second array starts; if each is a record, set framing: 'lines'");
    } else if ((expecting === 'first' || expecting === 'item') && !endsScalar(code)) return false;
    else this.fail(`expected ${EXPECTED[expecting]}`);
    return true;
  }

  /** Moves past the current item, if it ends in this piece. */
  private findEndOfItem(): boolean {
    const { text } = this;
    let { at, depth, isInString } = this;
    if (this.isEscaped) at++;
    let isFound = false;
    while (at < text.length && !isFound) {
      const code = text.charCodeAt(at++);
      if (isInString) {
        if (code === BACKSLASH) at++;
        else if (code === QUOTE) {
          isInString = false;
          isFound = depth === 0;
        }
      } else if (code === QUOTE) isInString = true;
      else if (code === OPEN_OBJECT || code === OPEN_LIST) depth++;
      else if (depth === 0) {
        isFound = endsScalar(code);
        if (isFound) at--;
      } else if (code === CLOSE_OBJECT || code === CLOSE_LIST) isFound = --depth === 0;
      else if (code === NEWLINE) this.startLine(at);
    }
    this.isEscaped = at > text.length;
    this.at = at;
    this.depth = depth;
    this.isInString = isInString;
    return isFound;
  }

  private finish(): Found {
    // An open string or bracket cannot parse, and the parser will say where the trouble began. A cut number could.
    if (this.held !== '' && (this.isInString || this.depth > 0)) return this.take(0, 0);
    if (this.expecting !== 'end') this.fail(`the input ends too soon: expected ${EXPECTED[this.expecting]}`);
    return undefined;
  }
}

function endsScalar(code: number): boolean {
  return code === COMMA || code === CLOSE_LIST || code === SPACE || code === NEWLINE || code === TAB;
}
