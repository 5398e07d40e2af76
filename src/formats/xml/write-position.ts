// Where in a document the writer is, and what the classes above have decided for that place.
import type { Writing } from '../../converter/run';
import { pastLimit } from '../../errors/limits';
import { Element, isTooDeep } from './element';
import type { Name } from './slots';

/** One position moves through the whole document. A failure ends the writing, so nothing has to move it back then. */
export class WritePosition {
  /** The keys and indexes that lead to the value being written. */
  readonly path: (string | number)[] = [];
  /** The namespace of an element about which nothing is said. */
  namespace = '';
  /** That of the root element, which a reader takes for none. */
  rootNamespace = '';
  /** The number of open elements. */
  depth = 0;

  /**
   * @param cdata Whether strings are CDATA sections, where no decorator says.
   * @param room How many more elements may be made before lists and maps are put off. See batches.ts.
   */
  constructor(
    readonly run: Writing,
    readonly cdata: boolean,
    public room: number,
  ) {}

  /** Goes into a new element, until `close`. */
  open({ local, uri, prefix }: Name): Element {
    checkDepth(++this.depth, this);
    this.room--;
    return new Element(uri ?? this.namespace, local, prefix);
  }

  close(): void {
    this.depth--;
  }

  /** A position that stays here while this one moves on. */
  fork(): WritePosition {
    return Object.assign(new WritePosition(this.run, this.cdata, this.room), this, { path: [...this.path] });
  }

  /** Writes a value that lies some steps further down the path. */
  under<Result>(steps: readonly (string | number)[], write: () => Result): Result {
    this.path.push(...steps);
    const result = write();
    for (let left = steps.length; left > 0; left--) this.path.pop();
    return result;
  }
}

export function fail({ run, path }: WritePosition, reason: string): never {
  return run.fail(reason, path);
}

export function checkDepth(depth: number, position: WritePosition): void {
  const { limits } = position.run;
  if (isTooDeep(depth, limits.depth)) fail(position, pastLimit('depth', limits));
}
