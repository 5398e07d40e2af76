// Turns an element into the keys of a class.
import { sentPath } from '../../engine/read-field';
import type { ClassPlan } from '../../plan/class-plan';
import { mustBeSent, type FieldPlan } from '../../plan/field-plan';
import { REFERENCE_KEY } from '../../types/ids';
import { getKey, isObject, setKey, type PlainObject } from '../../types/kinds';
import { allowsNull } from '../../types/shapes';
import { isBlank } from './characters';
import { attributeOf, DEFAULT_ROOT, spareAttributes, takeAttribute, type Element } from './element';
import { chooseLayout, type Layout } from './layout';
import { below, isNamed, report, targetOf, TEXT_KEY, type Place } from './place';
import { inNamespace, readEntries, readItems, readLoose, readValue, REPEATED } from './read';
import { collectionsOf } from './settings';
import { PLAIN_STYLE, type Slot, type Slots } from './slots';
import { scalarOf, wireOf } from './wire';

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
  const isOnlyText = !isBlank(element.text) && element.children.length + element.attributes.length === 0;
  if (isOnlyText && !hasText) return element.text;

  const rest = tenants.map((each) => wireOf(each.layout.plan.rest?.converter).record).find(Boolean);
  const spare = readLoose(hasText ? { ...element, text: undefined } : element, PLAIN_STYLE, place, rest);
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

function readSlots(element: Element, slots: Slots, data: PlainObject, place: Place): void {
  for (const [key, slot] of slots) {
    const value = readSlot(
      element,
      slot,
      below(place, key, slot.role === 'group' ? place.target : targetOf(slot.field, place)),
    );
    if (value !== undefined) setKey(data, key, value);
  }
}

function readSlot(element: Element, slot: Slot, place: Place): unknown {
  const { role, name, converter, style } = slot;
  const wire = wireOf(converter);
  if (role === 'attributes') return undefined;
  if (role === 'attribute' || role === 'text') {
    if (role === 'text' && isBlank(element.text) && !wire.keepsPadding) return undefined;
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
  const data: PlainObject = {};
  readSlots(element, slots, data, place);
  readAttributeMap(element, slots, data, []);
  const spare = readLoose(element, PLAIN_STYLE, place);
  if (takesText(slots)) delete spare[TEXT_KEY];
  addSpare(spare, data, slots, slots);
  return data;
}

/** It comes last, since it takes what the other slots leave. */
function readAttributeMap(element: Element, slots: Slots, data: PlainObject, tenants: readonly Tenant[]): void {
  for (const [key, { role, converter }] of slots) {
    if (role !== 'attributes') continue;
    const wire = wireOf(wireOf(converter).record);
    const free = spareAttributes(element).filter(
      ({ uri, local }) => uri === '' && !tenants.some(({ layout }) => layout.reserved.has(local)),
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
    const { field } = slot;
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
  return role === 'text' && converter.takesEmptyText ? '' : undefined;
}
