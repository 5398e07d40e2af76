// Output that waits. A promise leaves a `Deferred` in the plain data, and writing goes on, so that all promises run at
// once. When they have settled, `complete` walks the data and writes each result in its place:
//
//   first pass     { id: 7, owner: <Deferred> }
//   second pass    { id: 7, owner: { name: 'Ada', photo: <Deferred> } }
//   third pass     { id: 7, owner: { name: 'Ada', photo: 'ada.png' } }
//
// No getter, transform or hook runs twice. So a step that looks at plain data must wait for it: through `mapPlain` if
// it looks only at the top, and through `writeThen` if it needs all of it.
import { abandon, isPlainObject, isPromise, setKey, type PlainObject } from '../support/kinds';
import { writeEach } from './containers';
import type { Step, Writing } from './run';

type Write = (value: unknown, run: Writing) => unknown;

export class Deferred {
  /** For a value that has no key of its own in its object: its path, and what stores it once it is there. */
  placement: { readonly path: Step; put(object: PlainObject, plain: unknown): void } | undefined = undefined;

  /** @param resume Gives its plain data, or another `Deferred`. It is told whether an object's key holds it. */
  constructor(readonly resume: (isUnderKey: boolean) => unknown) {}
}

/** Whether a value is a promise that the run waits for. */
export function awaits(value: unknown, run: Writing): value is PromiseLike<unknown> {
  return run.promises !== undefined && isPromise(value);
}

/** Puts off `resume` until the next pass, in which it finds the run as it is now. */
export function defer(run: Writing, resume: Deferred['resume']): Deferred {
  const stateOf = ({ innermost, printed, keepsDates }: Writing) => ({ innermost, printed, keepsDates });
  const here = stateOf(run);
  run.deferrals++;
  return new Deferred((isUnderKey) => {
    const outside = stateOf(run);
    Object.assign(run, here);
    const plain = resume(isUnderKey);
    Object.assign(run, outside);
    return plain;
  });
}

/** Has `write` take the result of a promise. Under a key, `undefined` is left out, as it is without a promise. */
export function writeResult(promise: PromiseLike<unknown>, run: Writing, write: Write): Deferred {
  let result: (() => unknown) | undefined;
  const settled = Promise.resolve(promise).then(
    (value) => (result = () => value),
    (thrown: unknown) =>
      (result = () => {
        throw thrown;
      })(),
  );
  abandon(settled);

  function wait(): Deferred {
    run.promises!.push(settled);
    return defer(run, (isUnderKey) => {
      if (result === undefined) return wait();
      const value = result();
      return value === undefined && isUnderKey ? undefined : write(value, run);
    });
  }
  return wait();
}

/** Gives plain data to `finish`, once it is no `Deferred` itself. What it holds may still be. */
export function mapPlain(plain: unknown, finish: (plain: unknown) => unknown): unknown {
  return plain instanceof Deferred
    ? new Deferred((isUnderKey) => mapPlain(plain.resume(isUnderKey), finish))
    : finish(plain);
}

/** Writes a value, and gives its plain data to `finish` once no part of that is deferred. */
export function writeThen(write: Write, value: unknown, run: Writing, finish: (plain: unknown) => unknown): unknown {
  const { deferrals } = run;
  const plain = write(value, run);
  if (run.deferrals === deferrals) return finish(plain);
  return defer(run, (isUnderKey) => writeThen(() => complete(plain, run, isUnderKey), plain, run, finish));
}

/** One pass over plain data. Objects are changed in place, since a format may know them by identity. */
export function complete(plain: unknown, run: Writing, isUnderKey: boolean): unknown {
  if (plain instanceof Deferred) return plain.resume(isUnderKey);
  if (Array.isArray(plain)) {
    writeEach(plain.length, undefined, run, (index) => (plain[index] = complete(plain[index], run, false)));
    return plain.filter((item) => item !== undefined);
  }
  if (!isPlainObject(plain)) return plain;

  const keys = Reflect.ownKeys(plain) as string[];
  const placements = keys.map((key) => (plain[key] instanceof Deferred ? plain[key].placement : undefined));
  const steps = keys.map((key, index) => placements[index]?.path ?? key);
  writeEach(keys.length, steps, run, (index) => {
    const [key, placement] = [keys[index], placements[index]];
    const item = complete(plain[key], run, true);
    if (item === undefined || placement !== undefined) delete plain[key];
    if (item === undefined) return;
    if (placement === undefined) setKey(plain, key, item);
    else placement.put(plain, item);
  });
  return plain;
}

/** Makes passes until nothing is deferred. The first rejection ends the wait, and is thrown at its place. */
export async function settle(first: unknown, run: Writing): Promise<unknown> {
  let plain = first;
  run.allowsGaps = false;
  while (run.promises!.length > 0) {
    await Promise.all(run.promises!.splice(0)).catch(() => undefined);
    plain = complete(plain, run, false);
  }
  return plain;
}
