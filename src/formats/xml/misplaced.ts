// Looks for the element of a field that seems absent, where it would otherwise be ignored as unknown:
//
//   <shelf><jar/><jar/></shelf>            items without the element that should be around them
//   <shelf><jars><jar/></jars></shelf>     an element around items that should have none
//   <shelf><jars xmlns="urn:x"/></shelf>   the right name in another namespace
//
// What can only mean one thing is read. The rest is an issue.
import type { Converter } from '../../converter/converter';
import { mustBeSent } from '../../plan/field-plan';
import { splitName } from './characters';
import { isAmong } from './claims';
import { DEFAULT_ENTRY } from './element';
import { InputElement } from './input';
import type { Layout } from './layout';
import { readCollection, readEntryElements, readItemElements } from './read-collection';
import { inNamespace, isNamed, positionUnder, type ReadPosition, report } from './read-position';
import { reportAttributes } from './read-steps';
import { everyOf, firstOf, where } from './sequences';
import { collectionsOf } from './settings';
import type { Slot } from './slots';
import { valueFormsOf } from './value-forms';

/** What else has a say in the children of an element. */
export interface Neighbours {
  /** The classes that read it. */
  readonly layouts: readonly Layout[];
  /** Whether an inlined record keeps what no field reads, so that nothing is lost. */
  readonly keepsRest: boolean;
}

/** Returns the data for an absent slot, if it is found after all. */
export function readMisplaced(
  element: InputElement,
  key: string,
  slot: Slot,
  neighbours: Neighbours,
  position: ReadPosition,
): unknown {
  const { role, name, style, field } = slot;
  if (slot.isAlias || role === 'attribute' || role === 'text' || role === 'attributes') return undefined;
  const isFree = (child: InputElement): boolean =>
    !child.isTaken && !neighbours.layouts.some(({ claims }) => isAmong(claims.allElements, child, position.namespaces));

  const isInline = role === 'items' || role === 'entries';
  const isRequired = role === 'element' && style.keys === undefined && field !== undefined && mustBeSent(field);
  const namesake = firstOf(
    element.childrenNamed(name.local),
    (child) =>
      isFree(child) &&
      !isNamed(child, name, contentOf(slot), position) &&
      (isRequired || (!neighbours.keepsRest && isMeant(child, element, slot))),
  );
  if (namesake !== undefined) {
    for (const each of where(element.childrenNamed(name.local), ({ uri }) => uri === namesake.uri)) each.take();
    reportNamespace(namesake, name.uri, position);
    return undefined;
  }
  if (neighbours.keepsRest || style.keys !== 'attribute') return undefined;
  return (isInline ? readWrapped : readUnwrapped)(element, key, slot, isFree, neighbours, position);
}

/** A document adds its own vocabulary under a prefix, as in `<atom:link>`. Any other namespace is likely a slip. */
export function isExtension({ uri, name }: InputElement, parent: InputElement): boolean {
  return name.prefix !== '' && uri !== parent.uri;
}

/** Whether an element with a slot's name, but in another namespace, is more likely that slot's than an extension. */
function isMeant(child: InputElement, parent: InputElement, { role, name, style }: Slot): boolean {
  const isInline = role === 'items' || role === 'entries';
  if (!isInline && style.keys === 'attribute' && firstOf(child.childrenNamed(style.entry.local))) return true;
  // A slot that names its namespace is itself the extension, beside which the host's elements are no surprise.
  if (name.uri === undefined && !isExtension(child, parent))
    return isInline || child.uri === '' || child.uri === parent.uri;
  return isInline && everyOf(parent.children, ({ local }) => local === child.local);
}

export function reportNamespace(found: InputElement, wanted: string | undefined, position: ReadPosition): void {
  const expected = `expected <${found.local}>${inNamespace(wanted ?? position.namespaces[0])}`;
  const message = `this element is in ${found.uri === '' ? 'no' : 'another'} namespace; ${expected}`;
  report(positionUnder(position, `{${found.uri}}${found.local}`), 'unknown_key', message);
}

/** The type of what each of a slot's elements holds. */
export function contentOf({ role, converter }: Slot): Converter | undefined {
  return role === 'items' || role === 'entries' ? itemOf(converter) : converter;
}

function itemOf(converter: Converter | undefined): Converter | undefined {
  const { list, record } = valueFormsOf(converter);
  return list?.(0) ?? record;
}

type Search = (
  element: InputElement,
  key: string,
  slot: Slot,
  isFree: (child: InputElement) => boolean,
  neighbours: Neighbours,
  position: ReadPosition,
) => unknown;

/** Items that lack their wrapper are read, unless they could be another field's. */
const readUnwrapped: Search = (element, key, slot, isFree, { layouts }, position) => {
  const { name, style, converter, field } = slot;
  const isEntry = (child: InputElement): boolean =>
    isFree(child) && isNamed(child, style.entry, itemOf(converter), position);
  const entries = (): Iterable<InputElement> => where(element.childrenNamed(style.entry.local), isEntry);
  if (firstOf(entries()) === undefined) return undefined;

  const inner = positionUnder(position, key);
  const owners = layouts
    .flatMap(({ plan }) => plan.model.fields)
    .filter(({ settings }) =>
      collectionsOf(settings).some(({ entry = DEFAULT_ENTRY }) => splitName(entry)[1] === style.entry.local),
    );
  let data;
  if (owners.length > 1) {
    report(inner, 'type', `expected the element <${name.local}> around <${style.entry.local}>`);
  } else {
    const isList = collectionsOf(field!.model.settings)[0].decorator === 'XmlList';
    data = (isList ? readItemElements : readEntryElements)(entries(), valueFormsOf(converter), style, inner);
  }
  for (const entry of entries()) entry.take();
  return data;
};

/** A wrapper that an inline list does not expect is read if it has the field's key for its name. */
const readWrapped: Search = (element, key, slot, isFree, _, position) => {
  const { role, style, converter } = slot;
  const isEntry = (child: InputElement): boolean => isNamed(child, style.entry, itemOf(converter), position);
  const isWrapper = (child: InputElement): boolean => {
    if (!child.hasChildren || child.hasText || !position.namespaces.includes(child.uri) || !isFree(child)) return false;
    if (child.local === key) return firstOf(child.childrenNamed(style.entry.local)) !== undefined;
    // Any list that has no decorator is an element around <entry> elements.
    return style.entry.local !== DEFAULT_ENTRY && everyOf(child.children, isEntry);
  };
  const [wrapper, other] = where(element.children, isWrapper);
  if (wrapper === undefined) return undefined;

  wrapper.take();
  if (wrapper.local === key && other === undefined) {
    const structure = role === 'items' ? 'list' : 'object';
    const inner = positionUnder(position, key);
    reportAttributes(wrapper, inner);
    return readCollection(wrapper, structure, valueFormsOf(converter), style, inner);
  }
  const message = `expected <${style.entry.local}> with no element around it; drop "inline", or declare this element`;
  report(positionUnder(position, wrapper.local), 'unknown_key', message);
  return undefined;
};
