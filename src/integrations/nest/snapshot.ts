// A value as JSON from which its classes, dates and shared objects can be had again. Each object is one node:
//
//   [new User('ada', new Date(0))]   →   [ ['list', [[1]]],
//                                          ['instance', 'User', { name: 'ada', joined: [2] }],
//                                          ['date', 0] ]
import { ormOf, unwrapperOf } from '../../features/orms/known';
import { isBytes, isDate, isMap, isObject, isSet, mapValues, type PlainObject } from '../../support/kinds';
import { memoized } from '../../support/memo';
import { classOf, lineageOf, nativeName, type Class } from '../../support/reflection';

/** A scalar of JSON, or the index of a node in a list of its own. */
type Slot = string | number | boolean | null | [number];

type Node =
  | ['undefined']
  | ['number' | 'bigint' | 'bytes' | 'buffer', string]
  | ['date', number | null]
  | ['list' | 'set', Slot[]]
  | ['map', [Slot, Slot][]]
  | ['object', Record<string, Slot>]
  | ['instance', string, Record<string, Slot>];

export interface Snapshot {
  readonly root: Slot;
  readonly nodes: readonly Node[];
}

/** The classes that a snapshot may name. Null where two have one name. */
export type ClassesByName = Map<string, Class | null>;

/**
 * Adds the classes that it meets to `classes`.
 *
 * @param substitute Gives the plain data that stands for an object whose properties are not all of it, or throws.
 */
export function snapshotOf(value: unknown, classes: ClassesByName, substitute: (object: object) => unknown): Snapshot {
  const nodes: Node[] = [];
  const slots = new Map<unknown, Slot>();

  function slotOf(item: unknown): Slot {
    if (isJsonScalar(item)) return item;
    if (slots.has(item)) return slots.get(item)!;
    const slot: Slot = [nodes.push(['undefined']) - 1];
    slots.set(item, slot);
    const node = nodeOf(item);
    if (node !== undefined) nodes[slot[0]] = node;
    else slots.set(item, slotOf(substitute(item as object)));
    return slots.get(item)!;
  }

  function nodeOf(item: unknown): Node | undefined {
    if (item === undefined) return ['undefined'];
    if (typeof item === 'number') return ['number', String(item)];
    if (typeof item === 'bigint') return ['bigint', String(item)];
    if (typeof item !== 'object' || item === null) return undefined;
    if (isDate(item)) return ['date', Number.isNaN(item.getTime()) ? null : item.getTime()];
    if (isBytes(item)) return [Buffer.isBuffer(item) ? 'buffer' : 'bytes', Buffer.from(item).toString('base64')];
    if (Array.isArray(item)) return ['list', Array.from(item, slotOf)];
    if (isSet(item)) return ['set', Array.from(item, slotOf)];
    if (isMap(item)) return ['map', Array.from(item, ([key, each]) => [slotOf(key), slotOf(each)])];
    if (!isObject(item) || !hasOnlyData(item)) return undefined;
    const cls = classOf(item);
    if (cls !== undefined && !(canBeRebuilt(cls) && addClass(classes, cls))) return undefined;
    const properties = mapValues(item, slotOf) as Record<string, Slot>;
    return cls === undefined ? ['object', properties] : ['instance', cls.name, properties];
  }

  return { root: slotOf(value), nodes };
}

/** Whether the class is the only one of its name. */
export function addClass(classes: ClassesByName, cls: Class): boolean {
  const isOnly = !classes.has(cls.name) || classes.get(cls.name) === cls;
  classes.set(cls.name, isOnly ? cls : null);
  return isOnly;
}

/** No constructor or setter runs. Undefined if the snapshot names a class that is not among `classes`. */
export function restore({ root, nodes }: Snapshot, classes: ClassesByName): unknown {
  if (nodes.some((node) => node[0] === 'instance' && !classes.get(node[1]))) return undefined;
  const values = nodes.map((node) => emptyOf(node, classes));
  const valueOf = (slot: Slot): unknown => (Array.isArray(slot) ? values[slot[0]] : slot);
  nodes.forEach((node, index) => fill(values[index], node, valueOf));
  return valueOf(root);
}

function emptyOf(node: Node, classes: ClassesByName): unknown {
  switch (node[0]) {
    case 'undefined':
      return undefined;
    case 'number':
      return Number(node[1]);
    case 'bigint':
      return BigInt(node[1]);
    case 'buffer':
      return Buffer.from(node[1], 'base64');
    case 'bytes':
      return new Uint8Array(Buffer.from(node[1], 'base64'));
    case 'date':
      return new Date(node[1] ?? NaN);
    case 'list':
      return [];
    case 'set':
      return new Set();
    case 'map':
      return new Map();
    case 'object':
      return {};
    case 'instance':
      return Object.create(classes.get(node[1])!.prototype as object);
  }
}

function fill(target: unknown, node: Node, valueOf: (slot: Slot) => unknown): void {
  if (node[0] === 'list') for (const slot of node[1]) (target as unknown[]).push(valueOf(slot));
  if (node[0] === 'set') for (const slot of node[1]) (target as Set<unknown>).add(valueOf(slot));
  if (node[0] === 'map')
    for (const [key, slot] of node[1]) (target as Map<unknown, unknown>).set(valueOf(key), valueOf(slot));
  if (node[0] !== 'object' && node[0] !== 'instance') return;
  for (const [key, slot] of Object.entries(node[0] === 'object' ? node[1] : node[2])) {
    Object.defineProperty(target, key, { value: valueOf(slot), writable: true, enumerable: true, configurable: true });
  }
}

function isJsonScalar(value: unknown): value is string | number | boolean | null {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Whether JSON alone would have given the value back. */
export function isJson({ nodes }: Snapshot): boolean {
  return nodes.every(([kind]) => kind === 'object' || kind === 'list' || kind === 'undefined');
}

function hasOnlyData(object: PlainObject): boolean {
  return Reflect.ownKeys(object).every((key) => {
    const { enumerable, value, get } = Object.getOwnPropertyDescriptor(object, key)!;
    return typeof key === 'string' && enumerable && get === undefined && typeof value !== 'function';
  });
}

/** `this.#id`, and the helpers that TypeScript, Babel, SWC and esbuild put in its place. */
const PRIVATE_MEMBER = /\.#[\w$]|class_?private_?field|__private[A-Z]/i;

const keepsStateElsewhere = /* @__PURE__ */ memoized((cls: Class) =>
  lineageOf(cls).some((each) => nativeName(each) !== undefined || PRIVATE_MEMBER.test(String(each))),
);

/** An entity that has a `toJSON` has its ORM's store in its properties. */
function canBeRebuilt(cls: Class): boolean {
  const isManaged =
    unwrapperOf(cls) !== undefined || (ormOf(cls) !== undefined && 'toJSON' in (cls.prototype as object));
  return !isManaged && !keepsStateElsewhere(cls);
}
