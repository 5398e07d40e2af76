// Finds records that follow each other with no array around them: JSON Lines, and objects that are indented or adjacent.
//
//   {"id":1}            a record ends where its brackets close,
//   {"id":2}{"id":3}    if the line ends there or another record starts;
//   {"id":4,            a line whose brackets stay open was cut,
//   {                   unless the next line can continue it.
//     "id": 5
//   }
//
// Bad syntax within one line spoils only that line. Over several lines it ends the run, since a nested object could
// then pass for a record.
import { syntaxError } from '../errors/errors';
import { Brackets } from './brackets';
import { BACKSLASH, BYTE_ORDER_MARK, isBlank, isCloser, isOpener, NEWLINE, OPEN_OBJECT, QUOTE } from './characters';
import { parses } from './faults';
import { Splitter, type Found } from './splitter';

const BARE_NUMBER = /^-?\d[\d.eE+-]*$/;
const CLOSES_SKIPPED = 'this closes a line that was skipped, so the input is one damaged document, not a record a line';

export class LineSplitter extends Splitter {
  canResume = true;

  private isFirst = true;
  /** Whether a line was skipped with its brackets open, so that the lines after it may be its inside. */
  private hasUnclosedLine = false;
  /** Ends the run, once the record at hand has been reported if it is too large. A smaller piece would have told that first. */
  private failure: Error | undefined = undefined;

  /** Most lines are one record each, so a line is scanned only if the codec refuses it, or the last was no record. */
  private trustsLines = true;
  /** Where the last record starts in the piece, if it is a line that was taken on trust. */
  private trustedAt: number | undefined = undefined;

  /** `bare` is a line that cannot be a record with brackets: a scalar, or a mistake. `closed` waits for what follows. */
  private state: 'between' | 'open' | 'closed' | 'bare' = 'between';
  private readonly brackets = new Brackets();
  private isInString = false;
  private isEscaped = false;
  /** The line of the last token, and how many lines of the record have had one. */
  private tokenLine = 1;
  private lineCount = 0;
  /** The depth at the end of the record's first line, if its second could be a record of its own. */
  private depthAtCut: number | undefined = undefined;
  /** That second line, once it has turned out to be one. */
  private pending: { readonly text: string; readonly line: number } | undefined = undefined;

  next(): Found {
    if (this.failure !== undefined) throw this.failure;
    if (this.trustedAt !== undefined) this.isFirst = false;
    this.trustedAt = undefined;
    if (this.pending !== undefined) return this.takePending(this.pending);
    if (this.isLast) return this.finish();
    while (this.state !== 'between' || this.findRecord()) {
      const start = this.at;
      if (this.state === 'between') {
        const end = this.trustsLines ? this.text.indexOf('\n', start) : -1;
        if (end >= 0 && end - start <= this.size) return this.take((this.trustedAt = start), (this.at = end));
        this.startRecord();
      }
      if (!this.findEnd()) return this.hold(start);
      const record = this.endRecord(this.take(start, this.at));
      if (record !== undefined) return record;
      if (this.failure !== undefined) throw this.failure;
    }
    return undefined;
  }

  override retry(): boolean {
    const start = this.trustedAt;
    if (start === undefined || parses(this.text.slice(start, this.at))) return false;
    this.at = start;
    this.trustedAt = undefined;
    this.trustsLines = false;
    return true;
  }

  /** Moves to the first character of the next record, if the piece has one. Files that were joined keep their marks. */
  private findRecord(): boolean {
    for (const { text } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === NEWLINE) this.startLine(this.at + 1);
      else if (!isBlank(code) && code !== BYTE_ORDER_MARK) {
        this.line = this.currentLine;
        this.column = this.at - this.lineStart + 1;
        this.canResume = true;
        this.isMultiline = false;
        return true;
      }
    }
    return false;
  }

  private startRecord(): void {
    this.state = isOpener(this.text.charCodeAt(this.at)) ? 'open' : 'bare';
    this.brackets.reset();
    this.isInString = this.isEscaped = false;
    this.tokenLine = this.currentLine;
    this.lineCount = 1;
    this.depthAtCut = undefined;
  }

  /** Moves past the current record, if it ends in this piece. */
  private findEnd(): boolean {
    for (const { text, brackets } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === NEWLINE) {
        if (this.state !== 'open' || this.isInString) return true;
        this.startLine(this.at + 1);
      } else if (this.isInString) {
        this.isInString = this.isEscaped || code !== QUOTE;
        this.isEscaped = !this.isEscaped && code === BACKSLASH;
      } else if (!isBlank(code)) {
        if (this.tokenLine !== this.currentLine && !this.continuesWith(code)) return true;
        if (this.state === 'closed' && (isOpener(code) || code === BYTE_ORDER_MARK)) return true;
        if (this.hasUnclosedLine && brackets.depth <= 0 && isCloser(code)) {
          this.failure = syntaxError(CLOSES_SKIPPED, this.currentLine, this.at - this.lineStart + 1);
          return true;
        }
        brackets.follow(code);
        this.isInString = code === QUOTE;
        if (this.state !== 'open') this.state = 'bare';
        else if (brackets.depth === 0) this.state = 'closed';
      }
    }
    return false;
  }

  /** Whether the first token of a line belongs to the record that is open. */
  private continuesWith(code: number): boolean {
    const { brackets } = this;
    const isIndented = this.at > this.lineStart;
    if (!isIndented && !brackets.allows(code)) return false;
    // At the start of the input, a list that stays open is more likely a wrapper than a line that was cut.
    const mayBeCut =
      this.lineCount === 1 && !isIndented && code === OPEN_OBJECT && !(this.isFirst && brackets.isInList);
    this.depthAtCut = mayBeCut ? brackets.depth : undefined;
    this.tokenLine = this.currentLine;
    this.lineCount++;
    this.isMultiline = true;
    return true;
  }

  private endRecord(record: Found): Found {
    if (this.failure !== undefined && typeof record === 'string') throw this.failure;
    const { depth } = this.brackets;
    const isOpen = this.state === 'open';
    this.trustsLines ||= !this.isMultiline && this.column === 1 && this.text.charCodeAt(this.at) === NEWLINE;
    this.state = 'between';
    this.isFirst = false;
    this.hasUnclosedLine ||= depth > 0;
    this.canResume = !this.isMultiline;
    if (typeof record !== 'string' && this.isMultiline && (isOpen || this.brackets.hasList))
      this.failure ??= this.lostError();
    if (!isOpen || typeof record !== 'string') return record;
    if (this.isMultiline && (depth !== this.depthAtCut || this.isInString)) {
      this.failure = this.unclosedError();
      // With the token that does not fit, the parser names the place.
      return this.isInString ? record : record + this.text[this.at];
    }
    // The first line was cut, and a second one only seemed to continue it.
    const end = record.indexOf('\n');
    if (this.isMultiline) this.pending = { text: record.slice(end).trim(), line: this.tokenLine };
    this.canResume = true;
    this.isMultiline = false;
    return end < 0 ? record : record.slice(0, end);
  }

  /** For a record that is refused before it is parsed, as for its depth. Of any other, the parser says more. */
  private unclosedError(): Error {
    return syntaxError('the record is not closed', this.line, this.column);
  }

  private lostError(): Error {
    const reason = 'a record of several lines is too large to check, and may be a wrapper around other records';
    return syntaxError(reason, this.line, this.column);
  }

  private takePending({ text, line }: { text: string; line: number }): Found {
    this.pending = undefined;
    this.line = line;
    this.column = 1;
    return text;
  }

  /** A last line needs no line break, as long as it shows that it is whole. */
  private finish(): Found {
    if (this.state === 'between') return undefined;
    const hasLineBreak = this.tokenLine !== this.currentLine;
    const isWhole = this.state === 'closed';
    if (this.isSkipping && this.isMultiline && (!isWhole || this.brackets.hasList)) throw this.lostError();
    if (this.isSkipping && !isWhole && !hasLineBreak) {
      throw syntaxError('the input ends in a line that is too large to check', this.line, this.column);
    }
    this.canResume = hasLineBreak && !this.isMultiline;
    if (this.state === 'open' && !this.canResume) this.failure = this.unclosedError();
    this.state = 'between';
    const record = this.take(0, 0) as string | undefined;
    if (record === undefined) return undefined;
    if (BARE_NUMBER.test(record)) this.fail('the input may end too soon: expected a line break after a number');
    return this.canResume ? record.slice(0, record.indexOf('\n')) : record;
  }
}
