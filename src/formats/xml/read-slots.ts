// Reads each slot of a class from the attributes, the children and the text of its element.
import type { Converter } from '../../converter/converter';
import { type PlainObject, setKey } from '../../support/kinds';
import { COST } from './allowance';
import { isAmong } from './claims';
import { attributeOf, KIND_ATTRIBUTE, spareAttributes } from './element';
import { InputElement } from './input';
import type { Layout } from './layout';
import { readMarkup } from './markup';
import { contentOf, type Neighbours, readMisplaced } from './misplaced';
import { readEntryElements, readItemElements } from './read-collection';
import { readLoose } from './read-loose';
import { isNamed, positionUnder, type ReadPosition, report, targetOf } from './read-position';
import { readScalar, REPEATED } from './read-steps';
import { everyOf, firstOf, where } from './sequences';
import { emptyIsAbsent, PLAIN_STYLE, type Slot, type Slots } from './slots';
import type { Notes, Part } from './spelling';
import { respelt } from './type-names';
import { isExactList, valueFormsOf } from './value-forms';

/** What the slots of one instance share while they are read. */
export interface Content extends Neighbours {
  /** The notes on fields that are `t.unknown`, by label. */
  members?: Map<string, Notes>;
}

/** What a field takes in its instance, sent or not. */
const COST_OF_SLOT = 8;

export function takesText(slots: Slots): boolean {
  for (const { role } of slots.values()) if (role === 'text') return true;
  return false;
}

/** Such an element is no object, and the engines will say so. */
export function isOnlyText(element: InputElement): boolean {
  return element.hasText && !element.hasChildren && element.attributes.length === 0;
}

export function readSlots(
  element: InputElement,
  slots: Slots,
  data: PlainObject,
  content: Content,
  position: ReadPosition,
): void {
  for (const [key, slot] of slots) {
    const target = slot.role === 'group' ? position.target : targetOf(slot.field, position);
    const value = readSlot(element, slot, content, positionUnder(position, key, target));
    if (value === undefined) position.allowance.spend(COST_OF_SLOT);
    else if (!(value === '' && isNothing(element, slot, position))) setKey(data, key, value);
  }
}

/** It comes after every slot has had its own elements, and looks among those that are left. */
export function readAbsentSlots(
  element: InputElement,
  slots: Slots,
  data: PlainObject,
  content: Content,
  position: ReadPosition,
): void {
  if (!element.hasChildren || everyOf(element.children, ({ isTaken }) => isTaken)) return;
  for (const [key, slot] of slots) {
    const isSent = Object.hasOwn(data, key) || slot.field?.aliases.some(([alias]) => Object.hasOwn(data, alias));
    if (isSent || firstOf(elementsOf(element, slot, position)) !== undefined) continue;
    const value = readMisplaced(element, key, slot, content, position);
    if (value !== undefined) setKey(data, key, value);
  }
}

/** The children that have a slot's name. */
export function elementsOf(element: InputElement, slot: Slot, position: ReadPosition): Iterable<InputElement> {
  const converter = contentOf(slot);
  return where(element.childrenNamed(slot.name.local), (child) => isNamed(child, slot.name, converter, position));
}

/** Whether a slot's empty content counts as absent. In a patch it may be meant to clear the field, so it never does. */
function isNothing(element: InputElement, slot: Slot, position: ReadPosition): boolean {
  if (position.target !== undefined || slot.field?.isPartial || !emptyIsAbsent(slot)) return false;
  const own = slot.role === 'element' && firstOf(elementsOf(element, slot, position));
  return !own || attributeOf(own, KIND_ATTRIBUTE) === undefined;
}

function readSlot(element: InputElement, slot: Slot, content: Content, position: ReadPosition): unknown {
  const { role, name, converter, style } = slot;
  const forms = valueFormsOf(converter);
  if (role === 'attributes') return undefined;
  if (role === 'text') return readText(element, slot, position);
  if (role === 'attribute') {
    const text = element.takeAttribute(name.local, name.uri);
    if (text === undefined || converter === undefined) return text;
    return readScalar(respelt(text, element, slot, position), forms, position);
  }

  let first: InputElement | undefined;
  let count = 0;
  for (const child of elementsOf(element, slot, position)) {
    child.take();
    first ??= child;
    count++;
  }
  if (first === undefined) return undefined;
  if (role === 'items' || role === 'entries') position.allowance.spend(COST.container);
  if (role === 'entries') return readEntryElements(elementsOf(element, slot, position), forms, style, position);
  if (role !== 'items' && count > 1) report(position, 'value', REPEATED);
  if (role === 'group') return readGroup(first, slot.slots!, content, position);

  const value =
    role === 'items'
      ? readItemElements(elementsOf(element, slot, position), forms, style, position)
      : position.readElement(first, converter, style, position);
  if (forms.holdsAny) {
    const { recorder } = position;
    const notes =
      role === 'items'
        ? {
            attributes: [],
            declarations: [],
            items: recorder.notesOfItems(elementsOf(element, slot, position), value as unknown[]),
          }
        : recorder.notesOfValue(first, value);
    if (notes !== undefined) (content.members ??= new Map()).set(slot.label, notes);
  }
  return value;
}

function readText(element: InputElement, { converter, style }: Slot, position: ReadPosition): unknown {
  const forms = valueFormsOf(converter);
  if (style.isMarkup && (element.hasChildren || element.text !== undefined)) {
    for (const child of element.children) child.take();
    return readMarkup(element);
  }
  const text = element.hasText || forms.takesEmpty ? element.text : undefined;
  if (text === undefined) return undefined;
  return readScalar(text, forms, position, isExactList(element, text, forms));
}

function readGroup(element: InputElement, slots: Slots, content: Content, position: ReadPosition): unknown {
  const hasText = takesText(slots);
  if (!hasText && isOnlyText(element)) return element.text;
  position.allowance.spend(COST.container);
  const data: PlainObject = {};
  readSlots(element, slots, data, content, position);
  readAttributeMap(element, slots, data, [], position);
  readAbsentSlots(element, slots, data, { ...content, keepsRest: false }, position);
  readSpare(element, data, hasText, (key) => slots.has(key), position);
  return data;
}

/** It comes last, since it takes what the other slots leave. */
export function readAttributeMap(
  element: InputElement,
  slots: Slots,
  data: PlainObject,
  layouts: readonly Layout[],
  position: ReadPosition,
): void {
  for (const [key, { role, converter }] of slots) {
    if (role !== 'attributes') continue;
    const forms = valueFormsOf(valueFormsOf(converter).record);
    const free = spareAttributes(element).filter(
      (each) => each.uri === '' && !layouts.some(({ claims }) => isAmong(claims.attributes, each)),
    );
    for (const attribute of free) attribute.take();
    position.allowance.spend(free.length * COST.ownKey);
    const entries = free.map(({ local, value }) => [local, readScalar(value, forms, position)]);
    if (entries.length > 0) setKey(data, key, Object.fromEntries(entries));
  }
}

/**
 * Adds what the slots have left, for hooks, an inlined record and `unknownKeys`. An element within an `@XmlValue` is
 * part of its text, which would be wrong without it. Only an inlined record can keep one, and only after the text.
 */
export function readSpare(
  element: InputElement,
  data: PlainObject,
  hasText: boolean,
  isField: (key: string) => boolean,
  position: ReadPosition,
  rest?: Converter,
): Part[] | undefined {
  const hasMarkup = hasText && !everyOf(element.children, ({ isTaken }) => isTaken);
  if (hasMarkup && (rest === undefined || element.hasTextAfterChild)) {
    report(position, 'type', 'expected only text, got elements');
    for (const child of element.children) child.take();
  }
  return readLoose(element, data, { converter: rest, style: PLAIN_STYLE, skipsText: hasText, isField }, position);
}
