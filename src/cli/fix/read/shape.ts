// A description of values that both an annotation and a decorator's type are read into, so that they can be compared.
//
//   (Role | null)[] | undefined   is   [list of [literal 'admin', literal 'user', null], undefined]
import type ts from 'typescript';

/** A union of parts, in no particular order. */
export type Shape = readonly Part[];

export type Part = Content & {
  readonly type?: ts.Type;
  /** In a decorator's type: the outermost expression that says more than this part does, as `t.int` does. */
  readonly refinement?: Refinement;
  /** The expression that gives a class, an object or literals. Only the annotation shows whether it says more. */
  readonly expression?: Refinement;
};

export type Content =
  | { readonly kind: 'string' | 'number' | 'boolean' | 'bigint' | 'null' | 'undefined' | 'unknown' }
  | { readonly kind: 'literal'; readonly value: string | number | boolean; readonly member?: EnumMember }
  | { readonly kind: 'class'; readonly symbol: ts.Symbol; readonly inner: readonly Shape[]; readonly isText?: boolean }
  | { readonly kind: 'list' | 'set' | 'record' | 'map' | 'tuple'; readonly inner: readonly Shape[] }
  | { readonly kind: 'object'; readonly keys: readonly Key[]; readonly inner: readonly Shape[] }
  | { readonly kind: 'param'; readonly index: number }
  | { readonly kind: 'unsayable'; readonly reason: string };

export type PartOf<Kind extends Part['kind']> = Part & { readonly kind: Kind };

export interface Key {
  readonly name: string;
  readonly isOptional: boolean;
  readonly declaration?: ts.Node;
}

export interface EnumMember {
  readonly name: string;
  readonly position: number;
  /** The enum, and how many values it has. */
  readonly owner: ts.Symbol;
  readonly size: number;
}

export interface Refinement {
  readonly node: ts.Node;
  readonly shape: Shape;
  /** Whether it only spells a scalar, as `t.date('unix')` does, and so means nothing once that scalar is gone. */
  readonly isSpelling: boolean;
}

export const UNRESOLVED = 'a type that the compiler cannot find';
export const UNANNOTATED = 'no annotation to read';

export const unsayable = (reason: string, type?: ts.Type): Shape => [{ kind: 'unsayable', reason, type }];

export const has = (shape: Shape, kind: Part['kind']): boolean => shape.some((part) => part.kind === kind);

export const without = (shape: Shape, ...kinds: Part['kind'][]): Shape =>
  shape.filter(({ kind }) => !kinds.includes(kind));

export const innerOf = (part: Part): readonly Shape[] => ('inner' in part ? part.inner : []);

/** The parts of a shape, at every depth. */
export function allPartsOf(shape: Shape, parts: Part[] = []): Part[] {
  for (const part of shape) {
    parts.push(part);
    for (const inner of innerOf(part)) allPartsOf(inner, parts);
  }
  return parts;
}

/** Joins shapes into one union, in which `true | false` is `boolean` and `string` takes in `'a'`. */
export function unionOf(shapes: readonly Shape[]): Shape {
  const parts = shapes.flat();
  const booleans = parts.filter(
    (part) => part.kind === 'literal' && typeof part.value === 'boolean' && !part.refinement,
  );
  if (booleans.length > 1) parts.push({ kind: 'boolean' });
  const isTaken = (part: Part, index: number): boolean =>
    !part.refinement &&
    (part.kind === 'literal'
      ? parts.some(({ kind }) => kind === typeof part.value)
      : ['string', 'number', 'boolean', 'bigint', 'null', 'undefined'].includes(part.kind) &&
        parts.findIndex(({ kind }) => kind === part.kind) < index);
  return parts.filter((part, index) => !isTaken(part, index));
}
