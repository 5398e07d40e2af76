// Where in a document the writer is, and what the classes above have decided for that place.
import type { Converter } from '../../converter/converter';
import { Writing } from '../../converter/run';
import { pastLimit } from '../../errors/limits';
import { Element, isTooDeep } from './element';
import { pathOfTrail, type Trail } from './read-position';
import type { Name } from './slots';

export interface WritePosition {
  readonly run: Writing;
  /** Whether strings are CDATA sections, where no decorator says. */
  readonly cdata: boolean;
  readonly trail: Trail | undefined;
  /** The namespace of an element about which nothing is said. */
  readonly namespace: string;
  /** That of the root element, which a reader takes for none. */
  readonly rootNamespace: string;
  /** The number of elements around it. */
  readonly depth: number;
}

/** The type of a value. `undeclared` is output that follows the value: no type reads it back, so no kind is stated. */
export type Expected = Converter | 'undeclared' | undefined;

export const declaredConverterOf = (type: Expected): Converter | undefined =>
  type === 'undeclared' ? undefined : type;
export const isUndeclared = (type: Expected): boolean => type === 'undeclared' || type?.shortcut?.kind === 'scalar';

export function at(position: WritePosition, step: string | number): WritePosition {
  return { ...position, trail: { step, above: position.trail } };
}

export function fail({ run, trail }: WritePosition, reason: string): never {
  return run.fail(reason, pathOfTrail(trail));
}

export function checkDepth(depth: number, position: WritePosition): void {
  const { limits } = position.run;
  if (isTooDeep(depth, limits.depth)) fail(position, pastLimit('depth', limits));
}

/** A new element, and the position within it. */
export function open({ local, uri, prefix }: Name, position: WritePosition): [Element, WritePosition] {
  const depth = position.depth + 1;
  checkDepth(depth, position);
  return [new Element(uri ?? position.namespace, local, prefix), { ...position, depth }];
}
