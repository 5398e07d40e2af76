// Turns an element into the data that JSON would hold, led by its type. Checking that data is the engines' work.
import type { Converter } from '../../converter/converter';
import { NOT_ALLOWED } from '../../engine/check-keys';
import { setKey, type PlainObject } from '../../support/kinds';
import { isBlank } from './characters';
import { KIND_ATTRIBUTE, spareAttributes, takeAttribute, textsOf, XSI_NAMESPACE, type Element } from './element';
import { bringsNamespace } from './layout';
import { readInstance } from './read-instance';
import { below, isNamed, keyOfAttribute, keyOfElement, report, TEXT_KEY, type Place } from './read-position';
import type { Style } from './slots';
import { KINDS, scalarOf, scalarOfKind, structureOf, wireOf, type Wire } from './value-forms';

export const REPEATED = 'this key is given more than once';

export function readValue(element: Element, converter: Converter | undefined, style: Style, place: Place): unknown {
  const wire = wireOf(converter);
  const { children, text = '' } = element;
  if (scalarOfKind(takeAttribute(element, 'nil', XSI_NAMESPACE) ?? '', 'boolean') === true) {
    if (children.length > 0 || !isBlank(text)) report(place, 'value', 'an element with xsi:nil must be empty');
    reportAttributes(element, place);
    return null;
  }
  const stated = takeAttribute(element, KIND_ATTRIBUTE);
  // A stated kind never makes child elements vanish.
  const kind = KINDS.find((each) => each === stated && (children.length === 0 || each === 'object'));
  const structure = kind ?? structureOf(element, wire, style);

  if (structure === 'object' && wire.plans.length > 0) return readInstance(element, wire.plans, place);
  if (structure === 'object' && wire.record === undefined) return readLoose(element, style, place);
  reportAttributes(element, place);
  if (structure === 'scalar') return scalarOf(text, wire);
  if (structure !== 'list' && structure !== 'object') return scalarOfKind(text, structure);
  if (!isBlank(text)) report(place, 'type', 'expected only elements, got text');
  return structure === 'list'
    ? readItems(entriesIn(element, wire.list?.(0), style, place), wire, style, place)
    : readEntries(entriesIn(element, wire.record, style, place, style.keys !== 'attribute'), wire, style, place);
}

/** Only an object has keys, so the engines would never see the attributes of anything else. */
function reportAttributes(element: Element, place: Place): void {
  if (!place.rejectsUnknownKeys) return;
  for (const attribute of spareAttributes(element)) reportUnknown(keyOfAttribute(attribute), place);
}

export function reportUnknown(key: string, place: Place): void {
  report(below(place, key), 'unknown_key', NOT_ALLOWED);
}

/** An element of another name would be an item lost, so it is an issue unless it is a foreign extension. */
function entriesIn(
  element: Element,
  item: Converter | undefined,
  style: Style,
  place: Place,
  byName = false,
): Element[] {
  return element.children.filter((child) => {
    if (isNamed(child, style.entry, item, place)) return true;
    const isNative = place.namespaces.includes(child.uri) || bringsNamespace(item, child.uri);
    if (isNative && byName) return true;
    const key = keyOfElement(child, place);
    if (isNative || child.local === style.entry.local) {
      report(
        below(place, key),
        'unknown_key',
        `expected the element <${style.entry.local}>${inNamespace(style.entry.uri)}`,
      );
    } else if (place.rejectsUnknownKeys) reportUnknown(key, place);
    return false;
  });
}

export function inNamespace(uri: string | undefined): string {
  return uri === undefined ? '' : ` in ${uri || 'no namespace'}`;
}

export function readItems(entries: readonly Element[], wire: Wire, style: Style, place: Place): unknown[] {
  return entries.map((entry, index) => readValue(entry, wire.list?.(index), style, below(place, index)));
}

/** The key of an entry that has it in an attribute. */
function takeKey(entry: Element, style: Style): string | undefined {
  return entry.local === style.entry.local ? takeAttribute(entry, style.keyAttribute) : undefined;
}

export function readEntries(entries: readonly Element[], wire: Wire, style: Style, place: Place): PlainObject {
  const data: PlainObject = {};
  entries.forEach((entry, index) => {
    const isKeyName = style.keys === 'name' || entry.local !== style.entry.local;
    const key = takeKey(entry, style) ?? (isKeyName ? entry.local : undefined);
    if (key === undefined) {
      return report(below(place, index), 'required', `the attribute "${style.keyAttribute}" is required`);
    }
    const value = readValue(entry, wire.record, style, below(place, key));
    // Files that people edit often state a setting twice, which loses nothing if both say the same.
    if (Object.hasOwn(data, key) && data[key] !== value) report(below(place, key), 'value', REPEATED);
    setKey(data, key, value);
  });
  return data;
}

/**
 * Reads all that nothing has taken from an element, by name. A name that is repeated holds a list, as does text that elements break up.
 *
 * @param converter The type of the values, if it is known.
 */
export function readLoose(element: Element, style: Style, place: Place, converter?: Converter): PlainObject {
  const data: PlainObject = {};
  const wire = wireOf(converter);
  for (const each of spareAttributes(element)) setKey(data, keyOfAttribute(each), scalarOf(each.value, wire));
  const texts = textsOf(element).map((text) => scalarOf(text, wire));
  if (texts.length > 0) data[TEXT_KEY] = texts.length === 1 ? texts[0] : texts;

  const repeats = new Map<string, unknown[]>();
  for (const child of element.children) {
    if (child.isTaken) continue;
    const key = takeKey(child, style) ?? keyOfElement(child, place);
    const value = readValue(child, converter, style, below(place, key));
    if (repeats.has(key)) repeats.get(key)!.push(value);
    else if (Object.hasOwn(data, key)) setKey(data, key, repeats.set(key, [data[key], value]).get(key));
    else setKey(data, key, value);
  }
  return data;
}
