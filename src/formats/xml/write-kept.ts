// Writes the keys that `t.unknown` or an inlined record has kept, as their spelling says that they came.
import { entryOf } from '../../support/memo';
import { isBlank } from './characters';
import { Element, type XmlNode } from './element';
import type { Expected } from './expected';
import type { Style } from './slots';
import type { Notes, Part } from './spelling';
import { addAttribute, readsBack, textOf, writeElement, writeEntry } from './write';
import type { WritePosition } from './write-position';

export interface Keeper {
  readonly type: Expected;
  readonly style: Style;
  /** Writes a key that is new, or whose value no longer fits where it stood. */
  writeAnew(key: string, value: unknown): Element;
  /** Whether a name is not that of a member. */
  isFree?(node: XmlNode, isAttribute: boolean): boolean;
  /** Whether the element's text is a member. */
  readonly hasText?: boolean;
}

type KeyedPart = Extract<Part, { key: string }>;

/** What is still to be written for one key. */
interface Pending {
  readonly values: readonly unknown[];
  readonly isRepeated: boolean;
  written: number;
  partsLeft: number;
}

export function addNotes(element: Element, notes: Notes | undefined): void {
  if (notes === undefined) return;
  const { attributes, declarations } = notes;
  if (declarations.length > 0) element.namespaces = new Map([...declarations, ...(element.namespaces ?? [])]);
  for (const attribute of attributes) element.addAttribute(attribute);
}

/** The namespaces in which a reader takes an element's name for its key. */
export function nativeNamespaces(namespace: string, { rootNamespace }: WritePosition): string[] {
  return namespace === '' ? ['', rootNamespace] : [namespace];
}

/** The children that the element already has are its fields'. They keep their order, in the places that fields had. */
export function writeKept(
  element: Element,
  entries: readonly (readonly [string, unknown])[],
  parts: readonly Part[],
  keeper: Keeper,
  position: WritePosition,
): void {
  const fields = [...element.children].reverse();
  element.content = [];
  const values = new Map(entries);
  const pending = pendingOf(values, parts);
  for (const part of parts) {
    if (part.kind === 'field') {
      if (fields.length > 0) element.append(fields.pop()!);
    } else if (part.kind === 'space') {
      if (!keeper.hasText && element.hasChildren) element.append(part.text);
    } else if (pending.has(part.key)) {
      const rest = pending.get(part.key)!;
      // The last place takes the items that have been added since.
      const end = --rest.partsLeft === 0 ? rest.values.length : Math.min(rest.written + 1, rest.values.length);
      for (const start = rest.written; rest.written < end; rest.written++) {
        const value = rest.values[rest.written];
        const isAdded = rest.written > start;
        const used = isAdded && 'name' in part ? { ...part, notes: undefined } : part;
        const fits = !(isAdded && (part.kind === 'attribute' || part.kind === 'text'));
        const steps = rest.isRepeated ? [part.key, rest.written] : [part.key];
        if (fits && position.under(steps, () => writePart(element, used, value, keeper, position))) continue;
        element.append(keeper.writeAnew(part.key, value));
      }
    }
  }
  while (fields.length > 0) element.append(fields.pop()!);
  for (const [key, value] of values) if (!pending.has(key)) element.append(keeper.writeAnew(key, value));
}

/** A list is a repeated name, unless it came as one element with items in it. */
function pendingOf(values: ReadonlyMap<string, unknown>, parts: readonly Part[]): Map<string, Pending> {
  const places = new Map<string, { first: KeyedPart; count: number }>();
  for (const part of parts) {
    if (part.key !== undefined && values.has(part.key))
      entryOf(places, part.key, () => ({ first: part, count: 0 })).count++;
  }
  const pending = new Map<string, Pending>();
  for (const [key, { first, count }] of places) {
    const value = values.get(key);
    const isRepeated = Array.isArray(value) && (count > 1 || (first.kind === 'element' && !first.notes?.items));
    pending.set(key, { values: isRepeated ? value : [value], isRepeated, written: 0, partsLeft: count });
  }
  return pending;
}

/** Whether the value could be written as the part says. */
function writePart(
  element: Element,
  part: KeyedPart,
  value: unknown,
  keeper: Keeper,
  position: WritePosition,
): boolean {
  const { type, isFree = () => true } = keeper;
  if (part.kind === 'text' || part.kind === 'attribute') {
    if (typeof value === 'object' || !readsBack(value, type)) return false;
    if (part.kind === 'text') {
      if (keeper.hasText || isBlank(String(value))) return false;
      element.append(textOf(value, position));
      element.isCdata = part.isCdata;
    } else {
      if (!isFree(part.name, true)) return false;
      addAttribute(element, part.name, value, type, position);
    }
    return true;
  }

  const style = { ...keeper.style, cdata: part.isCdata };
  if (part.kind === 'entry') {
    if (keeper.isFree !== undefined) return false;
    element.append(writeEntry(part.key, value, false, type, style, position, part.notes));
    return true;
  }
  // An element that was in its class's namespace follows the class, so that it is read back under the same key.
  const hasMoved = !part.key.includes('{') && !nativeNamespaces(position.namespace, position).includes(part.name.uri);
  const name = hasMoved ? { local: part.name.local, uri: position.namespace } : part.name;
  if (!isFree(name, false)) return false;
  const child = writeElement(name, value, type, style, position, part.notes);
  if (child.text === '' && !child.isCdata) child.text = undefined;
  element.append(child);
  return true;
}
