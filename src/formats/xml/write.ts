// Turns plain data into elements, led by its type and by the plan that wrote each object.
import type { Converter } from '../../converter/converter';
import type { ClassPlan } from '../../plan/plan';
import { isObject, kindOf, type PlainObject } from '../../support/kinds';
import { addChildren } from './batches';
import { forbiddenCharacterIn, isPortableName } from './characters';
import { type Attribute, attributeOf, DEFAULT_ROOT, Element, KIND_ATTRIBUTE, XSI_NAMESPACE } from './element';
import { type Expected, expectedOf } from './expected';
import { type Layout, layoutOf } from './layout';
import { writeMarkup } from './markup';
import { type Name, PLAIN_STYLE, type Style, styleOfContent } from './slots';
import { type Notes, spellingOf } from './spelling';
import { isExactList, kindOfPlain, scalarOf, structureOf, type ValueForms } from './value-forms';
import { writeInstance } from './write-instance';
import { addNotes, writeKept } from './write-kept';
import { fail, type WritePosition } from './write-position';

const NIL: Attribute = { uri: XSI_NAMESPACE, local: 'nil', prefix: undefined, value: 'true' };

export function writeRoot(plain: unknown, converter: Converter, position: WritePosition): Element {
  const layout = originOf(plain, position);
  const name = (layout ? layout.root : spellingOf(plain)?.root) ?? { local: DEFAULT_ROOT, uri: undefined };
  position.rootNamespace = name.uri ?? layout?.namespace ?? '';
  return writeElement(name, plain, expectedOf(converter), PLAIN_STYLE, position);
}

function originOf(plain: unknown, { run }: WritePosition): Layout | undefined {
  if (typeof plain !== 'object') return undefined;
  const plan = run.origins?.get(plain as object) as ClassPlan | undefined;
  return plan && layoutOf(plan);
}

/** @param notes What the element had when the value was read, if the value is no object. */
export function writeElement(
  name: Name,
  plain: unknown,
  type: Expected,
  style: Style,
  position: WritePosition,
  notes?: Notes,
): Element {
  const layout = originOf(plain, position);
  const { namespace } = position;
  position.namespace = layout?.namespace ?? namespace;
  const element = position.open(name);
  if (notes !== undefined && (typeof plain !== 'object' || plain === null || Array.isArray(plain)))
    addNotes(element, notes);

  if (plain === null || plain === undefined) element.addAttribute(NIL);
  else {
    if (layout !== undefined) writeInstance(element, plain as PlainObject, layout, position);
    else if (typeof plain === 'object') writeCollection(element, plain, type, style, position, notes);
    else setText(element, plain, style, position);

    if (!style.isMarkup && !type.isUndeclared && misleads(element, plain, type.forms, style)) {
      element.addAttribute({ uri: '', local: KIND_ATTRIBUTE, prefix: undefined, value: kindOfPlain(plain) });
    }
  }
  position.close();
  position.namespace = namespace;
  return element;
}

/** Whether the content of an element, left to itself, would be read as another value. */
function misleads(element: Element, plain: unknown, forms: ValueForms, style: Style): boolean {
  if (typeof plain === 'string') {
    if (isExactList(element, plain, forms)) return false;
    return scalarOf(plain, forms) !== plain || (plain === '' && !forms.takesEmpty);
  }
  if (!forms.isMixed) return false;
  const structure = structureOf(element, forms, style);
  return (structure === 'scalar' ? typeof scalarOf(element.text ?? '', forms) : structure) !== kindOfPlain(plain);
}

export function writeCollection(
  element: Element,
  plain: object,
  type: Expected,
  style: Style,
  position: WritePosition,
  notes?: Notes,
): void {
  if (Array.isArray(plain)) writeList(element, plain, type, style, position, notes?.items);
  else if (isObject(plain)) writeObject(element, plain, type, style, position);
  else fail(position, `expected plain data, got ${kindOf(plain)}`);
}

function writeList(
  element: Element,
  items: readonly unknown[],
  type: Expected,
  style: Style,
  position: WritePosition,
  notes: Notes['items'],
): void {
  addChildren(element, items.length, position, (index, at) => {
    at.path.push(index);
    const item = writeElement(style.entry, items[index], type.itemAt(index), style, at, notes?.[index]);
    at.path.pop();
    return item;
  });
}

function writeObject(
  element: Element,
  plain: PlainObject,
  type: Expected,
  style: Style,
  position: WritePosition,
): void {
  const isDeclaredMap = type.forms.record !== undefined;
  const byName = style.keys === 'name' || (style.keys === undefined && !isDeclaredMap);
  const spelling = spellingOf(plain);
  const keys = Object.keys(plain).filter((key) => plain[key] !== undefined);
  const writeAnew = (key: string, value: unknown, at = position): Element => {
    at.path.push(key);
    const entry = writeEntry(key, value, byName, type.value, style, at, spelling?.members?.get(key));
    at.path.pop();
    return entry;
  };
  // A declared map has a spelling of its own, which its type reads back.
  if (spelling?.parts !== undefined && !isDeclaredMap) {
    const entries = keys.map((key) => [key, plain[key]] as const);
    addNotes(element, spelling.notes);
    writeKept(element, entries, spelling.parts, { type: type.value, style, writeAnew }, position);
  } else addChildren(element, keys.length, position, (index, at) => writeAnew(keys[index], plain[keys[index]], at));
}

/** A key that cannot be an element's name goes in an attribute, as does one that would pass for a list's item. */
export function writeEntry(
  key: string,
  value: unknown,
  byName: boolean,
  type: Expected,
  style: Style,
  position: WritePosition,
  notes?: Notes,
): Element {
  if (byName && isPortableName(key) && (style.keys === 'name' || key !== style.entry.local)) {
    return writeElement({ local: key, uri: undefined }, value, type, style, position, notes);
  }
  const { valueAttribute } = style;
  let entry;
  if (valueAttribute === undefined || typeof value === 'object' || !readsBack(value, type)) {
    entry = writeElement(style.entry, value, type, styleOfContent(style), position, notes);
  } else {
    entry = position.open(style.entry);
    addAttribute(entry, { local: valueAttribute, uri: '' }, value, type, position);
    position.close();
  }
  // An instance may have its key as an attribute of its own.
  const own = attributeOf(entry, style.keyAttribute);
  if (own === undefined) {
    entry.addFirstAttribute({ uri: '', local: style.keyAttribute, prefix: undefined, value: textOf(key, position) });
  } else if (own.value !== key)
    fail(position, `the key differs from the value's own attribute "${style.keyAttribute}"`);
  return entry;
}

export function textOf(plain: unknown, position: WritePosition): string {
  if (typeof plain === 'number' || typeof plain === 'boolean') return String(plain);
  if (typeof plain === 'object' || typeof plain === 'function') fail(position, `expected text, got ${kindOf(plain)}`);
  const text = String(plain);
  const character = forbiddenCharacterIn(text);
  return character === undefined ? text : fail(position, `XML cannot hold the character ${character}`);
}

export function setText(element: Element, plain: unknown, style: Style, position: WritePosition): void {
  const text = textOf(plain, position);
  if (style.isMarkup) return writeMarkup(element, text, position);
  element.text = text;
  element.isCdata = typeof plain === 'string' && (style.cdata ?? position.cdata);
}

/** Whether a scalar's text alone is read as that scalar. */
export function readsBack(plain: unknown, { forms, isUndeclared }: Expected): boolean {
  if (isUndeclared) return true;
  // Digits that are read as text are as good as a number to a bigint.
  return (typeof plain !== 'string' && !forms.isMixed) || scalarOf(String(plain), forms) === plain;
}

/** An attribute or an `@XmlValue` has nowhere to state its kind. */
export function checkKind(plain: unknown, type: Expected, position: WritePosition): void {
  if (typeof plain === 'object' || readsBack(plain, type)) return;
  const { forms } = type;
  const apparent = scalarOf(String(plain), forms);
  if (typeof apparent !== typeof plain) failToHold(`as ${kindOf(apparent)}`, position);
  failToHold(
    forms.isWords ? 'as other items, since white space parts them' : 'without its outer white space',
    position,
  );
}

export function failToHold(outcome: string, position: WritePosition): never {
  fail(position, `this value would be read back ${outcome}; only an element can hold it`);
}

export function addAttribute(
  element: Element,
  { local, uri = '', prefix }: Name,
  plain: unknown,
  type: Expected,
  position: WritePosition,
): void {
  checkKind(plain, type, position);
  element.addAttribute({ uri, local, prefix, value: textOf(plain, position) });
}
