// Where each key of a class's data stands in its element.
import { around, type Converter, type ScalarKind } from '../../converter/converter';
import { ID_KEY, REFERENCE_KEY } from '../../converter/repeats';
import { hasIdentity } from '../../features/references/identity';
import { tagOf } from '../../features/subclasses/tag';
import { TAG_IS_ATTRIBUTE } from '../../mapping/xml-records';
import { mustBeSent } from '../../plan/field-plan';
import type { ClassPlan, FieldPlan, KeyTree } from '../../plan/plan';
import { quote } from '../../support/wording';
import { isName } from './characters';
import { DEFAULT_ENTRY, KEY_ATTRIBUTE, XML_NAMESPACE, XSI_NAMESPACE } from './element';
import { type CollectionSetting, collectionsOf, type NodeSetting, nodesOf } from './settings';
import { valueFormsOf } from './value-forms';

export interface Name {
  readonly local: string;
  /** Undefined where the classes around it decide. */
  readonly uri: string | undefined;
  /** The prefix that it had in a document. */
  readonly prefix?: string;
}

/** How a field's value is spelt, down to the next instance. */
export interface Style {
  readonly entry: Name;
  readonly keyAttribute: string;
  /** Whether a key is in an attribute or is the element's name. Undefined if no decorator says. */
  readonly keys: 'attribute' | 'name' | undefined;
  readonly valueAttribute?: string;
  /** Undefined where the format decides. */
  readonly cdata?: boolean;
  /** Whether a string is an element's inner XML. */
  readonly isMarkup?: boolean;
}

export const PLAIN_STYLE: Style = {
  entry: { local: DEFAULT_ENTRY, uri: undefined },
  keyAttribute: KEY_ATTRIBUTE,
  keys: undefined,
};

/** Only the entries of the map itself have a `valueAttribute`, and not those within its values. */
export function styleOfContent(style: Style): Style {
  return style.valueAttribute === undefined ? style : { ...style, valueAttribute: undefined };
}

export interface Slot {
  /** `items` and `entries` are an inline list and an inline map. `group` is a step of a nested path. */
  readonly role: 'element' | 'attribute' | 'text' | 'items' | 'entries' | 'attributes' | 'group';
  /** For messages: `Order.items`. */
  readonly label: string;
  readonly name: Name;
  readonly style: Style;
  readonly converter?: Converter;
  /** Absent for a group and an id. */
  readonly field?: FieldPlan;
  readonly isAlias?: boolean;
  /** For `xsi:type`, whose value is a name: the prefixes that its class declares. */
  readonly prefixes?: ReadonlyMap<string, string>;
  /** Those of a group. */
  readonly slots?: Slots;
}

export type Slots = ReadonlyMap<string, Slot>;

/** What the slots of one class are made with. */
export interface LayoutDraft {
  readonly plan: ClassPlan;
  readonly namespaces: ReadonlyMap<string, string>;
  readonly problems: string[];
}

const KNOWN_PREFIXES = new Map(Object.entries({ xml: XML_NAMESPACE, xsi: XSI_NAMESPACE }));
const IDENTITY = Object.entries({ [ID_KEY]: '_id', [REFERENCE_KEY]: '_ref' });

/** Whether empty content counts as an absent key: the type has no value that is spelt so, and the field needs none. */
export function emptyIsAbsent({ field, converter }: Slot): boolean {
  return field !== undefined && !valueFormsOf(converter).takesEmpty && !mustBeSent(field);
}

/** Reads `link`, or `atom:link` with a prefix that the class declares. */
export function resolveName(text: string, uri: string | undefined, label: string, draft: LayoutDraft): Name {
  const colon = text.indexOf(':');
  const [prefix, local] = [text.slice(0, Math.max(colon, 0)), text.slice(colon + 1)];
  if (!isName(local) || (colon >= 0 && !isName(prefix))) {
    draft.problems.push(`${label} has the key ${quote(text)}, which is no XML name. Rename it with @SerializedName.`);
  } else if (colon >= 0) {
    uri ??= draft.namespaces.get(prefix) ?? KNOWN_PREFIXES.get(prefix);
    if (uri === undefined) {
      draft.problems.push(
        `${label} uses the prefix ${quote(prefix)}. Add @XmlNamespace(uri, '${prefix}') to the class.`,
      );
    }
  }
  return { local, uri };
}

export function slotsOf(draft: LayoutDraft): Slots {
  const { plan } = draft;
  const slots = slotsAt(plan.keys, [], draft);
  for (const [key, local] of hasIdentity(plan) ? IDENTITY : []) {
    slots.set(key, { role: 'attribute', label: "cycles: 'preserve'", name: { local, uri: '' }, style: PLAIN_STYLE });
  }
  return slots;
}

function slotsAt(tree: KeyTree, above: readonly string[], draft: LayoutDraft): Map<string, Slot> {
  const slots = new Map<string, Slot>();
  for (const [key, node] of tree) {
    const path = [...above, key];
    if (node instanceof Map) {
      const inner = slotsAt(node, path, draft);
      const label = inner.values().next().value?.label;
      if (label === undefined) continue;
      const name = resolveName(key, undefined, label, draft);
      slots.set(key, { role: 'group', label, name, style: PLAIN_STYLE, slots: inner });
    } else if (node.keyGroup === undefined) {
      const slot = key === tagOf(draft.plan)?.key ? tagSlot(node, draft) : fieldSlot(key, node, draft);
      if (path.every((step, index) => step === node.path[index])) slots.set(key, slot);
      else if (slot.role === 'element' || slot.role === 'attribute') slots.set(key, { ...slot, isAlias: true });
    }
  }
  return slots;
}

export function roleOf(
  key: string,
  node: NodeSetting | undefined,
  collection: CollectionSetting | undefined,
): Slot['role'] {
  if (collection?.decorator === 'XmlAttributeMap') return 'attributes';
  if (collection?.inline) return collection.decorator === 'XmlList' ? 'items' : 'entries';
  if (node?.decorator === 'XmlValue') return 'text';
  return node?.decorator === 'XmlAttribute' || (key.startsWith('@') && !node) ? 'attribute' : 'element';
}

function fieldSlot(
  key: string,
  field: FieldPlan,
  draft: LayoutDraft,
  node = nodesOf(field.model.settings).at(0),
): Slot {
  const { label, settings } = field.model;
  const collection = collectionsOf(settings).at(0);
  const role = roleOf(key, node, collection);
  const entryUri = collection?.inline ? node?.namespace : undefined;
  const style: Style = {
    entry: resolveName(collection?.entry ?? DEFAULT_ENTRY, entryUri, label, draft),
    keyAttribute: collection?.keyAttribute ?? KEY_ATTRIBUTE,
    keys: collection && (collection.decorator === 'XmlKeyValuePairs' ? 'name' : 'attribute'),
    valueAttribute: collection?.valueAttribute,
    cdata: node?.cdata,
    isMarkup: node?.markup,
  };
  const isNamed = role === 'element' || role === 'attribute';
  const spelling = role === 'attribute' ? key.replace(/^@/, '') : key;
  const name = isNamed ? resolveName(spelling, node?.namespace, label, draft) : style.entry;
  const prefixes =
    role === 'attribute' && name.uri === XSI_NAMESPACE && name.local === 'type' ? draft.namespaces : undefined;
  return { role, label, name, style, field, converter: field.converter, prefixes };
}

/** The tag is placed as its real property is, if it has one. Its text may name any class of the hierarchy. */
function tagSlot(field: FieldPlan, draft: LayoutDraft): Slot {
  const { model, variation } = draft.plan;
  const tag = tagOf(draft.plan);
  const models = [model, ...(variation.replaces ?? []).map((plan) => plan.model)];
  const real = models.flatMap(({ fields }) => fields).find(({ member }) => member === tag!.property);
  const own = real && nodesOf(real.settings).at(0);
  const isAttribute = models.some(({ settings }) => settings[TAG_IS_ATTRIBUTE]);
  const slot = fieldSlot(tag!.key, field, draft, isAttribute ? { ...own, decorator: 'XmlAttribute' } : own);
  const values = [...tag!.classes.keys()];
  const shape = { kind: 'scalar', of: [typeof values[0] as ScalarKind], values } as const;
  return { ...slot, converter: around(field.converter, { shape: () => shape }) };
}
