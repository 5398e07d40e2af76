// A scenario as plain data: some classes, and the calls to make with them. Every name in it is unique, so the marker of
// a leaf, such as `f3-held`, says which field a value came from.

/** Each restriction that a member can have, by its family. Restating one of the same family would replace it. */
export const RULES = {
  readOnly: 'direction',
  writeOnly: 'direction',
  exclude: 'exclusion',
  admin: 'groups',
  adminSees: 'groups',
  adminSets: 'groups',
  since2: 'versions',
  until1: 'versions',
  hiddenByContext: 'exclusion',
  lockedByContext: 'exclusion',
  hiddenByColumn: 'exclusion',
  lockedByTarget: 'exclusion',
  transformerExcludes: 'plugin',
  transformerHides: 'plugin',
  transformerLocks: 'plugin',
  transformerAdmin: 'plugin',
} as const;

export type Rule = keyof typeof RULES;

/** How a leaf keeps its value. */
export type Storage =
  | 'property'
  | 'parameter'
  | 'maskingGetter'
  | 'withholdingGetter'
  | 'maskingAccessors'
  | 'maskedParameter'
  /** A parameter that the constructor hashes, and that the subclass redeclares with a constraint. */
  | 'hashedParameter'
  /** A parameter that the subclass overwrites with a value of its own. */
  | 'fixedParameter'
  /** A property to which the migration's `up` adds the time. */
  | 'timed';

/** A member that holds a string. */
export interface Leaf {
  name: string;
  declaredBy: 'classwire' | 'transformer' | 'validator' | 'nothing';
  storage: Storage;
  rule?: Rule;
  /** A rule that the subclass adds. */
  restated?: Rule;
  constraint?: 'content' | 'presence';
  /** The name under which input sends it, if it has a `@SerializedName`. */
  sentAs?: 'key' | 'alias';
  /** Whether a mapped type leaves it out. */
  isOmitted: boolean;
}

/** A member that holds instances. */
export interface Link {
  name: string;
  holder: 'one' | 'merge' | 'list' | 'record' | 'inline';
  rule?: Rule;
  target: Model;
}

/** The body of one class. */
export interface Layer {
  name: string;
  hasPolicyNone: boolean;
  leaves: Leaf[];
  /** Whether it has an inlined record, for the keys that no member claims. */
  hasRecord: boolean;
}

/** The old shape of version 1, which copies by name. */
export interface Migration {
  /** What its author forgot to repeat. An `open` shape declares one leaf, and writes whatever else it is given. */
  forgets: 'nothing' | 'rules' | 'subclass' | 'inlined' | 'plugin' | 'constraints' | 'state' | 'open';
  /** Whether `down` copies with `{ ...now }`. */
  spreads: boolean;
  /** Whether the members of inlined classes are its own. */
  flattens: boolean;
  /** Whether it has other names for the links. */
  renames: boolean;
}

/** A class with its relatives. */
export interface Model {
  parents?: { kind: 'extends' | 'partial' | 'pick' | 'omit' | 'intersection'; layers: Layer[] };
  own: Layer;
  links: Link[];
  /** Values are always of the subclass. It is the `declared` type, or `tagged`, or just an `instance` of that type. */
  subclass?: { use: 'declared' | 'tagged' | 'instance'; layer: Layer };
  migration?: Migration;
}

export interface View {
  version?: '1' | '2';
  groups?: string[] | '*';
  /** Other groups for the root's first link, under its current name, its old one or both. */
  override?: { groups: string[]; names: 'current' | 'old' | 'both' };
}

export interface Write extends View {
  action: 'write';
  source: 'instance' | 'typedInstance' | 'row' | 'coercedRow';
}

export interface Read extends View {
  action: 'read';
  mode: 'whole' | 'into' | 'partial';
  /** Whether the input breaks the first constraint. */
  isSpoiled: boolean;
}

export type Call = Write | Read;

export interface Scenario {
  hasPlugins: boolean;
  root: Model;
  calls: Call[];
}

export const heldMarker = (leaf: Leaf) => `${leaf.name}-held`;
export const sentMarker = (leaf: Leaf) => `${leaf.name}-sent`;

export const baseLayersOf = (model: Model): Layer[] => [...(model.parents?.layers ?? []), model.own];
export const layersOf = (model: Model): Layer[] => [
  ...baseLayersOf(model),
  ...(model.subclass ? [model.subclass.layer] : []),
];
export const leavesOf = (model: Model): Leaf[] => layersOf(model).flatMap((layer) => layer.leaves);
export const modelsIn = (model: Model): Model[] => [...model.links.flatMap((link) => modelsIn(link.target)), model];

export const classOfValues = (model: Model) => (model.subclass?.layer ?? model.own).name;
export const declaredClass = (model: Model) =>
  model.subclass?.use === 'declared' ? classOfValues(model) : model.own.name;

export const isParameter = (leaf: Leaf) => /parameter/i.test(leaf.storage);
export const hasGetter = (leaf: Leaf) => /^(mask|withhold)/.test(leaf.storage);
export const hasOnlyGetter = (leaf: Leaf) => hasGetter(leaf) && leaf.storage !== 'maskingAccessors';

export const isRenamed = (model: Model, link: Link) => !!model.migration?.renames && link.holder !== 'inline';
export const oldNameOf = (model: Model, link: Link) => (isRenamed(model, link) ? `${link.name}Old` : link.name);

export function isFlattened({ migration }: Model, { holder, target, rule }: Link): boolean {
  const isSimple = holder === 'inline' && !target.subclass && !target.migration;
  return isSimple && !!migration?.flattens && (rule === undefined || migration.forgets === 'inlined');
}
