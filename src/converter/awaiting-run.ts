// The run of a call that waits. To a type, a promise is then one more wrapper around its value.
import { isPromise } from '../support/kinds';
import { writeResult } from './deferred';
import { Writing, type Serializing } from './run';

export class AwaitingRun extends Writing {
  override promises: Promise<unknown>[] = [];
  /** The plain data that the byte encoder has set aside, since it may be incomplete. */
  readonly holes: unknown[] = [];

  override isWrapper(value: unknown): boolean {
    return isPromise(value) || super.isWrapper(value);
  }

  override writeContent(wrapper: unknown, converter: Serializing): unknown {
    if (!isPromise(wrapper)) return super.writeContent(wrapper, converter);
    return writeResult(wrapper, this, (value) => converter.serialize!(value, this));
  }
}
