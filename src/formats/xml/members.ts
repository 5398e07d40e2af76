// What each key of an instance's data is to the writer. The keys of a class and of those that it inlines share one
// element, so this is worked out once for each such set of classes.
import { restOf } from '../../features/inline/inlining';
import type { ClassPlan } from '../../plan/plan';
import { getKey, type PlainObject } from '../../support/kinds';
import { entryOf } from '../../support/memo';
import type { ClaimedNames } from './claims';
import { type Expected, expectedOf, UNDECLARED } from './expected';
import { chooseLayout, type Layout, restTypeOf } from './layout';
import type { Slot, Slots } from './slots';
import { valueFormsOf } from './value-forms';

/** A class, or a step of a nested path. */
interface Owner extends Pick<Layout, 'slots' | 'namespace' | 'claims'> {
  /** The names of its slots that state no namespace. */
  readonly attributeNames: ReadonlySet<string>;
  readonly elementNames: ReadonlySet<string>;
}

export interface Member {
  readonly slot: Slot;
  readonly type: Expected;
  /** The default namespace of its class. */
  readonly namespace: string | undefined;
  /** Those below a step of a nested path. */
  readonly group: Members | undefined;
}

/** The members of one element. */
export interface Members {
  readonly owners: readonly Owner[];
  readonly byKey: ReadonlyMap<string, Member>;
  /** To declare on the element. Undefined if there are none. */
  readonly namespaces: ReadonlyMap<string, string> | undefined;
  /** The type of the values that an inlined record keeps as they were spelt. */
  readonly keptType: Expected | undefined;
  /** The type of a key that is no member. */
  readonly spareType: Expected;
}

/** A tree with one level for each class of a set. */
interface Known {
  members?: Members;
  next?: WeakMap<ClassPlan, Known>;
}

const fixed = new WeakMap<Layout, Members>();
const chosen: Known = {};

export function membersOf(plain: PlainObject, layout: Layout): Members {
  return fixed.get(layout) ?? chooseMembers(plain, layout);
}

/** The objects of inlined classes are gone by now, so where a field may have several, their tags tell which it had. */
function chooseMembers(plain: PlainObject, layout: Layout): Members {
  let followsData = false;
  const layouts = withInlined(layout, (_, key) => {
    followsData = true;
    return String(getKey(plain, key));
  });
  if (!followsData) return entryOf(fixed, layout, () => newMembers(layouts));
  let known = chosen;
  for (const { plan } of layouts) known = entryOf((known.next ??= new WeakMap()), plan, () => ({}));
  return (known.members ??= newMembers(layouts));
}

function withInlined(layout: Layout, textAt: (layout: Layout, key: string) => string): Layout[] {
  const guests = layout.inlined.flatMap(({ converter }) => {
    const { plans } = valueFormsOf(converter);
    const guest = plans.length === 0 ? undefined : chooseLayout(plans, textAt);
    return guest ? withInlined({ ...guest, namespace: guest.namespace ?? layout.namespace }, textAt) : [];
  });
  return [layout, ...guests];
}

function newMembers(layouts: readonly Layout[]): Members {
  const [host, ...guests] = layouts;
  const prefixed = guests.flatMap(({ namespaces }) => [...namespaces].filter(([prefix]) => prefix !== ''));
  const namespaces = new Map([...prefixed, ...host.namespaces]);
  const kept = layouts.map(({ plan }) => restTypeOf(plan)).find(Boolean);
  const spare = layouts.map(({ plan }) => valueFormsOf(restOf(plan)?.converter).record).find(Boolean);
  const owners = layouts.map(({ slots, namespace, claims }) => newOwner(slots, namespace, claims));
  return {
    owners,
    byKey: byKeyOf(owners),
    namespaces: namespaces.size === 0 ? undefined : namespaces,
    keptType: kept && expectedOf(kept),
    spareType: spare ? expectedOf(spare) : UNDECLARED,
  };
}

function newGroup(slots: Slots, claims: ClaimedNames): Members {
  const owners = [newOwner(slots, undefined, claims)];
  return { owners, byKey: byKeyOf(owners), namespaces: undefined, keptType: undefined, spareType: UNDECLARED };
}

function newOwner(slots: Slots, namespace: string | undefined, claims: ClaimedNames): Owner {
  const [attributeNames, elementNames] = [new Set<string>(), new Set<string>()];
  for (const { role, name } of slots.values()) {
    if (name.uri || role === 'text' || role === 'attributes') continue;
    (role === 'attribute' ? attributeNames : elementNames).add(name.local);
  }
  return { slots, namespace, claims, attributeNames, elementNames };
}

/** A key that several owners have is the first one's. */
function byKeyOf(owners: readonly Owner[]): Map<string, Member> {
  const byKey = new Map<string, Member>();
  for (const { slots, namespace } of owners) {
    for (const [key, slot] of slots) {
      if (byKey.has(key)) continue;
      const { role, converter } = slot;
      const type = role === 'attribute' && converter === undefined ? UNDECLARED : expectedOf(converter);
      byKey.set(key, { slot, type, namespace, group: slot.slots && newGroup(slot.slots, owners[0].claims) });
    }
  }
  return byKey;
}
