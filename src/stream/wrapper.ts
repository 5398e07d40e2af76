// Tells an export that is wrapped in an object, as in `{"rows": [ … ]}`, from a record. To skip the wrapper as one bad
// record, or to read it as one with no fields, would lose every row and end as if all were well.
import { classesOf, type Converter } from '../converter/converter';
import { syntaxError, type DeserializationError } from '../errors/errors';
import type { ClassPlan } from '../plan/plan';
import { isPlainObject } from '../support/kinds';
import { TOO_LARGE, type Position, type Splitter } from './splitter';

/** Wrappers of wrappers are common: `{"result": {"rows": [ … ]}}`. */
const LEVELS_SEARCHED = 4;
const FIRST_KEY = /^\{\s*"([^"\\]*)"/;
const LIST = /(?:^|:\s*)\[\s*[^\s\]]/;

function wrapperError({ line, column }: Position): DeserializationError {
  const reason = 'expected an array, or one record after another, but this seems to be a wrapper around the records';
  return syntaxError(`${reason}; stream the array alone, or read the whole document with deserialize()`, line, column);
}

export class WrapperWatch {
  /** The keys of the classes that a record can be. None if it is of another type, or if a class takes any key. */
  private readonly keys: ReadonlySet<string>;
  private hasGoodRecord = false;
  /** Skipped records that were wrappers after all: the first if no record is good, the second if it is the only one. */
  private likely: Position | undefined = undefined;
  private possible: Position | undefined = undefined;

  constructor(converter: Converter) {
    const plans = classesOf(converter) as readonly ClassPlan[];
    const isClosed = plans.every(({ fields }) => fields.every(({ keyGroup }) => keyGroup === undefined));
    this.keys = new Set(isClosed ? plans.flatMap(({ keys }) => [...keys.keys()]) : []);
  }

  /** Throws if a record that is valid JSON is surely a wrapper. */
  check(text: string, start: Position): void {
    if (this.isWrapper(text)) throw wrapperError(start);
  }

  noteGood(): void {
    this.hasGoodRecord = true;
  }

  /** @param isData Whether it is valid JSON within the limits. */
  noteSkipped(text: string | typeof TOO_LARGE, isData: boolean, { line, column, isMultiline }: Splitter): void {
    if (this.hasGoodRecord || this.likely !== undefined || (text !== TOO_LARGE && !LIST.test(text))) return;
    this.possible = { line, column };
    if (text !== TOO_LARGE && (isMultiline || (isData && this.isWrapper(text)))) this.likely = this.possible;
  }

  /** @param count How many records the input had. */
  checkAtEnd(count: number): void {
    const start = this.likely ?? (count === 1 ? this.possible : undefined);
    if (start !== undefined && !this.hasGoodRecord) throw wrapperError(start);
  }

  /**
   * Whether a record has none of its class's keys, while the objects of a list in it have some.
   *
   * @param text Valid JSON within the limits.
   */
  private isWrapper(text: string): boolean {
    if (this.keys.size === 0 || this.keys.has(FIRST_KEY.exec(text)?.[1] as string) || !LIST.test(text)) return false;
    const data: unknown = JSON.parse(text);
    return !this.isRecord(data) && this.holdsRecords(data, LEVELS_SEARCHED);
  }

  private isRecord(data: unknown): boolean {
    return isPlainObject(data) && Object.keys(data).some((key) => this.keys.has(key));
  }

  private holdsRecords(data: unknown, levels: number): boolean {
    if (Array.isArray(data)) return data.some((item) => this.isRecord(item));
    return levels > 0 && isPlainObject(data) && Object.values(data).some((item) => this.holdsRecords(item, levels - 1));
  }
}
