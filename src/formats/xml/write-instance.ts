// Turns the keys of a class into the attributes, the children and the text of its element.
import { isObject, kindOf, type PlainObject } from '../../support/kinds';
import { isName } from './characters';
import { isAmong } from './claims';
import { attributeOf, type Element, type XmlNode } from './element';
import type { Expected } from './expected';
import type { Layout } from './layout';
import { type Member, type Members, membersOf } from './members';
import { takesText } from './read-slots';
import { emptyIsAbsent, PLAIN_STYLE } from './slots';
import { type Spelling, spellingOf } from './spelling';
import { isExactList } from './value-forms';
import { addAttribute, checkKind, failToHold, setText, writeCollection, writeElement, writeEntry } from './write';
import { addNotes, nativeNamespaces, writeKept } from './write-kept';
import { fail, type WritePosition } from './write-position';

type NotesByLabel = Spelling['members'];

export function writeInstance(element: Element, plain: PlainObject, layout: Layout, position: WritePosition): void {
  const members = membersOf(plain, layout);
  const spelling = spellingOf(plain);
  element.namespaces = members.namespaces;
  if (spelling?.parts === undefined || members.keptType === undefined) {
    writeKeys(element, plain, members, position, spelling?.members);
  } else writeAsSpelt(element, plain, members, spelling, position);
}

/** Writes an instance that was read from XML, with the keys of its inlined record where they stood. */
function writeAsSpelt(
  element: Element,
  plain: PlainObject,
  members: Members,
  spelling: Spelling,
  position: WritePosition,
): void {
  const { owners } = members;
  const entries = Object.entries(plain).filter(([, value]) => value !== undefined);
  const declared = entries.filter(([key]) => members.byKey.has(key));
  const spare = entries.filter(([key]) => !members.byKey.has(key));
  writeKeys(element, Object.fromEntries(declared), members, position, spelling.members);

  const written = { attributes: [...element.attributes] };
  const isFree = (node: XmlNode, isAttribute: boolean): boolean =>
    isAttribute
      ? !attributeOf(written, node.local, node.uri) && !isMembersAttribute(node, members)
      : !owners.some(
          ({ claims, namespace = position.namespace, elementNames }) =>
            isAmong(claims.allElements, node, nativeNamespaces(namespace, position)) ||
            (node.uri === namespace && elementNames.has(node.local)),
        );
  const writeAnew = (key: string, value: unknown): Element =>
    position.under([key], () => writeSpare(key, value, members, position));
  const { notes, parts } = spelling;
  addNotes(element, notes && { ...notes, attributes: notes.attributes.filter((each) => isFree(each, true)) });
  const hasText = owners.some(({ slots }) => takesText(slots));
  writeKept(
    element,
    spare,
    parts!,
    { type: members.keptType!, style: PLAIN_STYLE, writeAnew, isFree, hasText },
    position,
  );
}

function writeKeys(
  element: Element,
  plain: PlainObject,
  members: Members,
  position: WritePosition,
  notes: NotesByLabel,
): void {
  const { namespace, path } = position;
  for (const key of Object.keys(plain)) {
    const value = plain[key];
    if (value === undefined) continue;
    const member = members.byKey.get(key);
    path.push(key);
    position.namespace = member?.namespace ?? namespace;
    if (member === undefined) element.addChild(writeSpare(key, value, members, position));
    else writeMember(element, member, value, members, position, notes);
    path.pop();
  }
  position.namespace = namespace;
}

function isMembersAttribute(node: XmlNode, { owners }: Members): boolean {
  return owners.some(
    ({ claims, attributeNames }) =>
      isAmong(claims.attributes, node) || (node.uri === '' && attributeNames.has(node.local)),
  );
}

/** Writes a key of an inlined record, or one that a hook has added. */
function writeSpare(key: string, value: unknown, { owners, spareType }: Members, position: WritePosition): Element {
  const entry = writeEntry(key, value, true, spareType, PLAIN_STYLE, position);
  const isClaimed = owners.some(
    ({ elementNames, claims }) =>
      elementNames.has(entry.local) || isAmong(claims.elements, entry, [position.namespace]),
  );
  return isClaimed ? fail(position, `the element <${entry.local}> belongs to another member`) : entry;
}

function writeMember(
  element: Element,
  { slot, type, group }: Member,
  plain: unknown,
  members: Members,
  position: WritePosition,
  notesByLabel: NotesByLabel,
): void {
  const { role, name, style } = slot;
  const notes = notesByLabel?.get(slot.label);
  if (group !== undefined && isObject(plain)) {
    const child = position.open(name);
    writeKeys(child, plain, group, position, notesByLabel);
    position.close();
    element.addChild(child);
  } else if (role === 'element' || role === 'group') {
    element.addChild(writeElement(name, plain, type, style, position, notes));
  } else if (plain === null) {
    // Only an element can be nil.
  } else if (plain === '' && (role === 'text' ? !type.forms.takesEmpty : emptyIsAbsent(slot))) {
    failToHold('as absent', position);
  } else if (role === 'attribute') addAttribute(element, name, plain, type, position);
  else if (role === 'text') {
    // An empty CDATA section tells an empty string from no value.
    setText(element, plain, plain === '' ? { ...PLAIN_STYLE, cdata: true } : style, position);
    if (!style.isMarkup && !isExactList(element, String(plain), type.forms)) checkKind(plain, type, position);
  } else if (role === 'items' ? !Array.isArray(plain) : !isObject(plain)) {
    fail(position, `expected ${role === 'items' ? 'a list' : 'an object'}, got ${kindOf(plain)}`);
  } else if (role === 'attributes') writeAttributeMap(element, plain as PlainObject, type.value, members, position);
  else writeCollection(element, plain as object, type, style, position, notes);
}

function writeAttributeMap(
  element: Element,
  plain: PlainObject,
  valueType: Expected,
  members: Members,
  position: WritePosition,
): void {
  for (const local of Object.keys(plain)) {
    const name = { local, uri: '' };
    position.path.push(local);
    if (!isName(local) || local === 'xmlns') fail(position, 'this key cannot be the name of an attribute');
    if (isMembersAttribute(name, members)) fail(position, 'this attribute belongs to another member');
    addAttribute(element, name, plain[local], valueType, position);
    position.path.pop();
  }
}
