// A generator that is closed before its first step never runs, so nothing in it can close its source.

/** What the many kinds of sources may have. */
interface Source extends Partial<AsyncIterable<unknown>>, Partial<Iterable<unknown>> {
  pipe?: unknown;
  httpVersion?: unknown;
  method?: unknown;
  on?(event: 'error', listener: () => void): unknown;
  resume?(): unknown;
  destroy?(): unknown;
  close?(): unknown;
  getReader?(): { cancel(): Promise<void>; releaseLock(): void };
}

/** Has `return` and `throw` release the source, if they come before the first `next`. */
export function releasing<Item>(
  source: unknown,
  generator: AsyncGenerator<Item, void, undefined>,
): AsyncGenerator<Item, void, undefined> {
  const { next, return: finish, throw: fail } = generator;
  let isUntouched = true;

  async function closing<Result>(outcome: Promise<Result>): Promise<Result> {
    if (!isUntouched) return outcome;
    isUntouched = false;
    const [, released] = await Promise.allSettled([outcome, release(Object(source))]);
    // As in a loop, an error that was thrown in outranks one of the source.
    const result = await outcome;
    if (released.status === 'rejected') throw released.reason;
    return result;
  }

  return Object.assign(generator, {
    next: () => ((isUntouched = false), next.call(generator)),
    return: (value: void) => closing(finish.call(generator, value)),
    throw: (error: unknown) => closing(fail.call(generator, error)),
  });
}

export async function cancel(reader: ReturnType<NonNullable<Source['getReader']>>): Promise<void> {
  const cancelled = reader.cancel();
  reader.releaseLock();
  await cancelled;
}

/** The iterators of Node's streams and of most cursors are generators too, so it is not enough to close those. */
async function release(source: Source): Promise<void> {
  if (typeof source.pipe === 'function' && typeof source.destroy === 'function') {
    // A file that fails to open would report it to nobody, and end the process.
    source.on?.('error', () => undefined);
    // To destroy a server's request would take its response with it.
    if (source.httpVersion !== undefined && source.method) source.resume?.();
    else source.destroy();
  } else if (typeof source.getReader === 'function') await cancel(source.getReader());
  else if (Symbol.asyncIterator in source) {
    await source[Symbol.asyncIterator]!().return?.();
    if (typeof source.close === 'function') await source.close();
  } else source[Symbol.iterator]?.().return?.();
}
