// The value of `xsi:type` is a name, so it matches by URI as the names of elements do: `ns2:Goat` may be `f:Goat`.
import { splitName, unpadded } from './characters';
import type { InputElement } from './input';
import type { ReadPosition } from './read-position';
import type { Slot } from './slots';
import { valueFormsOf } from './value-forms';

/** The text of an attribute. If it names one of the types that its slot lists, it is spelt as the slot spells that. */
export function respelt(
  text: string,
  element: InputElement,
  { prefixes, converter }: Slot,
  position: ReadPosition,
): string {
  if (prefixes === undefined) return text;
  const [prefix, local] = splitName(text);
  const uri = element.declarations.find(([declared]) => declared === prefix)?.[1];
  if (uri === undefined) return text;

  const listed = valueFormsOf(converter).listed.map(String);
  const namesakes = listed.filter((each) => splitName(each)[1] === local);
  const meant = namesakes.find((each) => prefixes.get(splitName(each)[0]) === uri);
  if (meant !== undefined) return meant;
  if (namesakes.includes(unpadded(text))) {
    // The same prefix for another namespace names another type.
    return prefix !== '' && prefixes.has(prefix) ? `{${uri}}${local}` : text;
  }
  // Classes that have no default namespace read names in any, as they do that of the root.
  const isNative = position.namespaces.includes(uri) || position.namespaces.includes('');
  return isNative && namesakes.includes(local) ? local : text;
}
