// Turns an element into the data that JSON would hold, led by its type. Checking that data is the engines' work.
import type { Converter } from '../../converter/converter';
import { NOT_ALLOWED } from '../../engine/check-keys';
import { setKey, type PlainObject } from '../../support/kinds';
import { isBlank } from './characters';
import { KIND_ATTRIBUTE, spareAttributes, takeAttribute, textsOf, XSI_NAMESPACE, type Element } from './element';
import { bringsNamespace } from './layout';
import { readInstance } from './read-instance';
import {
  isNamed,
  keyOfAttribute,
  keyOfElement,
  positionUnder,
  report,
  TEXT_KEY,
  type ReadPosition,
} from './read-position';
import type { Style } from './slots';
import { KINDS, scalarOf, scalarOfKind, structureOf, valueFormsOf, type ValueForms } from './value-forms';

export const REPEATED = 'this key is given more than once';

export function readElement(
  element: Element,
  converter: Converter | undefined,
  style: Style,
  position: ReadPosition,
): unknown {
  const forms = valueFormsOf(converter);
  const { children, text = '' } = element;
  if (scalarOfKind(takeAttribute(element, 'nil', XSI_NAMESPACE) ?? '', 'boolean') === true) {
    if (children.length > 0 || !isBlank(text)) report(position, 'value', 'an element with xsi:nil must be empty');
    reportAttributes(element, position);
    return null;
  }
  const givenKind = takeAttribute(element, KIND_ATTRIBUTE);
  // A stated kind never makes child elements vanish.
  const kind = KINDS.find((each) => each === givenKind && (children.length === 0 || each === 'object'));
  const structure = kind ?? structureOf(element, forms, style);

  if (structure === 'object' && forms.plans.length > 0) return readInstance(element, forms.plans, position);
  if (structure === 'object' && forms.record === undefined) return readLoose(element, style, position);
  reportAttributes(element, position);
  if (structure === 'scalar') return scalarOf(text, forms);
  if (structure !== 'list' && structure !== 'object') return scalarOfKind(text, structure);
  if (!isBlank(text)) report(position, 'type', 'expected only elements, got text');
  return structure === 'list'
    ? readItemElements(entriesIn(element, forms.list?.(0), style, position), forms, style, position)
    : readEntryElements(
        entriesIn(element, forms.record, style, position, style.keys !== 'attribute'),
        forms,
        style,
        position,
      );
}

/** Only an object has keys, so the engines would never see the attributes of anything else. */
function reportAttributes(element: Element, position: ReadPosition): void {
  if (!position.rejectsUnknownKeys) return;
  for (const attribute of spareAttributes(element)) reportUnknown(keyOfAttribute(attribute), position);
}

export function reportUnknown(key: string, position: ReadPosition): void {
  report(positionUnder(position, key), 'unknown_key', NOT_ALLOWED);
}

/** An element of another name would be an item lost, so it is an issue unless it is a foreign extension. */
function entriesIn(
  element: Element,
  item: Converter | undefined,
  style: Style,
  position: ReadPosition,
  byName = false,
): Element[] {
  return element.children.filter((child) => {
    if (isNamed(child, style.entry, item, position)) return true;
    const isNative = position.namespaces.includes(child.uri) || bringsNamespace(item, child.uri);
    if (isNative && byName) return true;
    const key = keyOfElement(child, position);
    if (isNative || child.local === style.entry.local) {
      report(
        positionUnder(position, key),
        'unknown_key',
        `expected the element <${style.entry.local}>${inNamespace(style.entry.uri)}`,
      );
    } else if (position.rejectsUnknownKeys) reportUnknown(key, position);
    return false;
  });
}

export function inNamespace(uri: string | undefined): string {
  return uri === undefined ? '' : ` in ${uri || 'no namespace'}`;
}

export function readItemElements(
  entries: readonly Element[],
  forms: ValueForms,
  style: Style,
  position: ReadPosition,
): unknown[] {
  return entries.map((entry, index) => readElement(entry, forms.list?.(index), style, positionUnder(position, index)));
}

/** The key of an entry that has it in an attribute. */
function takeKey(entry: Element, style: Style): string | undefined {
  return entry.local === style.entry.local ? takeAttribute(entry, style.keyAttribute) : undefined;
}

export function readEntryElements(
  entries: readonly Element[],
  forms: ValueForms,
  style: Style,
  position: ReadPosition,
): PlainObject {
  const data: PlainObject = {};
  entries.forEach((entry, index) => {
    const isKeyName = style.keys === 'name' || entry.local !== style.entry.local;
    const key = takeKey(entry, style) ?? (isKeyName ? entry.local : undefined);
    if (key === undefined) {
      return report(positionUnder(position, index), 'required', `the attribute "${style.keyAttribute}" is required`);
    }
    const value = readElement(entry, forms.record, style, positionUnder(position, key));
    // Files that people edit often state a setting twice, which loses nothing if both say the same.
    if (Object.hasOwn(data, key) && data[key] !== value) report(positionUnder(position, key), 'value', REPEATED);
    setKey(data, key, value);
  });
  return data;
}

/**
 * Reads all that nothing has taken from an element, by name. A name that is repeated holds a list, as does text that elements break up.
 *
 * @param converter The type of the values, if it is known.
 */
export function readLoose(element: Element, style: Style, position: ReadPosition, converter?: Converter): PlainObject {
  const data: PlainObject = {};
  const forms = valueFormsOf(converter);
  for (const each of spareAttributes(element)) setKey(data, keyOfAttribute(each), scalarOf(each.value, forms));
  const texts = textsOf(element).map((text) => scalarOf(text, forms));
  if (texts.length > 0) data[TEXT_KEY] = texts.length === 1 ? texts[0] : texts;

  const repeats = new Map<string, unknown[]>();
  for (const child of element.children) {
    if (child.isTaken) continue;
    const key = takeKey(child, style) ?? keyOfElement(child, position);
    const value = readElement(child, converter, style, positionUnder(position, key));
    if (repeats.has(key)) repeats.get(key)!.push(value);
    else if (Object.hasOwn(data, key)) setKey(data, key, repeats.set(key, [data[key], value]).get(key));
    else setKey(data, key, value);
  }
  return data;
}
