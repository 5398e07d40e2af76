// Turns an element into the keys of a class.
import { REFERENCE_KEY } from '../../converter/repeats';
import { allowsNull } from '../../converter/shapes';
import { sentPath } from '../../engine/read-field';
import { hasIdentity } from '../../features/references/identity';
import { mustBeSent } from '../../plan/field-plan';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { rejectsUnknownKeys } from '../../plan/traits';
import { getKey, isObject, type PlainObject, setKey } from '../../support/kinds';
import { COST } from './allowance';
import { isAmong } from './claims';
import { attributeOf, DEFAULT_ROOT, isOfXmlItself } from './element';
import { InputElement } from './input';
import { chooseLayout, type Layout, restTypeOf } from './layout';
import { inNamespace, keyOfAttribute, keyOfElement, type ReadPosition, report, targetOf } from './read-position';
import {
  type Content,
  elementsOf,
  isOnlyText,
  readAbsentSlots,
  readAttributeMap,
  readSlots,
  readSpare,
  takesText,
} from './read-slots';
import { reportUnknown } from './read-steps';
import { firstOf } from './sequences';
import { collectionsOf } from './settings';
import type { Slot, Slots } from './slots';
import { respelt } from './type-names';
import { scalarOf, valueFormsOf } from './value-forms';

/** A class that reads an element: the element's own, or one that is inlined in it. */
interface ElementReader {
  readonly layout: Layout;
  readonly position: ReadPosition;
  /** The field that inlines it, and the class that has that field. */
  readonly field?: FieldPlan;
  readonly host?: ElementReader;
}

export function readInstance(element: InputElement, plans: readonly ClassPlan[], outer: ReadPosition): unknown {
  const readers = readersOf(element, plans, outer);
  const [{ layout, position }] = readers;
  if (outer.trail === undefined) checkRootName(element, layout, outer);

  const layouts = readers.map((each) => each.layout);
  const rest = layouts.map(({ plan }) => restTypeOf(plan)).find(Boolean);
  const content: Content = { layouts, keepsRest: rest !== undefined };
  const data: PlainObject = {};
  for (const each of readers) readSlots(element, each.layout.slots, data, content, each.position);
  for (const each of readers) readAttributeMap(element, each.layout.slots, data, layouts, position);
  if (hasIdentity(layout.plan) && Object.hasOwn(data, REFERENCE_KEY)) return data;

  const hasText = readers.some((each) => takesText(each.layout.slots));
  if (!hasText && isOnlyText(element)) return element.text;
  for (const each of readers) readAbsentSlots(element, each.layout.slots, data, content, each.position);

  if (rest !== undefined) for (const each of readers) withhold(element, each.layout, each.position);
  const isField = (key: string): boolean => layout.plan.keys.has(key) || layout.slots.has(key);
  const parts = readSpare(element, data, hasText, isField, position, rest);
  if (parts !== undefined || content.members !== undefined) {
    const { recorder } = position;
    recorder.record(data, element, { parts, notes: parts && recorder.notesOf(element), members: content.members });
  }
  const present = readers.filter((each) => isPresent(each, data));
  for (const each of present) addImplied(each.layout.slots, data, data, each.position);
  return data;
}

function readersOf(
  element: InputElement,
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
function textAt(element: InputElement, slot: Slot | undefined, position: ReadPosition): string | undefined {
  if (slot === undefined) return undefined;
  const { role, name, converter } = slot;
  let text;
  if (role === 'attribute') {
    text = attributeOf(element, name.local, name.uri)?.value;
    text &&= respelt(text, element, slot, position);
  } else {
    const holder = role === 'text' ? element : firstOf(elementsOf(element, slot, position));
    text = holder && (holder.text ?? '');
  }
  return text && String(scalarOf(text, valueFormsOf(converter)));
}

/** The wrong kind of document could otherwise pass for one whose optional fields are all absent. */
function checkRootName({ local, uri }: InputElement, { root, namespace }: Layout, position: ReadPosition): void {
  const wanted = root?.uri ?? namespace;
  const isName = root === undefined || local === root.local || local === DEFAULT_ROOT;
  if (isName && (wanted === undefined || uri === wanted)) return;
  report(position, 'type', `expected the root element${root ? ` <${root.local}>` : ''}${inNamespace(wanted)}`);
}

/** Keeps an inlined record from taking what belongs to a member that is out of view. */
function withhold(element: InputElement, { claims }: Layout, position: ReadPosition): void {
  const keys = new Set<string>();
  for (const attribute of element.attributes) {
    if (attribute.isTaken || !isAmong(claims.attributes, attribute)) continue;
    attribute.take();
    if (!isOfXmlItself(attribute)) keys.add(keyOfAttribute(attribute));
  }
  for (const child of element.children) {
    if (child.isTaken || !isAmong(claims.elements, child, position.namespaces)) continue;
    child.take();
    keys.add(keyOfElement(child, position));
  }
  if (position.rejectsUnknownKeys) for (const key of keys) reportUnknown(key, position);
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
      if (value === undefined || !(field.when?.(undefined, position.run.context) ?? true)) continue;
      position.allowance.spend(COST.container);
      setKey(data, key, value);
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
