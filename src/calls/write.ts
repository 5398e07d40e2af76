// One serialization, from its value to plain data, text or bytes.
import { json } from '../formats/json';
import type { Root } from '../plan/planner';
import { Writing } from '../types/run';
import type { Settings } from './settings';

const encoder = new TextEncoder();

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
  if (format !== json) run.origins = new WeakMap();
  try {
    return format.print(plainOf(value, root, run), root, run, indent);
  } catch (thrown) {
    throw run.explain(thrown);
  }
}

export function writeBytes(value: unknown, root: Root, settings: Settings, context: unknown): Uint8Array {
  return encoder.encode(writeText(value, root, settings, context));
}
