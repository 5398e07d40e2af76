// One serialization, from its value to plain data, text or bytes.
import { encode } from '../engine/encode';
import { json } from '../formats/json';
import type { Root } from '../plan/planner';
import { ByteSink } from '../text/byte-sink';
import { Writing } from '../types/run';
import type { Settings } from './settings';

/** A `Uint8Array` over an `ArrayBuffer` of its own, spelt so that every version of TypeScript can read it. */
export type Bytes = ReturnType<Uint8Array['slice']>;

const encoder = new TextEncoder();

const LARGEST_SINK_KEPT = 4 * 1024 * 1024;
let spareSink: ByteSink | undefined;

/** A root that is left out, as by a condition on its class, is null. */
function plainOf(value: unknown, { converter }: Root, run: Writing): unknown {
  return converter.serialize(value, run) ?? null;
}

export function writePlain(value: unknown, root: Root, { limits }: Settings, context: unknown): unknown {
  const run = new Writing(limits, context, false);
  try {
    return plainOf(value, root, run);
  } catch (thrown) {
    throw run.explain(thrown);
  }
}

export function writeText(value: unknown, root: Root, { limits, format, indent }: Settings, context: unknown): string {
  const run = new Writing(limits, context, true);
  if (format === json) run.allowsGaps = true;
  else run.origins = new WeakMap();
  try {
    return format.print(plainOf(value, root, run), root, run, indent);
  } catch (thrown) {
    throw run.explain(thrown);
  }
}

export function writeBytes(value: unknown, root: Root, settings: Settings, context: unknown): Bytes {
  if (settings.format !== json || settings.indent !== '')
    return encoder.encode(writeText(value, root, settings, context));
  const run = new Writing(settings.limits, context, true);
  run.allowsGaps = true;
  // A getter may call the serializer, so the sink is taken while it is in use.
  const sink = spareSink ?? new ByteSink();
  spareSink = undefined;
  sink.at = 0;
  try {
    if (!encode(root.converter, value, run, sink)) sink.null();
    return sink.bytes.slice(0, sink.at);
  } catch (thrown) {
    throw run.explain(thrown);
  } finally {
    if (sink.bytes.length <= LARGEST_SINK_KEPT) spareSink = sink;
  }
}
