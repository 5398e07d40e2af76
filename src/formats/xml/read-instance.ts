// Turns an element into the keys of a class.
import type { Converter } from '../../converter/converter';
import { REFERENCE_KEY } from '../../converter/repeats';
import { allowsNull } from '../../converter/shapes';
import { sentPath } from '../../engine/read-field';
import { restOf } from '../../features/inline/inlining';
import { hasIdentity } from '../../features/references/identity';
import { mustBeSent } from '../../plan/field-plan';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { rejectsUnknownKeys } from '../../plan/traits';
import { getKey, isObject, setKey, type PlainObject } from '../../support/kinds';
import { isBlank } from './characters';
import { isAmong } from './claims';
import { attributeOf, DEFAULT_ROOT, KIND_ATTRIBUTE, spareAttributes, takeAttribute, type Element } from './element';
import { chooseLayout, type Layout } from './layout';
import {
  inNamespace,
  readElement,
  readEntryElements,
  readItemElements,
  readLoose,
  REPEATED,
  reportUnknown,
} from './read';
import {
  isNamed,
  keyOfAttribute,
  keyOfElement,
  positionUnder,
  report,
  targetOf,
  type ReadPosition,
} from './read-position';
import { collectionsOf } from './settings';
import { emptyIsAbsent, PLAIN_STYLE, type Slot, type Slots } from './slots';
import { scalarOf, valueFormsOf } from './value-forms';

/** A class that reads an element: the element's own, or one that is inlined in it. */
interface ElementReader {
  readonly layout: Layout;
  readonly position: ReadPosition;
  /** The field that inlines it, and the class that has that field. */
  readonly field?: FieldPlan;
  readonly host?: ElementReader;
}

export function readInstance(element: Element, plans: readonly ClassPlan[], outer: ReadPosition): unknown {
  const readers = readersOf(element, plans, outer);
  const [{ layout, position }] = readers;
  if (outer.trail === undefined) checkRootName(element, layout, outer);

  const data: PlainObject = {};
  for (const each of readers) readSlots(element, each.layout.slots, data, each.position);
  for (const each of readers) readAttributeMap(element, each.layout.slots, data, readers);
  if (hasIdentity(layout.plan) && Object.hasOwn(data, REFERENCE_KEY)) return data;

  const hasText = readers.some((each) => takesText(each.layout.slots));
  if (!hasText && isOnlyText(element)) return element.text;

  const rest = readers.map((each) => valueFormsOf(restOf(each.layout.plan)?.converter).record).find(Boolean);
  if (rest !== undefined) for (const each of readers) withhold(element, each.layout, each.position);
  const spare = readSpare(element, hasText, position, rest);
  addSpare(spare, data, layout.plan.keys, layout.slots);
  const present = readers.filter((each) => isPresent(each, data));
  for (const each of present) addImplied(each.layout.slots, data, data, each.position);
  return data;
}

function readersOf(
  element: Element,
  plans: readonly ClassPlan[],
  outer: ReadPosition,
  inlining?: Partial<ElementReader>,
): ElementReader[] {
  const layout = chooseLayout(
    plans,
    (each, key) => textAt(element, each.slots.get(key), within(each, outer)),
    outer.target,
  );
  const host: ElementReader = { ...inlining, layout, position: within(layout, outer) };
  const guests = layout.inlined.flatMap((field) => {
    const { plans } = valueFormsOf(field.converter);
    const position = { ...host.position, target: targetOf(field, outer) };
    return plans.length === 0 ? [] : readersOf(element, plans, position, { field, host });
  });
  return [host, ...guests];
}

function within({ namespace, plan }: Layout, position: ReadPosition): ReadPosition {
  const namespaces = namespace === undefined ? position.namespaces : [namespace];
  return { ...position, namespaces, rejectsUnknownKeys: rejectsUnknownKeys(plan) };
}

/** Looks at a tag or a literal without reading it. */
function textAt(element: Element, slot: Slot | undefined, position: ReadPosition): string | undefined {
  if (slot === undefined) return undefined;
  const { role, name, converter } = slot;
  const holder =
    role === 'text' ? element : element.children.find((child) => isNamed(child, name, converter, position));
  const text = role === 'attribute' ? attributeOf(element, name.local, name.uri)?.value : holder && (holder.text ?? '');
  return text && String(scalarOf(text, valueFormsOf(converter)));
}

/** The wrong kind of document could otherwise pass for one whose optional fields are all absent. */
function checkRootName({ local, uri }: Element, { root, namespace }: Layout, position: ReadPosition): void {
  const wanted = root?.uri ?? namespace;
  const isName = root === undefined || local === root.local || local === DEFAULT_ROOT;
  if (isName && (wanted === undefined || uri === wanted)) return;
  report(position, 'type', `expected the root element${root ? ` <${root.local}>` : ''}${inNamespace(wanted)}`);
}

function takesText(slots: Slots): boolean {
  for (const { role } of slots.values()) if (role === 'text') return true;
  return false;
}

/** Such an element is no object, and the engines will say so. */
function isOnlyText({ text, children, attributes }: Element): boolean {
  return !isBlank(text) && children.length + attributes.length === 0;
}

/** Keeps an inlined record from taking what belongs to a member that is out of view. */
function withhold(element: Element, { claims }: Layout, position: ReadPosition): void {
  const attributes = spareAttributes(element).filter((each) => isAmong(claims.attributes, each));
  const children = element.children.filter(
    (each) => !each.isTaken && isAmong(claims.elements, each, position.namespaces),
  );
  for (const node of [...attributes, ...children]) node.isTaken = true;
  if (!position.rejectsUnknownKeys) return;
  const keys = [...attributes.map(keyOfAttribute), ...children.map((child) => keyOfElement(child, position))];
  for (const key of new Set(keys)) reportUnknown(key, position);
}

/**
 * Reads what the slots have left. An element within an `@XmlValue` is part of its text, which would be wrong without
 * it. Only an inlined record can keep one, and only after the text, where it is written.
 */
function readSpare(element: Element, hasText: boolean, position: ReadPosition, rest?: Converter): PlainObject {
  if (!hasText) return readLoose(element, PLAIN_STYLE, position, rest);
  const { children, text } = element;
  if (children.length === 0 || (rest !== undefined && isBlank(text?.slice(children[0].offset)))) {
    return readLoose({ ...element, text: undefined }, PLAIN_STYLE, position, rest);
  }
  report(position, 'type', 'expected only text, got elements');
  return readLoose({ ...element, text: undefined, children: [] }, PLAIN_STYLE, position, rest);
}

function readSlots(element: Element, slots: Slots, data: PlainObject, position: ReadPosition): void {
  for (const [key, slot] of slots) {
    const value = readSlot(
      element,
      slot,
      positionUnder(position, key, slot.role === 'group' ? position.target : targetOf(slot.field, position)),
    );
    if (value !== undefined && !(value === '' && isNothing(element, slot, position))) setKey(data, key, value);
  }
}

/** Whether a slot's empty content counts as absent. In a patch it may be meant to clear the field, so it never does. */
function isNothing({ children }: Element, slot: Slot, position: ReadPosition): boolean {
  if (position.target !== undefined || slot.field?.isPartial || !emptyIsAbsent(slot)) return false;
  const own = slot.role === 'element' && children.find((child) => isNamed(child, slot.name, slot.converter, position));
  return !own || attributeOf(own, KIND_ATTRIBUTE) === undefined;
}

function readSlot(element: Element, slot: Slot, position: ReadPosition): unknown {
  const { role, name, converter, style } = slot;
  const forms = valueFormsOf(converter);
  if (role === 'attributes') return undefined;
  if (role === 'attribute' || role === 'text') {
    if (role === 'text' && isBlank(element.text) && !forms.takesEmpty) return undefined;
    const text = role === 'text' ? element.text : takeAttribute(element, name.local, name.uri);
    return text === undefined || converter === undefined ? text : scalarOf(text, forms);
  }
  const content = role === 'items' ? forms.list?.(0) : role === 'entries' ? forms.record : converter;
  const found = element.children.filter((child) => isNamed(child, name, content, position));
  if (found.length === 0) return undefined;
  for (const child of found) child.isTaken = true;
  if (role === 'items') return readItemElements(found, forms, style, position);
  if (role === 'entries') return readEntryElements(found, forms, style, position);
  if (found.length > 1) report(position, 'value', REPEATED);
  return role === 'group'
    ? readGroup(found[0], slot.slots!, position)
    : readElement(found[0], converter, style, position);
}

function readGroup(element: Element, slots: Slots, position: ReadPosition): unknown {
  const hasText = takesText(slots);
  if (!hasText && isOnlyText(element)) return element.text;
  const data: PlainObject = {};
  readSlots(element, slots, data, position);
  readAttributeMap(element, slots, data, []);
  addSpare(readSpare(element, hasText, position), data, slots);
  return data;
}

/** It comes last, since it takes what the other slots leave. */
function readAttributeMap(element: Element, slots: Slots, data: PlainObject, readers: readonly ElementReader[]): void {
  for (const [key, { role, converter }] of slots) {
    if (role !== 'attributes') continue;
    const forms = valueFormsOf(valueFormsOf(converter).record);
    const free = spareAttributes(element).filter(
      (each) => each.uri === '' && !readers.some(({ layout }) => isAmong(layout.claims.attributes, each)),
    );
    for (const attribute of free) attribute.isTaken = true;
    const entries = free.map(({ local, value }) => [local, scalarOf(value, forms)]);
    if (entries.length > 0) setKey(data, key, Object.fromEntries(entries));
  }
}

/** Unknown keys go to the engines and to hooks. An element is never taken for a field that stands elsewhere. */
function addSpare(spare: PlainObject, data: PlainObject, ...known: ReadonlyMap<string, unknown>[]): void {
  for (const key of Object.keys(spare))
    setKey(data, known.some((keys) => keys.has(key)) ? `<${key}>` : key, spare[key]);
}

/** An inlined object that need not exist does so only if one of its keys was sent. */
function isPresent({ field, host }: ElementReader, data: PlainObject): boolean {
  if (field === undefined || [...field.keyGroup!.keys].some((key) => Object.hasOwn(data, key))) return true;
  return (
    host!.position.target === undefined && mustBeSent(field) && !allowsNull(field.converter) && isPresent(host!, data)
  );
}

/** Some values are spelt as nothing at all. They are supplied to the fields that would otherwise be missing. */
function addImplied(slots: Slots, data: PlainObject, whole: PlainObject, position: ReadPosition): void {
  if (position.target !== undefined) return;
  for (const [key, slot] of slots) {
    const { field, isAlias } = slot;
    if (isAlias) continue;
    const sent = getKey(data, key);
    if (slot.slots !== undefined) {
      const group = sent ?? {};
      if (isObject(group)) addImplied(slot.slots, group, whole, position);
      if (sent === undefined && Object.keys(group).length > 0) setKey(data, key, group);
    } else if (sent === undefined && field?.presence === 'required' && sentPath(field, whole) === field.path) {
      const value = impliedValue(slot, field);
      if (value !== undefined && (field.when?.(undefined, position.run.context) ?? true)) setKey(data, key, value);
    }
  }
}

function impliedValue({ role }: Slot, field: FieldPlan): unknown {
  const { converter, model } = field;
  const isList = valueFormsOf(converter).list !== undefined;
  if (role === 'items') return [];
  if (role === 'entries' || role === 'attributes') return {};
  if (!mustBeSent(field)) return undefined;
  // JMS leaves out an empty collection that has a decorator.
  if (role === 'element') return collectionsOf(model.settings).length === 0 ? undefined : isList ? [] : {};
  if (allowsNull(converter)) return null;
  return role === 'text' && valueFormsOf(converter).takesEmpty ? '' : undefined;
}
