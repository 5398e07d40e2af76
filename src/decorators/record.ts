// Where decorators leave what they were told. All of it hangs under `Symbol.for` keys, so installed copies agree.
/// <reference types="reflect-metadata" preserve="true" />
import type { Direction } from '../converter/converter';
import { parentOf, type Class } from '../support/reflection';
import { installReflectMetadata } from './reflect-metadata';
import type { ClassSettings, FieldSettings, HookName } from './settings';

// Here, since every bundle that has a decorator has this file.
installReflectMetadata();

/** How a standard decorator reaches a `#private` member. */
export interface PrivateAccess {
  has(object: object): boolean;
  get?(object: object): unknown;
  set?(object: object, value: unknown): void;
}

/** The member that a decorator was put on. */
export interface Target {
  /** Its name, or the position of a constructor parameter. */
  readonly member: string | number;
  readonly isStatic?: boolean;
  /** Set by standard decorators only. */
  readonly standardKind?: 'field' | 'accessor' | 'getter' | 'setter' | 'method';
  readonly access?: PrivateAccess;
  /** Whether its prototype had no accessor or method of its name. Set by legacy decorators only. */
  readonly wasProperty?: boolean;
  /** Whether a property has an initializer. Set by Babel's legacy decorators only. */
  readonly hasInitializer?: boolean;
}

export interface Entry<Settings> {
  readonly settings: Settings;
  /** The only direction in which it counts. */
  readonly direction?: Direction;
  /** What is wrong with the decorator's arguments or its place, for the model to report. */
  readonly problems?: readonly string[];
}

export interface MemberEntry extends Entry<FieldSettings>, Target {
  /** It does not make the member a field by itself. */
  readonly isPassive?: boolean;
  /** A plugin restates it for this class, which has no decorator of that library's on the member. */
  readonly isInherited?: boolean;
}

export interface HookEntry extends Target {
  readonly hook: HookName;
}

/** What was said about one class, without its ancestors. */
export interface ClassRecord {
  readonly entries: Entry<ClassSettings>[];
  readonly members: MemberEntry[];
  readonly hooks: HookEntry[];
  /** The descendants that have a `@DiscriminatorValue`. */
  readonly variants: Class[];
}

const RECORD = Symbol.for('classwire.record');
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));
const HISTORY = Symbol.for('classwire.history');

interface History {
  /** Grows when a class that has been read is decorated further, so that serializers plan it anew. */
  revision: number;
  readonly read: WeakSet<object>;
  /** Whether the program has applied any decorator of classwire's. */
  isDecorated?: boolean;
}

export const history: History = ((globalThis as { [HISTORY]?: History })[HISTORY] ??= {
  revision: 0,
  read: new WeakSet(),
});

export function emptyRecord(): ClassRecord {
  return { entries: [], members: [], hooks: [], variants: [] };
}

function own<Value>(holder: object | undefined, key: symbol): Value | undefined {
  return holder && Object.hasOwn(holder, key) ? (holder as Record<symbol, Value>)[key] : undefined;
}

/** The record to add to. `holder` is the class, or the metadata object of its standard decorators. */
export function openRecord(holder: object): ClassRecord {
  if (history.read.has(holder)) history.revision++;
  if (!Object.hasOwn(holder, RECORD)) Object.defineProperty(holder, RECORD, { value: emptyRecord() });
  return own(holder, RECORD)!;
}

/** All that was recorded for a class itself. Not every compiler chains metadata objects, so none is relied on to. */
export function recordOf(cls: Class): ClassRecord | undefined {
  history.read.add(cls);
  return joinRecords([own(own(cls, METADATA), RECORD), own(cls, RECORD)]);
}

export function joinRecords(records: readonly (ClassRecord | undefined)[]): ClassRecord | undefined {
  const found = records.filter((record) => record !== undefined);
  if (found.length < 2) return found[0];
  return {
    entries: found.flatMap((record) => record.entries),
    members: found.flatMap((record) => record.members),
    hooks: found.flatMap((record) => record.hooks),
    variants: found.flatMap((record) => record.variants),
  };
}

/** Records settings of a class. One that has a tag is also made known to the ancestor that has the discriminator. */
export function recordClass(cls: Class, entry: Entry<ClassSettings>): void {
  openRecord(cls).entries.push(entry);
  if (entry.settings.tags === undefined) return;
  for (let base = parentOf(cls); base !== undefined; base = parentOf(base)) {
    const { entries = [] } = own<ClassRecord>(base, RECORD) ?? {};
    if (entries.some(({ settings }) => settings.discriminator)) openRecord(base).variants.push(cls);
  }
}
