// Turns the keys of a class into the attributes, the children and the text of its element.
import { restOf } from '../../features/inline/inlining';
import { getKey, isObject, kindOf, type PlainObject } from '../../support/kinds';
import { isName } from './characters';
import { isAmong } from './claims';
import { attributeOf, Element, type XmlNode } from './element';
import { chooseLayout, type Layout, restTypeOf } from './layout';
import { takesText } from './read-slots';
import { emptyIsAbsent, PLAIN_STYLE, type Slot, type Slots } from './slots';
import { type Spelling, spellingOf } from './spelling';
import { isExactList, valueFormsOf } from './value-forms';
import { addAttribute, checkKind, failToHold, setText, writeCollection, writeElement, writeEntry } from './write';
import { addNotes, nativeNamespaces, writeKept } from './write-kept';
import { at, declaredConverterOf, type Expected, fail, isUndeclared, open, type WritePosition } from './write-position';

/** A class and those that it inlines. Their own objects are gone by now, so their tags tell which they were. */
function layoutsIn(plain: PlainObject, layout: Layout): Layout[] {
  const guests = layout.inlined.flatMap(({ converter }) => {
    const { plans } = valueFormsOf(converter);
    const textAt = (_: Layout, key: string): string => String(getKey(plain, key));
    const guest = plans.length === 0 ? undefined : chooseLayout(plans, textAt);
    return guest ? layoutsIn(plain, { ...guest, namespace: guest.namespace ?? layout.namespace }) : [];
  });
  return [layout, ...guests];
}

export function writeInstance(element: Element, plain: PlainObject, layout: Layout, position: WritePosition): void {
  const layouts = layoutsIn(plain, layout);
  const [, ...guests] = layouts;
  const prefixed = guests.flatMap(({ namespaces }) => [...namespaces].filter(([prefix]) => prefix !== ''));
  element.namespaces = prefixed.length === 0 ? layout.namespaces : new Map([...prefixed, ...layout.namespaces]);

  const { parts, notes, members } = spellingOf(plain) ?? {};
  const rest = layouts.map(({ plan }) => restTypeOf(plan)).find(Boolean);
  if (parts === undefined || rest === undefined) return writeKeys(element, plain, layouts, position, members);

  const isSpare = ([key]: [string, unknown]): boolean => !layouts.some(({ slots }) => slots.has(key));
  const entries = Object.entries(plain).filter(([, value]) => value !== undefined);
  writeKeys(element, Object.fromEntries(entries.filter((each) => !isSpare(each))), layouts, position, members);
  const written = { attributes: [...element.attributes] };
  const isFree = (node: XmlNode, isAttribute: boolean): boolean =>
    !(isAttribute && attributeOf(written, node.local, node.uri)) &&
    !layouts.some(({ claims, namespace = position.namespace, slots }) =>
      isAttribute
        ? isAmong(claims.attributes, node) || (node.uri === '' && isUsed(node.local, true, slots))
        : isAmong(claims.allElements, node, nativeNamespaces({ ...position, namespace })) ||
          (node.uri === namespace && isUsed(node.local, false, slots)),
    );
  const writeAnew = (key: string, value: unknown): Element => writeSpare(key, value, layouts, at(position, key));
  addNotes(element, notes && { ...notes, attributes: notes.attributes.filter((each) => isFree(each, true)) });
  const hasText = layouts.some(({ slots }) => takesText(slots));
  writeKept(
    element,
    entries.filter(isSpare),
    parts,
    { type: rest, style: PLAIN_STYLE, writeAnew, isFree, hasText },
    position,
  );
}

type KeyOwner = Pick<Layout, 'slots' | 'namespace' | 'claims'> & Partial<Layout>;

function writeKeys(
  element: Element,
  plain: PlainObject,
  owners: readonly KeyOwner[],
  outer: WritePosition,
  members: Spelling['members'],
): void {
  for (const [key, value] of Object.entries(plain)) {
    if (value === undefined) continue;
    const owner = owners.find(({ slots }) => slots.has(key));
    const position = { ...at(outer, key), namespace: owner?.namespace ?? outer.namespace };
    if (owner === undefined) element.children.push(writeSpare(key, value, owners, position));
    else writeSlot(element, owner.slots.get(key)!, value, owners, position, members);
  }
}

function isUsed(local: string, isAttribute: boolean, slots: Slots): boolean {
  return [...slots.values()].some(
    ({ role, name }) =>
      name.local === local &&
      !name.uri &&
      role !== 'text' &&
      role !== 'attributes' &&
      (role === 'attribute') === isAttribute,
  );
}

/** Writes a key of an inlined record, or one that a hook has added. */
function writeSpare(key: string, value: unknown, owners: readonly KeyOwner[], position: WritePosition): Element {
  const rest = owners.map(({ plan }) => valueFormsOf(plan && restOf(plan)?.converter).record).find(Boolean);
  const entry = writeEntry(key, value, true, rest ?? 'undeclared', PLAIN_STYLE, position);
  const isClaimed = owners.some(
    ({ slots, claims }) => isUsed(entry.local, false, slots) || isAmong(claims.elements, entry, [position.namespace]),
  );
  return isClaimed ? fail(position, `the element <${entry.local}> belongs to another member`) : entry;
}

function writeSlot(
  element: Element,
  slot: Slot,
  plain: unknown,
  owners: readonly KeyOwner[],
  position: WritePosition,
  members: Spelling['members'],
): void {
  const { role, name, style, converter } = slot;
  const notes = members?.get(slot.label);
  if (role === 'group' && isObject(plain)) {
    const [group, inner] = open(name, position);
    element.children.push(group);
    writeKeys(group, plain, [{ slots: slot.slots!, namespace: undefined, claims: owners[0].claims }], inner, members);
  } else if (role === 'element' || role === 'group') {
    element.children.push(writeElement(name, plain, converter, style, position, notes));
  } else if (plain === null) {
    // Only an element can be nil.
  } else if (plain === '' && (role === 'text' ? !valueFormsOf(converter).takesEmpty : emptyIsAbsent(slot))) {
    failToHold('as absent', position);
  } else if (role === 'attribute') addAttribute(element, name, plain, converter ?? 'undeclared', position);
  else if (role === 'text') {
    // An empty CDATA section tells an empty string from no value.
    setText(element, plain, plain === '' ? { ...PLAIN_STYLE, cdata: true } : style, position);
    if (!style.isMarkup && !isExactList(element, String(plain), valueFormsOf(converter)))
      checkKind(plain, converter, position);
  } else if (role === 'items' ? !Array.isArray(plain) : !isObject(plain)) {
    fail(position, `expected ${role === 'items' ? 'a list' : 'an object'}, got ${kindOf(plain)}`);
  } else if (role === 'attributes') writeAttributeMap(element, plain as PlainObject, converter, owners, position);
  else writeCollection(element, plain as object, converter, style, position, notes);
}

function writeAttributeMap(
  element: Element,
  plain: PlainObject,
  type: Expected,
  owners: readonly KeyOwner[],
  outer: WritePosition,
): void {
  const valueType = isUndeclared(type) ? 'undeclared' : valueFormsOf(declaredConverterOf(type)).record;
  for (const [local, value] of Object.entries(plain)) {
    const position = at(outer, local);
    if (!isName(local) || local === 'xmlns') fail(position, 'this key cannot be the name of an attribute');
    if (
      owners.some(({ slots, claims }) => isAmong(claims.attributes, { local, uri: '' }) || isUsed(local, true, slots))
    ) {
      fail(position, 'this attribute belongs to another member');
    }
    addAttribute(element, { local, uri: '' }, value, valueType, position);
  }
}
