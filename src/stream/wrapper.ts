// Tells an export that is wrapped in an object, as in `{"rows": [ … ]}`, from a record. To skip the wrapper as one bad
// record, or to read it as one with no fields, would lose every row and end as if all were well.
import { classesOf, type Converter } from '../converter/converter';
import { syntaxError, type DeserializationError } from '../errors/errors';
import type { ClassPlan } from '../plan/plan';
import { isPlainObject } from '../support/kinds';
import type { Position } from './splitter';

/** Wrappers of wrappers are common: `{"result": {"rows": [ … ]}}`. */
const LEVELS_SEARCHED = 4;
const FIRST_KEY = /^\{\s*"([^"\\]*)"/;
const LIST = /(?:^|:\s*)\[\s*[^\s\]]/;

export function wrapperError({ line, column }: Position): DeserializationError {
  const reason = 'expected an array, or one record after another, but this seems to be a wrapper around the records';
  return syntaxError(`${reason}; stream the array alone, or read the whole document with deserialize()`, line, column);
}

/** Whether a record has a list that is not empty. */
export function holdsList(text: string): boolean {
  return LIST.test(text);
}

export class WrapperTest {
  /** The keys of the classes that a record can be. None if it is of another type, or if a class takes any key. */
  private readonly keys: ReadonlySet<string>;

  constructor(converter: Converter) {
    const plans = classesOf(converter) as readonly ClassPlan[];
    const isClosed = plans.every(({ fields }) => fields.every(({ keyGroup }) => keyGroup === undefined));
    this.keys = new Set(isClosed ? plans.flatMap(({ keys }) => [...keys.keys()]) : []);
  }

  /**
   * Whether a record has none of its class's keys, while the objects of a list in it have some.
   *
   * @param text Valid JSON within the limits.
   */
  isWrapper(text: string): boolean {
    if (this.keys.size === 0 || this.keys.has(FIRST_KEY.exec(text)?.[1] as string) || !holdsList(text)) return false;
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
