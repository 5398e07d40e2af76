// What the two framings share: finding records in text that arrives in pieces, and knowing where each one starts.
import { syntaxError } from '../errors/errors';

/** In place of a record that has passed the size limit. The rest of it is skipped, and never held. */
export const TOO_LARGE = Symbol('too large');

/** The text of a record, or undefined when the pieces so far hold no more. */
export type Found = string | typeof TOO_LARGE | undefined;

/** A place in the whole input, counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export abstract class Splitter implements Position {
  /** Where the record that was last found starts. */
  line = 1;
  column = 1;
  /** Whether the next record could still be found if the last one's syntax is wrong. */
  abstract readonly canResume: boolean;
  /** Whether it has several lines, and no array around it. */
  isMultiline = false;

  protected currentLine = 1;
  /** Where the current line starts, from the start of the piece. Negative if that was in an earlier one. */
  protected lineStart = 0;
  protected text = '';
  protected at = 0;
  /** Whether the input ends with this piece. */
  protected isLast = false;
  /** The part of the current record that was in earlier pieces. */
  protected held = '';
  protected isSkipping = false;

  /** @param size The limit in bytes. A character has at least one, and the codec counts exactly. */
  constructor(protected readonly size: number) {}

  /** Takes the next piece, once `next` has used up the one before. Undefined ends the input. */
  feed(text: string | undefined): void {
    this.lineStart -= this.text.length;
    this.text = text ?? '';
    this.at = 0;
    this.isLast = text === undefined;
  }

  /** Throws a `DeserializationError` for a fault between records. */
  abstract next(): Found;

  /** For a record that was refused. True if it was only a guess, in whose place `next` will find the true one. */
  retry(): boolean {
    return false;
  }

  protected startLine(at: number): void {
    this.currentLine++;
    this.lineStart = at;
  }

  protected fail(reason: string): never {
    throw syntaxError(reason, this.currentLine, this.at - this.lineStart + 1);
  }

  /** Keeps the rest of the piece from `start`, as the current record goes on in the next. */
  protected hold(start: number): Found {
    this.at = this.text.length;
    if (this.isSkipping) return undefined;
    this.held += this.text.slice(start);
    if (this.held.length <= this.size) return undefined;
    this.held = '';
    this.isSkipping = true;
    return TOO_LARGE;
  }

  /** Ends the current record. Undefined if it was being skipped. */
  protected take(start: number, end: number): Found {
    const record = this.isSkipping ? undefined : this.held + this.text.slice(start, end);
    this.held = '';
    this.isSkipping = false;
    return record !== undefined && record.length > this.size ? TOO_LARGE : record;
  }
}
