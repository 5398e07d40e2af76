// Turns elements into the items of a list or the entries of a map.
import type { Converter } from '../../converter/converter';
import { type PlainObject, setKey } from '../../support/kinds';
import { COST } from './allowance';
import { isAmong } from './claims';
import { attributeOf, KIND_ATTRIBUTE, spareAttributes, XSI_NAMESPACE } from './element';
import { InputElement } from './input';
import { bringsNamespace, formsIn, layoutOf } from './layout';
import { isExtension, reportNamespace } from './misplaced';
import { inNamespace, isNamed, keyOfElement, positionUnder, type ReadPosition, report } from './read-position';
import { readScalar, REPEATED, reportAttributes, reportUnknown } from './read-steps';
import { firstOf, where } from './sequences';
import { type Style, styleOfContent } from './slots';
import type { Notes } from './spelling';
import { isScalar, type ValueForms, valueFormsOf } from './value-forms';

/** Reads the element that stands around items or entries. */
export function readCollection(
  element: InputElement,
  structure: 'list' | 'object',
  forms: ValueForms,
  style: Style,
  position: ReadPosition,
): unknown {
  if (element.hasText) report(position, 'type', 'expected only elements, got text');
  if (structure === 'object') {
    const entries = entriesIn(element, forms.record, style, position, style.keys !== 'attribute');
    return readEntryElements(entries, forms, style, position);
  }
  const item = forms.list?.(0);
  if (isItem(element, item)) {
    const fix = `add @XmlList({ entry: '${element.local}', inline: true })`;
    report(position, 'type', `expected an element around the items, got an item; ${fix}`);
  }
  return readItemElements(entriesIn(element, item, style, position), forms, style, position);
}

/** An item that has only attributes would pass for an empty list. */
function isItem(element: InputElement, item: Converter | undefined): boolean {
  if (element.hasChildren || element.hasText) return false;
  const attributes = spareAttributes(element);
  return (
    attributes.length > 0 &&
    formsIn(item).some((form) => attributes.every((each) => isAmong(layoutOf(form).claims.attributes, each)))
  );
}

/** An element of another name would be an item lost, so it is an issue unless it is a foreign extension. */
function entriesIn(
  element: InputElement,
  item: Converter | undefined,
  style: Style,
  position: ReadPosition,
  byName = false,
): Iterable<InputElement> {
  const { entry } = style;
  const isNative = ({ uri }: InputElement): boolean => position.namespaces.includes(uri) || bringsNamespace(item, uri);
  // Where any name is a key, elements that are all foreign are the entries.
  const areAllForeign = byName && firstOf(element.children, isNative) === undefined;
  return where(element.children, (child) => {
    if (isNamed(child, entry, item, position) || (byName && isNative(child))) return true;
    const key = keyOfElement(child, position);
    const isStray = child.uri === '' || child.uri === element.uri;
    if (!isNative(child) && child.local === entry.local) {
      reportNamespace(child, entry.uri, position);
    } else if (byName && (isStray || (areAllForeign && !isExtension(child, element)))) {
      reportNamespace(child, undefined, position);
    } else if (isNative(child) || isStray || firstOf(child.childrenNamed(entry.local)) !== undefined) {
      const message = `expected the element <${entry.local}>${inNamespace(entry.uri)}`;
      report(positionUnder(position, key), 'unknown_key', message);
    } else if (position.rejectsUnknownKeys) reportUnknown(key, position);
    return false;
  });
}

export function readItemElements(
  entries: Iterable<InputElement>,
  forms: ValueForms,
  style: Style,
  position: ReadPosition,
): unknown[] {
  const items: unknown[] = [];
  for (const entry of entries) {
    const [item, inner] = [forms.list?.(items.length), positionUnder(position, items.length)];
    // Other attributes beside an empty item are common, as in <category domain="a"/>.
    if (attributeOf(entry, 'value') !== undefined && wouldLoseValue(entry, item)) {
      report(inner, 'type', 'expected text, got the attribute "value"; make the item a class with an @XmlAttribute');
    }
    items.push(position.readElement(entry, item, style, inner));
  }
  return items;
}

/** Whether an element that should hold text has nothing but attributes, which no type will read. */
function wouldLoseValue(entry: InputElement, converter: Converter | undefined): boolean {
  return (
    !entry.hasText &&
    !entry.hasChildren &&
    !valueFormsOf(converter).isAny &&
    isScalar(converter) &&
    attributeOf(entry, 'nil', XSI_NAMESPACE) === undefined &&
    spareAttributes(entry).some(({ local, uri }) => uri === '' && local !== KIND_ATTRIBUTE)
  );
}

/** The key of an entry that has it in an attribute. */
export function takeKey(entry: InputElement, style: Style): string | undefined {
  return entry.local === style.entry.local ? entry.takeAttribute(style.keyAttribute) : undefined;
}

export function readEntryElements(
  entries: Iterable<InputElement>,
  forms: ValueForms,
  style: Style,
  position: ReadPosition,
): PlainObject {
  const { allowance, recorder } = position;
  const data: PlainObject = {};
  const members = valueFormsOf(forms.record).holdsAny ? new Map<string, Notes>() : undefined;
  let index = -1;
  for (const entry of entries) {
    index++;
    const isKeyName = style.keys === 'name' || entry.local !== style.entry.local;
    const key = takeKey(entry, style) ?? (isKeyName ? entry.local : undefined);
    if (key === undefined) {
      report(positionUnder(position, index), 'required', `the attribute "${style.keyAttribute}" is required`);
      continue;
    }
    allowance.spend(COST.ownKey);
    const value = readEntryValue(entry, forms.record, style, positionUnder(position, key));
    // Files that people edit often state a setting twice, which loses nothing if both say the same.
    if (Object.hasOwn(data, key) && data[key] !== value) report(positionUnder(position, key), 'value', REPEATED);
    setKey(data, key, value);
    const notes = members && recorder.notesOfValue(entry, value);
    if (notes === undefined) continue;
    if (members!.set(key, notes).size === 1) recorder.record(data, entry, { members });
  }
  return data;
}

/** An entry that lacks its `valueAttribute` may hold the value itself, as JUnit's long properties do. */
function readEntryValue(
  entry: InputElement,
  converter: Converter | undefined,
  style: Style,
  position: ReadPosition,
): unknown {
  const { valueAttribute } = style;
  const text = valueAttribute === undefined ? undefined : entry.takeAttribute(valueAttribute);
  if (text !== undefined) {
    if (entry.hasText || entry.hasChildren) {
      report(position, 'value', `an entry with the attribute "${valueAttribute}" must be empty`);
    }
    reportAttributes(entry, position);
    return readScalar(text, valueFormsOf(converter), position);
  }
  if (wouldLoseValue(entry, converter)) {
    if (valueAttribute !== undefined) report(position, 'required', `the attribute "${valueAttribute}" is required`);
    else
      report(
        position,
        'type',
        'expected text, got only attributes; name the one that holds the value in @XmlMap({ valueAttribute })',
      );
  }
  return position.readElement(entry, converter, styleOfContent(style), position);
}
