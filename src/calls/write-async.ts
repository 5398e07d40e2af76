// One serialization that waits for the promises in its value.
import { AwaitingRun } from '../converter/awaiting-run';
import { settle } from '../converter/deferred';
import type { Writing } from '../converter/run';
import type { Root } from '../plan/plan';
import type { ResolvedOptions } from './resolved-options';
import { printedBy } from './write';

/** Gives `finish` the complete plain data. The result is a promise only if the run has met one. */
export function finishing<Made>(
  first: () => unknown,
  run: Writing,
  finish: (plain: unknown) => Made,
): Made | Promise<Made> {
  const explain = (thrown: unknown): never => {
    throw run.explain(thrown);
  };
  try {
    const plain = first();
    if (run.deferrals === 0) return finish(plain);
    return settle(plain, run)
      .then((complete) => finish(complete))
      .catch(explain);
  } catch (thrown) {
    return explain(thrown);
  }
}

export function writePlainEventually(
  value: unknown,
  root: Root,
  { limits }: ResolvedOptions,
  context: unknown,
): unknown {
  const run = new AwaitingRun(limits, context, false, root);
  return finishing(
    () => root.converter.serialize(value, run),
    run,
    (plain) => plain ?? null,
  );
}

export function writeTextEventually(
  value: unknown,
  root: Root,
  { limits, format, indent }: ResolvedOptions,
  context: unknown,
): string | Promise<string> {
  const run = printedBy(format, new AwaitingRun(limits, context, true, root));
  return finishing(
    () => root.converter.serialize(value, run),
    run,
    (plain) => format.print(plain ?? null, root, run, indent),
  );
}
