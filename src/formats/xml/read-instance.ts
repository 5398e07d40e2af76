// Turns an element into the keys of a class.
import type { Converter } from '../../converter/converter';
import { REFERENCE_KEY } from '../../converter/repeats';
import { allowsNull } from '../../converter/shapes';
import { sentPath } from '../../engine/read-field';
import type { ClassPlan } from '../../plan/class-plan';
import { mustBeSent, type FieldPlan } from '../../plan/field-plan';
import { getKey, isObject, setKey, type PlainObject } from '../../support/kinds';
import { isBlank } from './characters';
import { isAmong } from './claims';
import { attributeOf, DEFAULT_ROOT, KIND_ATTRIBUTE, spareAttributes, takeAttribute, type Element } from './element';
import { chooseLayout, type Layout } from './layout';
import { inNamespace, readEntries, readItems, readLoose, readValue, REPEATED, reportUnknown } from './read';
import { below, isNamed, keyOfAttribute, keyOfElement, report, targetOf, type Place } from './read-position';
import { collectionsOf } from './settings';
import { emptyIsAbsent, PLAIN_STYLE, type Slot, type Slots } from './slots';
import { scalarOf, wireOf } from './value-forms';

/** A class that reads an element: the element's own, or one that is inlined in it. */
interface Tenant {
  readonly layout: Layout;
  readonly place: Place;
  /** The field that inlines it, and the class that has that field. */
  readonly field?: FieldPlan;
  readonly host?: Tenant;
}

export function readInstance(element: Element, plans: readonly ClassPlan[], outer: Place): unknown {
  const tenants = tenantsOf(element, plans, outer);
  const [{ layout, place }] = tenants;
  if (outer.trail === undefined) checkRootName(element, layout, outer);

  const data: PlainObject = {};
  for (const each of tenants) readSlots(element, each.layout.slots, data, each.place);
  for (const each of tenants) readAttributeMap(element, each.layout.slots, data, tenants);
  if (layout.plan.hasIdentity && Object.hasOwn(data, REFERENCE_KEY)) return data;

  const hasText = tenants.some((each) => takesText(each.layout.slots));
  if (!hasText && isOnlyText(element)) return element.text;

  const rest = tenants.map((each) => wireOf(each.layout.plan.rest?.converter).record).find(Boolean);
  if (rest !== undefined) for (const each of tenants) withhold(element, each.layout, each.place);
  const spare = readSpare(element, hasText, place, rest);
  addSpare(spare, data, layout.plan.keys, layout.slots);
  const present = tenants.filter((each) => isPresent(each, data));
  for (const each of present) addImplied(each.layout.slots, data, data, each.place);
  return data;
}

function tenantsOf(element: Element, plans: readonly ClassPlan[], outer: Place, inlining?: Partial<Tenant>): Tenant[] {
  const layout = chooseLayout(
    plans,
    (each, key) => textAt(element, each.slots.get(key), within(each, outer)),
    outer.target,
  );
  const host: Tenant = { ...inlining, layout, place: within(layout, outer) };
  const guests = layout.inlined.flatMap((field) => {
    const { plans } = wireOf(field.converter);
    const place = { ...host.place, target: targetOf(field, outer) };
    return plans.length === 0 ? [] : tenantsOf(element, plans, place, { field, host });
  });
  return [host, ...guests];
}

function within({ namespace, plan }: Layout, place: Place): Place {
  const namespaces = namespace === undefined ? place.namespaces : [namespace];
  return { ...place, namespaces, rejectsUnknownKeys: plan.rejectsUnknownKeys };
}

/** Looks at a tag or a literal without reading it. */
function textAt(element: Element, slot: Slot | undefined, place: Place): string | undefined {
  if (slot === undefined) return undefined;
  const { role, name, converter } = slot;
  const holder = role === 'text' ? element : element.children.find((child) => isNamed(child, name, converter, place));
  const text = role === 'attribute' ? attributeOf(element, name.local, name.uri)?.value : holder && (holder.text ?? '');
  return text && String(scalarOf(text, wireOf(converter)));
}

/** The wrong kind of document could otherwise pass for one whose optional fields are all absent. */
function checkRootName({ local, uri }: Element, { root, namespace }: Layout, place: Place): void {
  const wanted = root?.uri ?? namespace;
  const isName = root === undefined || local === root.local || local === DEFAULT_ROOT;
  if (isName && (wanted === undefined || uri === wanted)) return;
  report(place, 'type', `expected the root element${root ? ` <${root.local}>` : ''}${inNamespace(wanted)}`);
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
function withhold(element: Element, { claims }: Layout, place: Place): void {
  const attributes = spareAttributes(element).filter((each) => isAmong(claims.attributes, each));
  const children = element.children.filter((each) => !each.isTaken && isAmong(claims.elements, each, place.namespaces));
  for (const node of [...attributes, ...children]) node.isTaken = true;
  if (!place.rejectsUnknownKeys) return;
  const keys = [...attributes.map(keyOfAttribute), ...children.map((child) => keyOfElement(child, place))];
  for (const key of new Set(keys)) reportUnknown(key, place);
}

/**
 * Reads what the slots have left. An element within an `@XmlValue` is part of its text, which would be wrong without
 * it. Only an inlined record can keep one, and only after the text, where it is written.
 */
function readSpare(element: Element, hasText: boolean, place: Place, rest?: Converter): PlainObject {
  if (!hasText) return readLoose(element, PLAIN_STYLE, place, rest);
  const { children, text } = element;
  if (children.length === 0 || (rest !== undefined && isBlank(text?.slice(children[0].offset)))) {
    return readLoose({ ...element, text: undefined }, PLAIN_STYLE, place, rest);
  }
  report(place, 'type', 'expected only text, got elements');
  return readLoose({ ...element, text: undefined, children: [] }, PLAIN_STYLE, place, rest);
}

function readSlots(element: Element, slots: Slots, data: PlainObject, place: Place): void {
  for (const [key, slot] of slots) {
    const value = readSlot(
      element,
      slot,
      below(place, key, slot.role === 'group' ? place.target : targetOf(slot.field, place)),
    );
    if (value !== undefined && !(value === '' && isNothing(element, slot, place))) setKey(data, key, value);
  }
}

/** Whether a slot's empty content counts as absent. In a patch it may be meant to clear the field, so it never does. */
function isNothing({ children }: Element, slot: Slot, place: Place): boolean {
  if (place.target !== undefined || slot.field?.isPartial || !emptyIsAbsent(slot)) return false;
  const own = slot.role === 'element' && children.find((child) => isNamed(child, slot.name, slot.converter, place));
  return !own || attributeOf(own, KIND_ATTRIBUTE) === undefined;
}

function readSlot(element: Element, slot: Slot, place: Place): unknown {
  const { role, name, converter, style } = slot;
  const wire = wireOf(converter);
  if (role === 'attributes') return undefined;
  if (role === 'attribute' || role === 'text') {
    if (role === 'text' && isBlank(element.text) && !wire.takesEmpty) return undefined;
    const text = role === 'text' ? element.text : takeAttribute(element, name.local, name.uri);
    return text === undefined || converter === undefined ? text : scalarOf(text, wire);
  }
  const content = role === 'items' ? wire.list?.(0) : role === 'entries' ? wire.record : converter;
  const found = element.children.filter((child) => isNamed(child, name, content, place));
  if (found.length === 0) return undefined;
  for (const child of found) child.isTaken = true;
  if (role === 'items') return readItems(found, wire, style, place);
  if (role === 'entries') return readEntries(found, wire, style, place);
  if (found.length > 1) report(place, 'value', REPEATED);
  return role === 'group' ? readGroup(found[0], slot.slots!, place) : readValue(found[0], converter, style, place);
}

function readGroup(element: Element, slots: Slots, place: Place): unknown {
  const hasText = takesText(slots);
  if (!hasText && isOnlyText(element)) return element.text;
  const data: PlainObject = {};
  readSlots(element, slots, data, place);
  readAttributeMap(element, slots, data, []);
  addSpare(readSpare(element, hasText, place), data, slots);
  return data;
}

/** It comes last, since it takes what the other slots leave. */
function readAttributeMap(element: Element, slots: Slots, data: PlainObject, tenants: readonly Tenant[]): void {
  for (const [key, { role, converter }] of slots) {
    if (role !== 'attributes') continue;
    const wire = wireOf(wireOf(converter).record);
    const free = spareAttributes(element).filter(
      (each) => each.uri === '' && !tenants.some(({ layout }) => isAmong(layout.claims.attributes, each)),
    );
    for (const attribute of free) attribute.isTaken = true;
    const entries = free.map(({ local, value }) => [local, scalarOf(value, wire)]);
    if (entries.length > 0) setKey(data, key, Object.fromEntries(entries));
  }
}

/** Unknown keys go to the engines and to hooks. An element is never taken for a field that stands elsewhere. */
function addSpare(spare: PlainObject, data: PlainObject, ...known: ReadonlyMap<string, unknown>[]): void {
  for (const key of Object.keys(spare))
    setKey(data, known.some((keys) => keys.has(key)) ? `<${key}>` : key, spare[key]);
}

/** An inlined object that need not exist does so only if one of its keys was sent. */
function isPresent({ field, host }: Tenant, data: PlainObject): boolean {
  if (field === undefined || [...field.inlining!.keys].some((key) => Object.hasOwn(data, key))) return true;
  return (
    host!.place.target === undefined && mustBeSent(field) && !allowsNull(field.converter) && isPresent(host!, data)
  );
}

/** Some values are spelt as nothing at all. They are supplied to the fields that would otherwise be missing. */
function addImplied(slots: Slots, data: PlainObject, whole: PlainObject, place: Place): void {
  if (place.target !== undefined) return;
  for (const [key, slot] of slots) {
    const { field, isAlias } = slot;
    if (isAlias) continue;
    const sent = getKey(data, key);
    if (slot.slots !== undefined) {
      const group = sent ?? {};
      if (isObject(group)) addImplied(slot.slots, group, whole, place);
      if (sent === undefined && Object.keys(group).length > 0) setKey(data, key, group);
    } else if (sent === undefined && field?.presence === 'required' && sentPath(field, whole) === field.path) {
      const value = impliedValue(slot, field);
      if (value !== undefined && (field.when?.(undefined, place.run.context) ?? true)) setKey(data, key, value);
    }
  }
}

function impliedValue({ role }: Slot, field: FieldPlan): unknown {
  const { converter, model } = field;
  const isList = wireOf(converter).list !== undefined;
  if (role === 'items') return [];
  if (role === 'entries' || role === 'attributes') return {};
  if (!mustBeSent(field)) return undefined;
  // JMS leaves out an empty collection that has a decorator.
  if (role === 'element') return collectionsOf(model.settings).length === 0 ? undefined : isList ? [] : {};
  if (allowsNull(converter)) return null;
  return role === 'text' && wireOf(converter).takesEmpty ? '' : undefined;
}
