// References between the schemas of a document, while it is being made.
import type { JsonSchema } from '../../converter/converter';
import { isPlainObject, mapValues } from '../../support/kinds';

export type Schemas = Record<string, JsonSchema>;

/** Before the name of one of Nest's schemas, and in the end before every name. */
export const PREFIX = '#/components/schemas/';
/** Before the name of one of classwire's definitions. Nest may have another schema of that name. */
export const OWN_PREFIX = '#/classwire/definitions/';
/** Before a copy of one of Nest's schemas that refers to classwire's definitions. */
export const COPY_PREFIX = '#/classwire/copies/';

/** A reference may go on to a part of its schema. */
const REFERENCE = new RegExp(`^(${PREFIX}|${OWN_PREFIX}|${COPY_PREFIX})[^/]+`);

/** A deep copy with other references, in `$ref` and in the mapping of a discriminator alike. */
export function mapRefs<Value>(value: Value, change: (ref: string) => string): Value {
  if (typeof value === 'string') return value.replace(REFERENCE, (ref) => change(ref)) as Value;
  if (Array.isArray(value)) return value.map((item: unknown) => mapRefs(item, change)) as Value;
  return isPlainObject(value) ? (mapValues(value, (part) => mapRefs(part, change)) as Value) : value;
}

export function refsIn(value: unknown): string[] {
  const refs: string[] = [];
  mapRefs(value, (ref) => (refs.push(ref), ref));
  return refs;
}

/** The references that `roots` lead to, themselves included. */
export function reachable(roots: readonly string[], targetOf: (ref: string) => unknown): Set<string> {
  const refs = new Set(roots);
  for (const ref of refs) refsIn(targetOf(ref)).forEach((next) => refs.add(next));
  return refs;
}

export const nameIn = (ref: string): string => ref.slice(ref.lastIndexOf('/') + 1);
