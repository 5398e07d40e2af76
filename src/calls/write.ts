// One serialization, from its value to plain data, text or bytes.
import { Writing } from '../converter/run';
import { encode } from '../engine/bytes/encode';
import type { Format } from '../formats/format';
import { json } from '../formats/json';
import type { Root } from '../plan/plan';
import { ByteSink } from '../text/byte-sink';
import { encoder, HAS_UTF8 } from '../text/utf8';
import type { ResolvedOptions } from './resolved-options';
import { decodeSink, routeOf } from './text-route';

/** A `Uint8Array` that shares its `ArrayBuffer` with no other array. */
export type Bytes = ReturnType<Uint8Array['slice']>;

const LARGEST_SINK_KEPT = 4 * 1024 * 1024;
let spareSink: ByteSink | undefined;

/** A root that is left out, as by a condition on its class, is null. */
function plainOf(value: unknown, { converter }: Root, run: Writing): unknown {
  return converter.serialize(value, run) ?? null;
}

export function writePlain(value: unknown, root: Root, { limits }: ResolvedOptions, context: unknown): unknown {
  const run = new Writing(limits, context, false, root);
  try {
    return plainOf(value, root, run);
  } catch (thrown) {
    throw run.explain(thrown);
  }
}

export function writeText(value: unknown, root: Root, resolved: ResolvedOptions, context: unknown): string {
  if (!encodesDirectly(resolved)) return print(value, root, resolved, context);
  const route = routeOf(value);
  if (route.printsAhead === 0) {
    return encodeThen(value, root, new Writing(resolved.limits, context, true, root), decodeSink, route);
  }
  route.printsAhead--;
  return print(value, root, resolved, context);
}

export function writeBytes(value: unknown, root: Root, resolved: ResolvedOptions, context: unknown): Bytes {
  if (!encodesDirectly(resolved)) return encoder.encode(print(value, root, resolved, context));
  return encodeThen(value, root, new Writing(resolved.limits, context, true, root), copySink, undefined);
}

export function encodesDirectly({ format, indent }: ResolvedOptions): boolean {
  return HAS_UTF8 && format === json && indent === '';
}

/** Readies a run for the format that will print its plain data. */
export function printedBy(format: Format, run: Writing): Writing {
  if (format === json) run.allowsGaps = true;
  else [run.origins, run.carry] = [new Map(), format.carry];
  return run;
}

function print(value: unknown, root: Root, { limits, format, indent }: ResolvedOptions, context: unknown): string {
  const run = printedBy(format, new Writing(limits, context, true, root));
  try {
    return format.print(plainOf(value, root, run), root, run, indent);
  } catch (thrown) {
    throw run.explain(thrown);
  }
}

export function copySink({ bytes, at }: ByteSink): Bytes {
  return bytes.slice(0, at);
}

/** Encodes a value, and gives the sink to `finish`, which must not keep it. */
export function encodeThen<Made, Extra>(
  value: unknown,
  root: Root,
  run: Writing,
  finish: (sink: ByteSink, extra: Extra) => Made,
  extra: Extra,
): Made {
  run.allowsGaps = true;
  // A getter may call the serializer, so the sink is taken while it is in use.
  const sink = spareSink ?? new ByteSink();
  spareSink = undefined;
  sink.clear();
  try {
    if (!encode(root.converter, value, run, sink)) sink.null();
    return finish(sink, extra);
  } catch (thrown) {
    throw run.explain(thrown);
  } finally {
    if (sink.bytes.length <= LARGEST_SINK_KEPT) spareSink = sink;
  }
}
