// Turns plain data into elements, led by its type and by the plan that wrote each object.
import type { Converter } from '../../converter/converter';
import type { Writing } from '../../converter/run';
import { pastLimit } from '../../errors/limits';
import { restOf } from '../../features/inline/inlining';
import type { ClassPlan } from '../../plan/plan';
import { getKey, isObject, kindOf, type PlainObject } from '../../support/kinds';
import { forbiddenCharacterIn, isName } from './characters';
import { isAmong } from './claims';
import {
  attributeOf,
  DEFAULT_ROOT,
  isTooDeep,
  KIND_ATTRIBUTE,
  newElement,
  XSI_NAMESPACE,
  type Element,
} from './element';
import { chooseLayout, layoutOf, type Layout } from './layout';
import { pathOfTrail, type Trail } from './read-position';
import { emptyIsAbsent, PLAIN_STYLE, type Name, type Slot, type Slots, type Style } from './slots';
import { kindOfPlain, scalarOf, structureOf, valueFormsOf, type ValueForms } from './value-forms';

interface WritePosition {
  readonly run: Writing;
  readonly trail: Trail | undefined;
  /** The namespace of an element about which nothing is said. */
  readonly namespace: string;
  /** The number of elements around it. */
  readonly depth: number;
}

/** The type of a value. `undeclared` is output that follows the value: no type reads it back, so no kind is stated. */
type Expected = Converter | 'undeclared' | undefined;

const declaredConverterOf = (type: Expected): Converter | undefined => (type === 'undeclared' ? undefined : type);
const isUndeclared = (type: Expected): boolean => type === 'undeclared' || type?.shortcut?.kind === 'scalar';
const at = (position: WritePosition, step: string | number): WritePosition => ({
  ...position,
  trail: { step, above: position.trail },
});

function fail({ run, trail }: WritePosition, reason: string): never {
  return run.fail(reason, pathOfTrail(trail));
}

export function writeRoot(plain: unknown, converter: Converter, run: Writing): Element {
  const position: WritePosition = { run, trail: undefined, namespace: '', depth: 0 };
  const name = originOf(plain, position)?.root ?? { local: DEFAULT_ROOT, uri: undefined };
  return writeElement(name, plain, converter, PLAIN_STYLE, position);
}

function originOf(plain: unknown, { run }: WritePosition): Layout | undefined {
  const plan = run.origins?.get(plain as object) as ClassPlan | undefined;
  return plan && layoutOf(plan);
}

function open({ local, uri }: Name, position: WritePosition): [Element, WritePosition] {
  const { limits } = position.run;
  if (isTooDeep(position.depth + 1, limits.depth)) fail(position, pastLimit('depth', limits));
  return [newElement(uri ?? position.namespace, local), { ...position, depth: position.depth + 1 }];
}

function writeElement(name: Name, plain: unknown, type: Expected, style: Style, outer: WritePosition): Element {
  const layout = originOf(plain, outer);
  const [element, position] = open(
    name,
    layout?.namespace === undefined ? outer : { ...outer, namespace: layout.namespace },
  );
  if (plain === null || plain === undefined) {
    element.attributes.push({ uri: XSI_NAMESPACE, local: 'nil', value: 'true' });
    return element;
  }
  if (layout !== undefined) writeInstance(element, plain as PlainObject, layout, position);
  else if (typeof plain === 'object') writeCollection(element, plain, type, style, position);
  else setText(element, plain, style, position);

  if (!isUndeclared(type) && misleads(element, plain, valueFormsOf(declaredConverterOf(type)), style)) {
    element.attributes.push({ uri: '', local: KIND_ATTRIBUTE, value: kindOfPlain(plain) });
  }
  return element;
}

/** Whether the content of an element, left to itself, would be read as another value. */
function misleads(element: Element, plain: unknown, forms: ValueForms, style: Style): boolean {
  if (typeof plain === 'string') return scalarOf(plain, forms) !== plain || (plain === '' && !forms.takesEmpty);
  if (!forms.isMixed) return false;
  const structure = structureOf(element, forms, style);
  return (structure === 'scalar' ? typeof scalarOf(element.text ?? '', forms) : structure) !== kindOfPlain(plain);
}

function writeCollection(element: Element, plain: object, type: Expected, style: Style, position: WritePosition): void {
  const forms = valueFormsOf(declaredConverterOf(type));
  const undeclared = isUndeclared(type) ? 'undeclared' : undefined;
  if (Array.isArray(plain)) {
    for (const [index, item] of plain.entries()) {
      element.children.push(
        writeElement(style.entry, item, undeclared ?? forms.list?.(index), style, at(position, index)),
      );
    }
    return;
  }
  if (!isObject(plain)) fail(position, `expected plain data, got ${kindOf(plain)}`);
  const byName = style.keys === 'name' || (style.keys === undefined && forms.record === undefined);
  for (const [key, value] of Object.entries(plain)) {
    if (value === undefined) continue;
    element.children.push(writeEntry(key, value, byName, undeclared ?? forms.record, style, at(position, key)));
  }
}

/** A key that cannot be an element's name goes in an attribute, as does one that would pass for a list's item. */
function writeEntry(
  key: string,
  value: unknown,
  byName: boolean,
  type: Expected,
  style: Style,
  position: WritePosition,
): Element {
  if (byName && isName(key) && (style.keys === 'name' || key !== style.entry.local)) {
    return writeElement({ local: key, uri: undefined }, value, type, style, position);
  }
  const entry = writeElement(style.entry, value, type, style, position);
  // An instance may have its key as an attribute of its own.
  const own = attributeOf(entry, style.keyAttribute);
  if (own === undefined) entry.attributes.unshift({ uri: '', local: style.keyAttribute, value: textOf(key, position) });
  else if (own.value !== key) fail(position, `the key differs from the value's own attribute "${style.keyAttribute}"`);
  return entry;
}

function textOf(plain: unknown, position: WritePosition): string {
  if (typeof plain === 'object' || typeof plain === 'function') fail(position, `expected text, got ${kindOf(plain)}`);
  const text = String(plain);
  const character = forbiddenCharacterIn(text);
  return character === undefined ? text : fail(position, `XML cannot hold the character ${character}`);
}

function setText(element: Element, plain: unknown, { cdata }: Style, position: WritePosition): void {
  element.text = textOf(plain, position);
  element.isCdata = typeof plain === 'string' && cdata;
}

/** An attribute or an `@XmlValue` has nowhere to state its kind. */
function checkKind(plain: unknown, type: Expected, position: WritePosition): void {
  if (isUndeclared(type) || typeof plain === 'object') return;
  const forms = valueFormsOf(declaredConverterOf(type));
  const apparent = scalarOf(String(plain), forms);
  // Digits that are read as text are as good as a number to a bigint.
  if (apparent === plain || (typeof plain !== 'string' && !forms.isMixed)) return;
  failToHold(typeof apparent === typeof plain ? 'without its outer white space' : `as ${kindOf(apparent)}`, position);
}

function failToHold(outcome: string, position: WritePosition): never {
  fail(position, `this value would be read back ${outcome}; only an element can hold it`);
}

function addAttribute(
  element: Element,
  { local, uri = '' }: Name,
  plain: unknown,
  type: Expected,
  position: WritePosition,
): void {
  checkKind(plain, type, position);
  element.attributes.push({ uri, local, value: textOf(plain, position) });
}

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

function writeInstance(element: Element, plain: PlainObject, layout: Layout, position: WritePosition): void {
  const layouts = layoutsIn(plain, layout);
  const [, ...guests] = layouts;
  const prefixed = guests.flatMap(({ namespaces }) => [...namespaces].filter(([prefix]) => prefix !== ''));
  element.namespaces = prefixed.length === 0 ? layout.namespaces : new Map([...prefixed, ...layout.namespaces]);
  writeKeys(element, plain, layouts, position);
}

type KeyOwner = Pick<Layout, 'slots' | 'namespace' | 'claims'> & Partial<Layout>;

function writeKeys(element: Element, plain: PlainObject, owners: readonly KeyOwner[], outer: WritePosition): void {
  for (const [key, value] of Object.entries(plain)) {
    if (value === undefined) continue;
    const owner = owners.find(({ slots }) => slots.has(key));
    const position = { ...at(outer, key), namespace: owner?.namespace ?? outer.namespace };
    if (owner === undefined) element.children.push(writeSpare(key, value, owners, position));
    else writeSlot(element, owner.slots.get(key)!, value, owners, position);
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
): void {
  const { role, name, style, converter } = slot;
  if (role === 'group' && isObject(plain)) {
    const [group, inner] = open(name, position);
    element.children.push(group);
    writeKeys(group, plain, [{ slots: slot.slots!, namespace: undefined, claims: owners[0].claims }], inner);
  } else if (role === 'element' || role === 'group') {
    element.children.push(writeElement(name, plain, converter, style, position));
  } else if (plain === null) {
    // Only an element can be nil.
  } else if (plain === '' && (role === 'text' ? !valueFormsOf(converter).takesEmpty : emptyIsAbsent(slot))) {
    failToHold('as absent', position);
  } else if (role === 'attribute') addAttribute(element, name, plain, converter ?? 'undeclared', position);
  else if (role === 'text') {
    checkKind(plain, converter, position);
    // An empty CDATA section tells an empty string from no value.
    setText(element, plain, plain === '' ? PLAIN_STYLE : style, position);
  } else if (role === 'items' ? !Array.isArray(plain) : !isObject(plain)) {
    fail(position, `expected ${role === 'items' ? 'a list' : 'an object'}, got ${kindOf(plain)}`);
  } else if (role === 'attributes') writeAttributeMap(element, plain as PlainObject, converter, owners, position);
  else writeCollection(element, plain as object, converter, style, position);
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
