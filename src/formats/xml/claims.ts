// The attributes and elements that belong to a class's members, in view or not. No open collection takes or writes them.
import { keysOf } from '../../plan/key-names';
import { DEFAULT_ENTRY, KIND_ATTRIBUTE, type XmlNode } from './element';
import { collectionsOf, nodesOf } from './settings';
import { resolveName, roleOf, type LayoutDraft, type Name } from './slots';

export interface ClaimedNames {
  readonly attributes: readonly Name[];
  readonly elements: readonly Name[];
  /** The elements of all members, those that the engines guard included. */
  readonly allElements: readonly Name[];
}

export function claimsOf(draft: LayoutDraft): ClaimedNames {
  const { model, planner } = draft.plan;
  // The key of a member that is out of view need not be an XML name.
  const lenient = { ...draft, problems: [] };
  const [attributes, elements, plain]: Name[][] = [[{ local: KIND_ATTRIBUTE, uri: '' }], [], []];
  for (const field of model.fields) {
    const [node, collection] = [nodesOf(field.settings).at(0), collectionsOf(field.settings).at(0)];
    const nameOf = (text: string): Name => resolveName(text, node?.namespace, field.label, lenient);
    for (const key of keysOf(field, model, planner.view)) {
      const role = roleOf(key, node, collection);
      if (role === 'attribute') attributes.push(nameOf(key.replace(/^@/, '')));
      else if (role === 'items' || role === 'entries') elements.push(nameOf(collection!.entry ?? DEFAULT_ENTRY));
      // The engines guard an element whose key is its plain name.
      else if (role === 'element') (nameOf(key).uri === undefined ? plain : elements).push(nameOf(key));
    }
  }
  return { attributes, elements, allElements: [...elements, ...plain] };
}

/** @param usual The namespaces that a name is in if it states none. */
export function isAmong(names: readonly Name[], { local, uri }: XmlNode, usual: readonly string[] = ['']): boolean {
  return names.some(
    (name) => name.local === local && (name.uri === undefined ? usual.includes(uri) : name.uri === uri),
  );
}
