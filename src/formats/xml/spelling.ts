// Remembers how the XML that `t.unknown` or an inlined record keeps was spelt, so that it is written back as it came.
//
//   <job rev="2" xml:lang="en"><arg>a</arg><arg>b</arg></job>   is   { '@rev': 2, arg: ['a', 'b'] }
//
// The value does not show that `arg` was repeated, or that there was an `xml:lang`. Its spelling does. A spelling lies
// beside its object, and holds none of the object's values: what the program changes or deletes stays so.
import { isObject } from '../../support/kinds';
import { type Allowance, COST } from './allowance';
import { type Attribute, isOfXmlItself, type QualifiedName } from './element';
import type { InputElement } from './input';

/** What an element had that its value does not show. */
export interface Notes {
  /** Those of `xml:` and `xsi:`. */
  readonly attributes: readonly Attribute[];
  readonly declarations: readonly (readonly [prefix: string, uri: string])[];
  /** Set if the element was a list. */
  readonly items?: readonly (Notes | undefined)[];
}

/** An attribute or a child, and the key that holds it. A child is an `entry` if its key was in an attribute. */
export interface NamedPart {
  readonly kind: 'attribute' | 'element' | 'entry';
  readonly key: string;
  readonly name: QualifiedName;
  readonly isCdata?: boolean;
  readonly notes?: Notes;
}

export type Part =
  | NamedPart
  | { readonly kind: 'text'; readonly key: string; readonly isCdata: boolean }
  /** Blank text between two children, in an element that has other text too. */
  | { readonly kind: 'space'; readonly key?: undefined; readonly text: string }
  /** A child that a field has read. */
  | { readonly kind: 'field'; readonly key?: undefined };

export interface Spelling {
  /** Of the object's own element. */
  readonly notes?: Notes;
  /** The name of that element, if it was the root. */
  readonly root?: QualifiedName;
  /** In the order of the document. */
  readonly parts?: readonly Part[];
  /** Of the elements whose names are not free: by the key of a map, or the label of a field. */
  readonly members?: ReadonlyMap<string, Notes>;
}

export const FIELD_PART: Part = { kind: 'field' };

const spellings = new WeakMap<object, Spelling>();

export function spellingOf(value: unknown): Spelling | undefined {
  return spellings.get(value as object);
}

/** Gives an object the spelling of the one that it was made from. */
export function carrySpelling(from: unknown, to: unknown): void {
  attach(spellingOf(from), to);
}

function attach(spelling: Spelling | undefined, value: unknown): void {
  if (spelling !== undefined && typeof value === 'object' && value !== null) spellings.set(value, spelling);
}

/** Takes down the spellings of one document. Elements that are spelt alike share one. */
export class SpellingRecorder {
  private readonly ofData = new Map<unknown, Spelling>();
  private readonly lastParts = new Map<QualifiedName, NamedPart>();
  private readonly lastSpellings = new Map<QualifiedName, Spelling>();

  constructor(private readonly allowance: Allowance) {}

  /** Hands the spelling of plain data on to the value that the engines have made of it. */
  readonly carry = (data: unknown, value: unknown): void => attach(this.ofData.get(data), value);

  /** Undefined if there is nothing to note. */
  notesOf(element: InputElement, items?: Notes['items']): Notes | undefined {
    const attributes = element.attributes
      .filter((each) => isOfXmlItself(each) && !each.isTaken)
      .map(({ name, value }) => ({ ...name, value }));
    // The default namespace follows from the names of the elements.
    const declarations = element.declarations.filter(([prefix]) => prefix !== '');
    if (attributes.length + declarations.length === 0 && items === undefined) return undefined;
    this.allowance.spend(COST.note * (2 + 2 * attributes.length + 2 * declarations.length));
    return { attributes, declarations, items };
  }

  /** The notes of an element whose value is not an object, and so has no spelling of its own. */
  notesOfValue(element: InputElement, value: unknown): Notes | undefined {
    if (isObject(value)) return undefined;
    return this.notesOf(element, Array.isArray(value) ? this.notesOfItems(element.children, value) : undefined);
  }

  /** Empty if no item has any, or if some elements were passed over, so that the two do not line up. */
  notesOfItems(elements: Iterable<InputElement>, items: readonly unknown[]): (Notes | undefined)[] {
    const notes = [];
    for (const element of elements) notes.push(this.notesOfValue(element, items[notes.length]));
    return notes.length === items.length && notes.some(Boolean) ? notes : [];
  }

  part(part: Part): Part {
    if ('name' in part && part.notes === undefined) {
      const last = this.lastParts.get(part.name);
      if (last?.kind === part.kind && last.key === part.key && last.isCdata === part.isCdata) return last;
      this.lastParts.set(part.name, part);
    }
    this.allowance.spend(COST.note);
    return part;
  }

  record(data: object, { name }: InputElement, spelling: Spelling): void {
    const last = this.lastSpellings.get(name);
    const isShared = last !== undefined && areAlike(last, spelling);
    this.allowance.spend(COST.note + (isShared ? 0 : 2 * COST.note + COST.sharedKey * (spelling.parts?.length ?? 0)));
    if (!isShared) this.lastSpellings.set(name, spelling);
    this.ofData.set(data, isShared ? last : spelling);
  }
}

function areAlike(first: Spelling, second: Spelling): boolean {
  return (
    [first, second].every(({ notes, root, members }) => (notes ?? root ?? members) === undefined) &&
    first.parts!.length === second.parts!.length &&
    first.parts!.every((part, index) => part === second.parts![index])
  );
}
