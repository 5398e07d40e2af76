// Finds the records of JSON Lines.
import { syntaxError } from '../errors/errors';
import { Splitter, type Found } from './splitter';

const BLANK = /^[ \t]*$/;
const BARE_NUMBER = /^\s*-?\d[\d.eE+-]*$/;
const LONE_BRACE = /^[ \t]*\{[ \t]*$/;

export class LineSplitter extends Splitter {
  canResume = true;
  private nextLine = 1;
  private isFirst = true;

  next(): Found {
    if (this.isLast) return this.unfinishedLine();
    for (;;) {
      const { text, at } = this;
      const end = text.indexOf('\n', at);
      this.line = this.nextLine;
      if (end < 0) return this.hold(at);
      this.at = end + 1;
      this.nextLine++;
      const record = this.take(at, end);
      if (record === undefined || (typeof record === 'string' && isBlank(record))) continue;
      if (this.isFirst) this.checkFirst(record);
      return record;
    }
  }

  /** In an indented document, an inner line could pass for a record. */
  private checkFirst(record: Found): void {
    this.isFirst = false;
    if (typeof record === 'string' && LONE_BRACE.test(record)) {
      throw syntaxError(
        'expected an array, or one record on each line, but this object has several lines',
        this.line,
        1,
      );
    }
  }

  /** A last line needs no line break, as long as it shows that it is whole. */
  private unfinishedLine(): Found {
    this.canResume = false;
    if (this.isSkipping) throw syntaxError('the input ends in a line that is too large to check', this.line, 1);
    const record = this.take(0, 0) as string;
    if (!BARE_NUMBER.test(record)) return isBlank(record) ? undefined : record;
    throw syntaxError('the input may end too soon: expected a line break after a number', this.line, record.length + 1);
  }
}

function isBlank(line: string): boolean {
  return line === '' || (line.charCodeAt(0) <= 0x20 && BLANK.test(line));
}
