// What the manual promises of each leaf in a call. It is written from docs/ alone, and asks classwire nothing.
import { hasGetter, hasOnlyGetter, isFlattened, isRenamed, layersOf, leavesOf, RULES } from './scenario';
import type { Call, Layer, Leaf, Link, Model, Rule } from './scenario';

export interface Verdict {
  readonly leaf: Leaf;
  readonly model: Model;
  /** Why its marker must not pass. */
  readonly shutBy?: string;
  /** Whether its marker must pass. Where the manual is silent, a leaf is neither shut nor open. */
  readonly isOpen: boolean;
  /** Whether its object is one that a patch changes, and does not replace. */
  readonly isPatched: boolean;
  /** Whether no declared class claims its key, which an inlined record may then take. */
  readonly isUnclaimed: boolean;
}

/** Where in the value a model is. */
interface Place {
  readonly groups: Call['groups'];
  readonly isRoot: boolean;
  readonly isPinned: boolean;
  readonly isOverridden: boolean;
  readonly isPatched: boolean;
  /** The model whose old shape stands in for this one's class. */
  readonly migrated?: Model;
  readonly shutBy?: string;
  readonly isSure: boolean;
}

/** views.md, and from-class-transformer.md for the rules of the plugin. Groups have a function of their own. */
function shuts(rule: Rule, call: Call, { groups, isPatched }: Place): boolean {
  const isWrite = call.action === 'write';
  const table: Partial<Record<Rule, boolean>> = {
    readOnly: !isWrite,
    writeOnly: isWrite,
    exclude: true,
    since2: call.version === '1',
    until1: call.version === '2',
    hiddenByContext: isWrite,
    lockedByContext: !isWrite,
    hiddenByColumn: isWrite,
    lockedByTarget: !isWrite && isPatched,
    transformerExcludes: true,
    transformerHides: isWrite,
    transformerLocks: !isWrite,
    // Neither a call without groups nor '*' shows a grouped `@Expose`.
    transformerAdmin: !Array.isArray(groups) || !groups.includes('admin'),
  };
  return table[rule] ?? false;
}

/** A member is in `Default`, unless `@Groups` names others for the direction. */
function isInGroups(rules: Rule[], call: Call, { groups }: Place): boolean {
  const isForAdmin = rules.includes('admin') || rules.includes(call.action === 'write' ? 'adminSees' : 'adminSets');
  return !Array.isArray(groups) || groups.includes(isForAdmin ? 'admin' : 'Default');
}

const present = (...rules: (Rule | undefined)[]) => rules.filter((rule) => rule !== undefined);

function reasonOf(rules: Rule[], call: Call, place: Place): string | undefined {
  return rules.find((rule) => shuts(rule, call, place)) ?? (isInGroups(rules, call, place) ? undefined : 'groups');
}

const usesTransformer = (leaf: Leaf) =>
  leaf.declaredBy === 'transformer' || present(leaf.rule, leaf.restated).some((rule) => RULES[rule] === 'plugin');

/**
 * Whether undecorated properties may pass. A policy or a decorator of class-transformer's reaches up and down a chain
 * of classes, but not from one source of an intersection to the other.
 */
function isLenient(model: Model, layer: Layer, call: Call): boolean {
  const sources = model.parents?.layers ?? [];
  const chain = layersOf(model).filter(
    (other) => other === layer || !sources.includes(layer) || !sources.includes(other),
  );
  if (chain.some((other) => other.hasPolicyNone)) return true;
  const restated = leavesOf(model).filter((leaf) => leaf.restated);
  return call.action === 'write' && [...chain.flatMap((other) => other.leaves), ...restated].some(usesTransformer);
}

type Judgement = { shutBy?: string; isOpen?: boolean };
const SILENT: Judgement = {};

/** A property that the class in use has no field for. */
function judgeUndeclared(model: Model, layer: Layer, call: Call, { migrated }: Place): Judgement {
  // What a migration copies without knowing it is the user's own doing.
  const isCopied = call.action === 'write' && migrated?.migration?.spreads;
  return isCopied || isLenient(model, layer, call) ? SILENT : { shutBy: 'undeclared' };
}

/** fields.md: what getters, constructors and subclasses do to a value that is in view. */
function judgeStorage(leaf: Leaf, call: Call, place: Place): Judgement | undefined {
  if (call.action === 'write') return hasGetter(leaf) ? { shutBy: leaf.storage } : undefined;
  if (leaf.storage === 'maskedParameter') return SILENT;
  if (hasOnlyGetter(leaf)) return { shutBy: 'having no setter' };
  if (leaf.storage !== 'fixedParameter' && leaf.storage !== 'hashedParameter') return undefined;
  return call.mode === 'whole' && !place.migrated ? { shutBy: leaf.storage } : SILENT;
}

function judge(leaf: Leaf, layer: Layer, model: Model, call: Call, place: Place): Judgement {
  const isWrite = call.action === 'write';
  const forgets = place.migrated?.migration?.forgets;

  // A subclass that is neither declared nor tagged counts only where there is an instance of it.
  const isUnannounced = model.subclass?.use === 'instance';
  const hasInstance = isWrite ? call.source === 'instance' || call.source === 'typedInstance' : place.isPatched;
  const isOfSubclass = isUnannounced && layer === model.subclass?.layer;
  if (leaf.declaredBy === 'nothing' || (isOfSubclass && !hasInstance))
    return judgeUndeclared(model, layer, call, place);

  const rules = present(leaf.rule, isUnannounced && !hasInstance ? undefined : leaf.restated);
  const reason = reasonOf(rules, call, place);
  // "Versions are no secret", so an old shape need not repeat a bound.
  if (forgets && (reason === 'since2' || reason === 'until1') && (forgets !== 'nothing' || isUnannounced))
    return SILENT;
  // Members that a plugin declares or exposes are in every group.
  if (reason === 'groups' && (leaf.declaredBy !== 'classwire' || rules.includes('transformerAdmin'))) return SILENT;
  // What every client may see is no secret either, so an old shape may have it in other groups too.
  if (
    reason === 'groups' &&
    place.migrated?.migration?.spreads &&
    isInGroups(rules, call, { ...place, groups: ['Default'] })
  )
    return SILENT;
  if (leaf.isOmitted)
    return reason && reason !== 'groups' && !forgets ? { shutBy: reason } : judgeUndeclared(model, layer, call, place);
  if (reason) return { shutBy: reason };

  const byStorage = judgeStorage(leaf, call, place);
  if (byStorage) return byStorage;
  // The `type` option pins the root, and what it inlines: a subclass adds no fields there.
  if (isOfSubclass && isWrite && call.source === 'typedInstance' && place.isPinned)
    return judgeUndeclared(model, layer, call, place);
  // An old field that lacks the groups of its current one is in `Default` alone.
  if (forgets && forgets !== 'nothing' && !isInGroups([], call, place)) return SILENT;
  if (isOfSubclass && (!isWrite || forgets)) return SILENT;
  if (isUnannounced && reasonOf(present(leaf.rule), call, place)) return SILENT;
  if (forgets === 'open' || (leaf.declaredBy === 'validator' && isWrite)) return SILENT;
  return { isOpen: true };
}

/** views.md, "For each path". */
function groupsBelow(model: Model, link: Link, call: Call, place: Place): Partial<Place> {
  if (place.isRoot && call.override && link === model.links[0]) {
    // Groups that name only one of a link's two names must still narrow it, but need not widen it.
    const isSure = !isRenamed(model, link) || call.override.names === 'both';
    return { groups: call.override.groups, isOverridden: true, ...(isSure ? {} : { isSure }) };
  }
  if (!place.isOverridden) return {};
  // The manual does not say whether an inlined class is below the override or in it. Both lists have `Default`.
  return link.holder === 'inline' ? { isSure: false } : { groups: ['Default'] };
}

function placeBelow(model: Model, link: Link, call: Call, place: Place): Place {
  const reason = reasonOf(present(link.rule), call, place);
  const isFlat = place.migrated !== undefined && isFlattened(model, link);
  // A flattened link is no member of the old shape, so neither its bound nor its being in `Default` is repeated.
  const isSilent = isFlat && (reason === 'since2' || (reason === 'groups' && link.rule !== 'admin'));
  const isKept =
    link.holder === 'merge' || link.holder === 'inline' || reason !== undefined || place.shutBy !== undefined;
  return {
    ...place,
    isRoot: false,
    isPinned: place.isPinned && link.holder === 'inline',
    isPatched: place.isPatched && isKept,
    migrated: isFlat ? place.migrated : undefined,
    shutBy: place.shutBy ?? (reason && !isSilent ? `${reason} on ${link.name}` : undefined),
    isSure: place.isSure && !isSilent,
    ...groupsBelow(model, link, call, place),
  };
}

function verdictsAt(model: Model, call: Call, outer: Place): Verdict[] {
  const place = model.migration && call.version === '1' ? { ...outer, migrated: model } : outer;
  const own = layersOf(model).flatMap((layer) =>
    layer.leaves.map((leaf): Verdict => {
      const { shutBy, isOpen = false } = place.shutBy
        ? { shutBy: place.shutBy }
        : judge(leaf, layer, model, call, place);
      const isUnclaimed =
        shutBy === 'undeclared' ||
        !!place.shutBy ||
        (model.subclass?.use === 'instance' && layer === model.subclass.layer);
      return { leaf, model, shutBy, isOpen: isOpen && place.isSure, isPatched: place.isPatched, isUnclaimed };
    }),
  );
  return [
    ...own,
    ...model.links.flatMap((link) => verdictsAt(link.target, call, placeBelow(model, link, call, place))),
  ];
}

export function verdictsOf(root: Model, call: Call): Verdict[] {
  const isPatched = call.action === 'read' && call.mode === 'into';
  return verdictsAt(root, call, {
    groups: call.groups,
    isRoot: true,
    isPinned: true,
    isOverridden: false,
    isPatched,
    isSure: true,
  });
}
